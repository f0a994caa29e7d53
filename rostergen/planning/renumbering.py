"""Keeps people in step with their cycle, where its groups are numbered from the period's day 0."""

from collections.abc import Iterator, MutableMapping

from rostergen.data.cells.numbers import Numbers
from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import stated_group
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Column
from rostergen.lang.rules import Cycle, GroupSize, Rule
from rostergen.lang.walking import found_in
from rostergen.planning.redating import Row, is_given


def renumber(ward: Ward, tables: MutableMapping[str, list[Row]]) -> Iterator[str]:
    """Rewrites the column that `in group` reads, if nothing else does. Yields notes."""
    for rule, cycle in _shifting(ward):
        length, column = len(cycle.steps), cycle.group
        moved = f"group 1 of `{rule.name}` is group {ward.days % length + 1} in the next period"
        parts = [ward.spec.rules, ward.spec.attributes]
        own = isinstance(column, Column) and list(found_in(parts, Column)).count(column) == 1
        if isinstance(column, Column) and own and column.table == "staff":
            for name in {"staff", "contracts"} & tables.keys():
                tables[name] = [_moved(row, column.name, ward.days, length) for row in tables[name]]
            yield f"{moved}, so the column `{column.name}` was renumbered"
        for other in ward.spec.rules:
            size = other.body
            if isinstance(size, GroupSize) and size.cycle == rule.name and size.group:
                yield f"{moved}, so `{other.name}` is now about other people"


def check_in_step(ward: Ward, following: Ward) -> None:
    """A default, a sum, or a column that other rules read cannot be renumbered."""
    old, new = Rulebook(ward), Rulebook(following)
    for rule, cycle in _shifting(ward):
        for was, now in zip(ward.staff, following.staff, strict=True):
            before = stated_group(old, rule, was, ward.days - 1)
            after = stated_group(new, rule, now, -1)
            if before is not None and after != (before + ward.days) % len(cycle.steps):
                raise InputError(
                    f"{ward.spec.path}:{rule.line}: the groups of `{rule.name}` count from day 0,"
                    f" so {was.name} would fall out of step in the next period; add `, from"
                    f" {ward.start or 'DATE'}` after its pattern"
                )


def _shifting(ward: Ward) -> Iterator[tuple[Rule, Cycle]]:
    for rule in ward.spec.rules:
        cycle = rule.body
        if isinstance(cycle, Cycle) and cycle.origin is None and ward.days % len(cycle.steps):
            yield rule, cycle


def _moved(row: Row, column: str, days: int, length: int) -> Row:
    if not is_given(row, column):
        return row
    group = int(Numbers(decimal_point=True).number(row[column]))
    return row | {column: str((group - 1 + days) % length + 1)} if 1 <= group <= length else row
