"""The `priority` column of `demand`, `requests` and `leave`."""

from fractions import Fraction

from rostergen.data.faults import CellError, quote
from rostergen.data.names import fold
from rostergen.data.table import Row
from rostergen.lang.spec import Spec


def read_priority(spec: Spec, row: Row) -> int | None:
    """The number of the row's priority, or None if it takes that of its rule."""

    def number(text: str) -> int:
        for each in spec.priorities:
            if fold(text) in (str(each.number), fold(each.name or "")):
                return each.number
        known = ", ".join(f"{each.number} {each.name or ''}".rstrip() for each in spec.priorities)
        raise CellError(f"the spec has no priority {quote(text)}; it has {known}")

    return row.get("priority", number)


def read_weight(row: Row, column: str, *others: str) -> Fraction | None:
    """None is hard. A row that has a priority, and no weight here or in `others`, weighs 1."""
    if row.given("priority") and not any(map(row.given, (column, *others))):
        return Fraction(1)
    return row.get(column, row.table.numbers.weight)
