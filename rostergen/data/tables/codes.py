"""The `codes` table: the ward's own short words for shifts, kinds of leave and days off."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from rostergen.data.calendar import DAY
from rostergen.data.cells.meanings import read_meaning
from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.faults import quote, reads
from rostergen.data.names import fold
from rostergen.data.table import Row, Table
from rostergen.data.ward import Code
from rostergen.lang.spec import Spec

_LONGEST_CODE = 4


def read_codes(shifts: ShiftReader, table: Table) -> list[Code]:
    codes: dict[str, tuple[Code, Row]] = {}
    for row in table.rows():
        text = row.need("code", str)
        code = row.need("means", partial(read_meaning, shifts, text)) if text else None
        if code is None:
            continue
        if code.leave is not None:
            code = replace(code, paid=read_pay(row))
        elif not code.duties and read_pay(row) not in (None, 0):
            row.warn("paid", "unread_cell", "a day off is not paid; only a kind of leave is")
        earlier, other = codes.get(fold(code.text), (code, row))
        if replace(earlier, text=code.text) != code:
            row.fault("code", f"row {other.number} gives {quote(code.text)} another meaning")
        elif shifts.is_name(code.text) and shifts.try_duties(code.text) != code.duties:
            row.fault("code", f"{quote(code.text)} is the spec's name for something else")
        elif row.sound:
            codes[fold(code.text)] = earlier, other
    return [code for code, _ in codes.values()]


def read_pay(row: Row) -> int | None:
    """The minutes that a row's `paid` gives for each day of leave."""
    minutes = row.get("paid", row.table.numbers.duration)
    if minutes and not 0 < minutes <= DAY:
        row.fault("paid", "this is the time for each day, from 0h to 24h; a number is hours")
    return minutes


def with_key(spec: Spec, shifts: ShiftReader, codes: Iterable[Code], place: Row) -> ShiftReader:
    """A reader that also knows the codes of a key. Those that it had come first."""
    new: dict[str, Code] = {}
    for code in codes:
        known = shifts.own(code.text)
        if known is None:
            new.setdefault(fold(code.text), code)
        elif (known.duties, known.leave) != (code.duties, code.leave):
            message = f"the key gives {quote(code.text)} another meaning than the ward's codes do"
            place.warn(None, "unknown_code", f"{message}, and they hold")
    return ShiftReader(spec, (*shifts.codes, *new.values())) if new else shifts


def codes_in_use(shifts: ShiftReader, kinds: Iterable[str]) -> list[Code]:
    """Codes such as `AL` that the leave uses undeclared. Rosters may then use them too."""
    found = {
        fold(text): shifts.kind(text)
        for text in kinds
        if 1 < len(text) <= _LONGEST_CODE and text.isupper() and not reads(shifts.any_of, text)
        if shifts.try_duties(text) is None
    }
    return list(found.values())
