"""The columns that a spec declares, read by their types."""

from collections.abc import Callable, Iterable

from rostergen.data.cells.numbers import Numbers, read_bool
from rostergen.data.names import fold
from rostergen.data.table import DASHES, Row
from rostergen.data.tables.context import Context
from rostergen.lang.expr import Type, Value
from rostergen.lang.spec import ColumnDecl


class Declared:
    def __init__(self, context: Context, columns: Iterable[ColumnDecl]) -> None:
        self._context = context
        self.columns = tuple(columns)
        self._spellings: dict[str, str] = {}

    def stated(self, row: Row) -> dict[str, Value]:
        """The cells that are not blank. A dash is a blank that nothing may fill."""
        values: dict[str, Value] = {}
        for column in self.columns:
            if column.type is Type.TEXT and row.text(column.name) not in DASHES:
                values[column.name] = row.word(column.name, self.text)
            elif row.given(column.name):
                values[column.name] = row.get(column.name, self._reader(column, row.table.numbers))
            elif row.text(column.name) and not column.required and column.default is None:
                values[column.name] = None
        return values

    def complete(self, row: Row, values: dict[str, Value], present: set[str]) -> dict[str, Value]:
        """Add defaults. `present` are the columns whose absence has not been reported already."""
        values = dict(values)
        for column in self.columns:
            if column.name in values:
                continue
            values[column.name] = column.default
            if column.required and column.type is Type.BOOL:
                values[column.name] = False  # such a column is ticked or left blank
            elif column.required and column.name in present:
                row.fault(
                    column.name,
                    f"a value is needed, since line {column.line} of the spec gives no default",
                )
        return values

    def text(self, text: str) -> str:
        """One spelling for each value, so that `Team A` and `team a` are the same team."""
        return self._spellings.setdefault(fold(text), " ".join(text.split()))

    def _reader(self, column: ColumnDecl, numbers: Numbers) -> Callable[[str], Value]:
        readers: dict[Type, Callable[[str], Value]] = {
            Type.INT: numbers.whole,
            Type.NUMBER: numbers.number,
            Type.DURATION: numbers.duration,
            Type.BOOL: read_bool,
            Type.PEOPLE: self._context.several,
        }
        return readers[column.type]
