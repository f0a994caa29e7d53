"""The key under a grid, whose lines such as `LD | Long day | 07:00-20:00` declare codes."""

import itertools
import re
from collections.abc import Collection, Iterator

from rostergen.data.cells.meanings import CLOCK_RANGE, read_meaning
from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.faults import CellError
from rostergen.data.names import fold
from rostergen.data.table import Row
from rostergen.data.ward import Code

_TITLE = re.compile(r"(?:shift |colou?r )?(?:key|legend|codes?|abbreviations|notes?|shifts?)\b")
_DEFINITION = re.compile(r"(?:^|[,;|\n:]) ?([^\s=:,;|]{1,4})(?: ?[=:] ?| [-\u2013] )([^,;|\n]+)")
_LONGEST_CODE = 4


def opens_key(row: Row, shifts: ShiftReader, used: Collection[str]) -> bool:
    """Whether a row that names nobody starts a key. `used` are the grid's folded cells."""
    cells = list(filter(None, row.cells))
    if _TITLE.match(fold(cells[0])) or any(map(CLOCK_RANGE.search, cells)):
        return True
    return any(
        fold(code.text) in used or shifts.try_duties(code.text) for code in codes_in(row, shifts)
    )


def continues_key(label: str, shifts: ShiftReader) -> bool:
    """Whether a later row with this in the column of names is part of the key too."""
    return len(label) <= _LONGEST_CODE or bool(
        shifts.try_duties(label) is not None or _DEFINITION.search(label)
    )


def codes_in(row: Row, shifts: ShiftReader) -> Iterator[Code]:
    cells = list(dict.fromkeys(filter(None, row.cells)))
    pairs = [pair for cell in cells for pair in _DEFINITION.findall(cell)]
    pairs += itertools.pairwise(cells)
    for text, meaning in pairs:
        short = len(text) <= _LONGEST_CODE and len(text) < len(meaning)
        if short and not _TITLE.match(fold(text)) and not shifts.is_name(text):
            try:
                yield read_meaning(shifts, text, meaning.strip())
            except CellError:
                continue  # a key also explains colours and other things
