"""Packs the trackers' facts into as few kinds of day, options and contracts as can be."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from rostergen.codegen.dominance import directions
from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import LARGEST
from rostergen.codegen.facts.view import View
from rostergen.codegen.layout import Layout, Placed
from rostergen.errors import InputError
from rostergen.solve.problem import Contract

_ZERO = np.zeros((1, 1, 1), dtype=np.int32)


@dataclass(frozen=True, eq=False)
class _Part:
    """One tracker's share of the facts, packed as a contract of its own."""

    period: Contract
    past: Contract | None


class Contracts:
    def __init__(self, layout: Layout, grid: Grid) -> None:
        self._layout, self._grid = layout, grid
        self._parts: dict[Hashable, _Part] = {}
        self._by_content: dict[Hashable, Contract] = {}
        self._joined: dict[tuple[Contract, ...], Contract] = {}

    def of(self, view: View) -> tuple[Contract, Contract | None]:
        """A person's contract for the period, and its like for the days of history."""
        parts = [self._part(placed, view) for placed in self._layout.placed]
        past = tuple(part.past for part in parts if part.past)
        return self._join(tuple(part.period for part in parts)), self._join(past) if past else None

    def _part(self, placed: Placed, view: View) -> _Part:
        tracker, grid = placed.tracker, self._grid
        on = not tracker.switched or tracker.is_on(view)
        key = placed.name, on, on and tracker.key(view)
        if (part := self._parts.get(key)) is None:
            facts = {**tracker.facts(view), "on": 1} if on else {}
            arrays = []
            for field in placed.fields:
                array = np.asarray(facts[field.name] if on else _ZERO) + _ZERO
                if array.max() > LARGEST or array.min() < -LARGEST - 1:
                    place = view.place(tracker.rules[0]) if tracker.rules else view.person.name
                    raise InputError(f"{place}: a value does not fit into 32 bits")
                arrays.append(np.broadcast_to(array, (*array.shape[:2], field.width)))
            better = [direction.better for direction in directions(tracker, view)]
            ways = np.repeat(better, [word.width for word in tracker.words]) if better else better
            ways = np.array(ways, dtype=np.int8)
            period = self._pack(arrays, range(grid.past, grid.size), grid.legal, ways)
            past = (
                self._pack(arrays, range(grid.past), len(grid.choices), ways) if grid.past else None
            )
            part = self._parts[key] = _Part(period, past)
        return part

    def _pack(self, arrays: Sequence[Array], days: range, choices: int, ways: Array) -> Contract:
        arrays = [(a[days.start : days.stop] if len(a) > 1 else a)[:, :choices] for a in arrays]
        kinds, first_days = _classes([a for a in arrays if len(a) > 1], len(days))
        arrays = [a[first_days] if len(a) > 1 else a for a in arrays]
        by_choice = [a.swapaxes(0, 1) for a in arrays if a.shape[1] > 1]
        options, first_choices = _classes(by_choice, choices)
        facts = np.empty(
            (len(first_days), len(first_choices), sum(a.shape[2] for a in arrays)), np.int32
        )
        at = 0
        for array in arrays:
            width = array.shape[2]
            facts[:, :, at : at + width] = array[:, first_choices] if array.shape[1] > 1 else array
            at += width
        content = tuple(array.tobytes() for array in (facts, kinds, options, ways))
        return self._by_content.setdefault(content, Contract(facts, kinds, options, ways))

    def _join(self, parts: tuple[Contract, ...]) -> Contract:
        if (joined := self._joined.get(parts)) is None:
            days, choices = len(parts[0].kind_of_day), len(parts[0].option_of_choice)
            kinds, first_days = _classes([p.kind_of_day for p in parts], days)
            options, first_choices = _classes([p.option_of_choice for p in parts], choices)
            facts = [
                part.facts[part.kind_of_day[first_days, None], part.option_of_choice[first_choices]]
                for part in parts
            ]
            joined = self._joined[parts] = Contract(
                np.ascontiguousarray(np.concatenate(facts, axis=2)),
                kinds,
                options,
                np.concatenate([part.directions for part in parts]),
            )
        return joined


def _classes(arrays: Iterable[Array], count: int) -> tuple[Array, Array]:
    """Groups the positions along the first axis at which all arrays agree.

    Gives the class of each position, and the first position of each class.
    """
    flat = [array.reshape(count, -1) for array in arrays]
    if not flat:
        return np.zeros(count, dtype=np.int32), np.zeros(1, dtype=np.intp)
    table = np.concatenate(flat, axis=1, dtype=np.int32)
    content, size = table.tobytes(), table[0].nbytes
    first: dict[bytes, int] = {}
    leaders = [first.setdefault(content[at * size : (at + 1) * size], at) for at in range(count)]
    firsts = np.array(list(first.values()))
    return np.searchsorted(firsts, leaders).astype(np.int32), firsts
