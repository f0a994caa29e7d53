"""Which file or sheet holds each table."""

import codecs
import contextlib
import itertools
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from rostergen.data.faults import Faults, quote
from rostergen.data.names import fold, hint, is_slip
from rostergen.data.schema import BY_RULE, NEEDED_TABLES, needed_tables, schemas_for
from rostergen.data.sources.delimited import read_delimited
from rostergen.data.sources.records import parse_json, read_records
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.workbook import Workbook
from rostergen.errors import InputError
from rostergen.lang.spec import Spec
from rostergen.text import decode, read_bytes, read_text

Source = str | os.PathLike[str] | Mapping[str, object]

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods", ".xls")
TEXT_SUFFIXES = (".csv", ".tsv")
_ADVICE = "save it as CSV UTF-8, or name its code page in the period table's column `encoding`"


class Sheets:
    """The tables of a source. One that is there but cannot be read is None, and a fault."""

    def __init__(
        self, source: Source, faults: Faults, spec: Spec | None = None, base: "Sheets | None" = None
    ) -> None:
        """With a `base`, the source holds any few tables, to take the place of the base's."""
        self.schemas = schemas_for(spec)
        self._needed = needed_tables(spec)
        self._base = base
        self.encoding: str | None = base.encoding if base else None
        self.found: dict[str, Sheet | None] = {}
        self.files: list[str] = []
        self._faults = faults
        self._wanted = "table `{}`"
        self._place = "the data"
        if isinstance(source, Mapping):
            self._records(source, None)
            return
        path = Path(source)
        self._place = str(path)
        if os.path.isdir(path):
            self._folder(path)
        elif not os.path.exists(path):
            raise InputError(f"{path}: there is no such file or folder")
        elif path.suffix.lower() in WORKBOOK_SUFFIXES:
            self._workbook(Workbook(read_bytes(path), path))
        elif path.suffix.lower() == ".json":
            self._json(path)
        else:
            raise InputError(
                f"{path}: expected a folder of CSV files, an .xlsx workbook or a .json file"
            )

    def change(self, changes: "Sheets") -> None:
        """Their tables take the place of these."""
        if not changes.found:
            raise InputError(f"{changes._place}: this holds no table, so it changes nothing")
        self.found |= changes.found
        self.files += changes.files

    def check_complete(self) -> None:
        for name in self._needed:
            if name not in self.found:
                columns = ", ".join(self.schemas[name].columns)
                wanted = self._wanted.format(name)
                self._faults.add(f"{self._place}: the {wanted} is missing (columns: {columns})")

    def _folder(self, folder: Path) -> None:
        try:
            # Editors and spreadsheets leave lock files and hidden copies beside the real ones.
            paths = sorted(p for p in folder.iterdir() if not p.name.startswith((".", "~")))
        except OSError as error:
            raise InputError(f"{folder}: cannot read it: {error.strerror}") from None
        texts = [path for path in paths if path.suffix.lower() in TEXT_SUFFIXES]
        named = [(name, path) for path in texts if (name := self._table(path.name.split(".")[0]))]
        named = [(name, p) for name, p in named if Path(p.stem).suffix in ("", ".csv")]
        self._wanted = "file {}.csv"
        present = {name for name, _ in named}
        if not (present if self._base else present.issuperset(self._needed)):
            self._single_file(folder, paths)
        self.encoding = _stated_encoding(dict(named).get("period")) or self.encoding
        for name, path in named:
            self.files.append(str(path))
            self._add(name, str(path), partial(_text_sheet, path, self.encoding))
        self._check_spelling((path.stem, str(path)) for path in texts)

    def _single_file(self, folder: Path, paths: list[Path]) -> None:
        """Use the one workbook, or else JSON file, with tables. Others are often rosters."""
        books, unread = [], []
        for path in paths:
            if path.suffix.lower() in WORKBOOK_SUFFIXES:
                try:
                    books.append(Workbook(read_bytes(path), path))
                except InputError as error:
                    unread.append(error)
        holding = [book for book in books if self._has_tables(book.names)]
        files = [book.path for book in holding] or [
            p for p in paths if self._has_tables(_json_keys(p))
        ]
        if len(files) > 1:
            names = ", ".join(path.name for path in files)
            raise InputError(
                f"{folder}: several files hold tables ({names}); choose one with --data"
            )
        if holding:
            self._workbook(holding[0])
        elif files:
            self._json(files[0])
        elif unread:
            raise unread[0]

    def _workbook(self, book: Workbook) -> None:
        self.files.append(str(book.path))
        self._place, self._wanted = str(book.path), "sheet `{}`"
        for title in book.names:
            if name := self._table(title):
                self._add(name, f"{book.path}, sheet {title}", partial(book.sheet, title))
        self._check_spelling((title, f"{book.path}, sheet {title}") for title in book.names)

    def _json(self, path: Path) -> None:
        self.files.append(str(path))
        self._place, self._wanted = str(path), "table `{}`"
        tables = parse_json(read_text(path), str(path))
        if not isinstance(tables, dict):
            raise InputError(f"{path}: expected an object with a list of rows for each table")
        self._records(tables, path)

    def _records(self, tables: Mapping[str, object], path: Path | None) -> None:
        prefix = f"{path}, " if path else ""
        for title, records in tables.items():
            place = f"{prefix}table {title}"
            if name := self._table(str(title)):
                rows = () if records is None else records
                self._add(name, place, partial(read_records, rows, place, f"table {name}"))
            elif path is None and fold(str(title)) in BY_RULE:
                self._faults.add(f"the {place} needs a rule `cover {fold(title)}` in the spec")
            elif path is None:
                self._faults.add(
                    f"unknown table {quote(str(title))}{hint(str(title), self.schemas)}"
                )
        if path:
            self._check_spelling((title, f"{prefix}table {quote(title)}") for title in tables)

    def _add(self, name: str, place: str, read: Callable[[], Sheet]) -> None:
        earlier, sheet = self.found.get(name), None
        try:
            sheet = read()
        except InputError as error:
            self._faults.add(str(error))
        if earlier and len(earlier.rows) > 1:
            self._faults.add(f"{place}: the table `{name}` is also in {earlier.place}; keep one")
        else:
            self.found[name] = sheet

    def _check_spelling(self, titles: Iterable[tuple[str, str]]) -> None:
        for title, place in titles:
            for name in self.schemas:
                if name not in self.found and fold(title) != "roles" and is_slip(title, name):
                    self._faults.add(
                        f"{place}: there is no such table; did you mean `{name}`?"
                        " If it is unrelated, rename it"
                    )
                    self.found[name] = None

    def _table(self, title: str) -> str | None:
        return fold(title) if fold(title) in self.schemas else None

    def _has_tables(self, titles: Iterable[str]) -> bool:
        if self._base:
            return any(map(self._table, titles))
        return len({*NEEDED_TABLES, *self._needed}.intersection(map(fold, titles))) >= 2


def _json_keys(path: Path) -> list[str]:
    with contextlib.suppress(InputError):
        if path.suffix.lower() == ".json":
            content = parse_json(read_text(path), str(path))
            return list(content) if isinstance(content, dict) else []
    return []


def _text_sheet(path: Path, encoding: str | None) -> Sheet:
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        raise InputError(f"{path}: this is a workbook under another name; save it as CSV")
    return read_delimited(decode(data, str(path), encoding, advice=_ADVICE), path)


def _stated_encoding(period: Path | None) -> str | None:
    """Needed before any table is decoded. Faults are left for when the table is read in full."""
    with contextlib.suppress(InputError, LookupError, ValueError):
        rows = _text_sheet(period, "latin-1").rows if period else []
        for (_, header), (_, cells) in itertools.pairwise(rows):
            if "encoding" in (names := [fold(name) for name in header]):
                return codecs.lookup(cells[names.index("encoding")]).name
    return None
