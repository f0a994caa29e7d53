"""A table whose rows are put together from the cells of a sheet that is laid out another way."""

from collections.abc import Iterator, Mapping, Sequence

from rostergen.data.notices import Place
from rostergen.data.schema import Schema
from rostergen.data.sources.sheet import Sheet
from rostergen.data.table import Row, Table

SheetCell = tuple[Row, int]  # a row of the sheet, and the position of a cell in it


class Rearranged(Table):
    """Readers take it like any table, and its faults name the cells of the `source`."""

    def __init__(self, source: Table, titles: Sequence[str], schema: Schema | None = None) -> None:
        old = source.sheet
        sheet = Sheet(old.place, old.label, old.kind, old.decimal_point, [], old.file, old.title)
        super().__init__(source.name, schema or source.schema, sheet, source.faults)
        sheet.rows.append((source.header.number, list(titles)))
        self.move_header(0, {title: at for at, title in enumerate(titles)})
        self.source, self.notices = source, source.notices
        self.tentative, self.blanks = source.tentative, source.blanks
        self._sources: list[tuple[SheetCell, Mapping[str, SheetCell]]] = []

    def add(
        self, cell: SheetCell, texts: Mapping[str, str], others: Mapping[str, SheetCell]
    ) -> None:
        """A row with `texts` that `cell` has given, and with the cells in `others` as they are."""
        taken = {title: row.text(at) for title, (row, at) in others.items()} | dict(texts)
        self.sheet.rows.append((cell[0].number, [taken.get(t, "") for t in self.header.cells]))
        self._sources.append((cell, {t: s for t, s in others.items() if t not in texts}))

    def rows(self) -> Iterator[Row]:
        for (_, cells), (cell, others) in zip(self.body(), self._sources, strict=True):
            yield _MovedRow(self, cells, cell, others)


class _MovedRow(Row):
    __slots__ = ("_cell", "_others")

    def __init__(
        self, table: Table, cells: list[str], cell: SheetCell, others: Mapping[str, SheetCell]
    ) -> None:
        super().__init__(table, cell[0].number, cells)
        self._cell, self._others = cell, others

    @property
    def origin(self) -> tuple[int, int | None]:
        return self.number, self._cell[1]

    def where(self, column: str | int | None = None) -> Place:
        title = self.table.header.text(column) if isinstance(column, int) else column
        row, at = self._others.get(title or "", self._cell)
        return row.where(at)
