"""The values of stateless expressions, for all days and choices at once."""

from collections.abc import Sequence

import numpy as np

from rostergen.codegen.facts.grid import Array, by_day, side_by_side
from rostergen.codegen.facts.prices import fitted
from rostergen.codegen.facts.view import View
from rostergen.data.terms.columns import column_value
from rostergen.lang.evaluate import evaluate
from rostergen.lang.expr import Column, Expr, Fact, HasSkill, Matches, Value
from rostergen.lang.lower.program import Known, Moment
from rostergen.lang.lower.reading import leaves

# A division by zero is a fault only if a line comes to read it. Matches UNDEFINED in the C.
UNDEFINED = -(2**31)

Columns = tuple[tuple[int, tuple[Value, ...]], ...]


def columns_read(expr: Expr) -> list[Expr]:
    return [leaf for leaf in leaves(expr) if isinstance(leaf, Column | HasSkill)]


def column_values(columns: Sequence[Expr], view: View) -> Columns:
    """Their values from each day on which one changes. The first holds for earlier days too."""
    found: list[tuple[int, tuple[Value, ...]]] = []
    for first, _ in view.person.contracts if columns else view.person.contracts[:1]:
        values = tuple(column_value(view.grid.ward, c, view.person, first) for c in columns)
        if not found or values != found[-1][1]:
            found.append((first if found else 0, values))
    return tuple(found)


def known_values(known: Known, view: View, place: str) -> Array:
    """Each distinct combination of what it reads is evaluated once, as the language defines."""
    expr = known.expr
    columns = columns_read(expr)
    contracts = column_values(columns, view)
    varying = [leaf for leaf in leaves(expr) if isinstance(leaf, Fact | Matches)]
    read = _where_read(known.moment, view)
    if varying == [expr]:
        plain: Array = _leaf_values(varying[0], view) * read
        return plain

    contract: Array = np.zeros((1, 1, 1), dtype=np.int64)
    if len(contracts) > 1:
        changes = [first for first, _ in contracts[1:]]
        contract = np.searchsorted(changes, _day_of_columns(known.moment, view), side="right")
    arrays = np.broadcast_arrays(read, contract, *(_leaf_values(x, view) for x in varying))
    cells = np.stack([array[arrays[0]] for array in arrays[1:]], axis=1)
    cases, case_of_cell = np.unique(cells, axis=0, return_inverse=True)
    results = []
    for position, *facts in cases.tolist():
        given = dict(zip([*columns, *varying], [*contracts[position][1], *facts], strict=True))
        try:
            value = evaluate(expr, given.__getitem__)
        except ZeroDivisionError:
            results.append(UNDEFINED)
        else:
            assert isinstance(value, int)
            results.append(fitted(value, place, "a value"))
    values = np.zeros(arrays[0].shape, dtype=np.int64)
    values[arrays[0]] = np.array(results, dtype=np.int64)[case_of_cell.reshape(-1)]
    return values


def _where_read(moment: Moment, view: View) -> Array:
    """Elsewhere the fact is 0, so that it sets no choices apart for nothing."""
    if moment in (Moment.SHIFT, Moment.HANDOVER):
        return view.grid.filled
    if moment is Moment.DAY_OFF:
        off: Array = view.grid.shifts == 0
        return off
    return np.ones((1, 1, 1), dtype=bool)


def _day_of_columns(moment: Moment, view: View) -> Array:
    day = view.grid.day
    if moment is Moment.ENDING:
        return side_by_side([np.maximum(day - 1, 0), day])
    return day + view.grid.is_last_slot if moment is Moment.HANDOVER else day


def _leaf_values(leaf: Fact | Matches, view: View) -> Array:
    grid = view.grid
    if isinstance(leaf, Matches):
        match = grid.day_matches if leaf.of == "day" else grid.item_matches
        return match(leaf.selector, view.person)
    found: Array
    match leaf.name:
        case "type":
            found = grid.shift
        case "role":
            found = grid.role // max(1, len(grid.ward.spec.posts.sites))
        case "start" | "end":
            found = grid.midnight + (grid.start if leaf.name == "start" else grid.end)
        case "start_today" | "end_today":
            found = grid.start if leaf.name == "start_today" else grid.end
            if leaf.of == "last":  # a day's last shift is read tomorrow
                found = found - grid.minutes * grid.is_last_slot
        case "length":
            found = grid.end - grid.start
        case "paid":
            found = grid.paid.sum(axis=2, keepdims=True) if leaf.of == "day" else grid.paid
        case "day" | "number":
            found = grid.day
        case "weekday":
            found = grid.weekday
        case "week":
            found = by_day([grid.calendar.week(day) for day in grid.day.ravel().tolist()])
        case "past":
            found = ~grid.in_period
        case "worked":
            found = grid.shifts > 0
        case "shifts":
            found = grid.shifts
        case _:
            assert leaf.name == "opens_day"
            found = by_day([np.arange(grid.shift.shape[2]) == 0])
    return found
