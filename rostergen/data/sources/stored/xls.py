"""The parts of an .xls file that calamine does not report: its errors and its raw numbers.

The file is a small file system (a compound file), whose stream `Workbook` is a list of records.
"""

import struct
from collections.abc import Iterator

from rostergen.data.sources.stored import Cell, StoredSheet

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_FORMULA, _END, _SHEET, _SEVERAL_PACKED, _TEXT = 0x06, 0x0A, 0x85, 0xBD, 0xFD
_NUMBER, _OLD_TEXT, _TRUTH_OR_ERROR, _PACKED, _BEGIN = 0x203, 0x204, 0x205, 0x27E, 0x809
_CELLS = (_FORMULA, _SEVERAL_PACKED, _TEXT, _NUMBER, _OLD_TEXT, _TRUTH_OR_ERROR, _PACKED)
_LAST_SECTOR = 0xFFFFFFFA  # higher numbers end a chain of sectors
_SMALL_SECTOR, _SMALL_STREAM = 64, 4096


class XlsParts:
    def __init__(self, data: bytes, names: list[str]) -> None:
        """`names` are those of all the sheets, in the file's order."""
        self._stream = _workbook_stream(data)
        starts = [_words(body[:4])[0] for kind, body in self._records(0) if kind == _SHEET]
        self._starts = dict(zip(names, starts, strict=True))

    def sheet(self, name: str) -> StoredSheet:
        numbers: dict[Cell, float] = {}
        stored = StoredSheet(numbers=lambda: numbers)
        for kind, body in self._records(self._starts[name]):
            if kind not in _CELLS:
                continue
            row, column = struct.unpack_from("<HH", body)
            if kind in (_PACKED, _SEVERAL_PACKED):
                for n, at in enumerate(range(6, len(body) - 3, 6)):
                    numbers[row, column + n] = _unpacked(body[at : at + 4])
                column += (len(body) - 10) // 6
            elif kind == _TRUTH_OR_ERROR and body[7]:
                stored.errors[row, column] = _ERRORS.get(body[6], "#VALUE!")
            elif kind == _FORMULA and body[12:14] == b"\xff\xff":  # its result is not a number
                if body[6] == 2:
                    stored.errors[row, column] = _ERRORS.get(body[8], "#VALUE!")
            elif kind in (_FORMULA, _NUMBER):
                numbers[row, column] = struct.unpack_from("<d", body, 6)[0]
            stored.height, stored.width = max(stored.height, row + 1), max(stored.width, column + 1)
        return stored

    def _records(self, at: int) -> Iterator[tuple[int, bytes]]:
        """The records of the part that begins at `at`, without those of the charts inside it."""
        depth = 0
        while at + 4 <= len(self._stream):
            kind, length = struct.unpack_from("<HH", self._stream, at)
            depth += (kind == _BEGIN) - (kind == _END)
            if depth <= 0:
                return
            if depth == 1:
                yield kind, self._stream[at + 4 : at + 4 + length]
            at += 4 + length


def _unpacked(packed: bytes) -> float:
    """An RK number is a whole number or the top of a float, and may count hundredths."""
    (bits,) = struct.unpack("<i", packed)
    top = struct.pack("<ii", 0, bits & ~3)
    value = bits >> 2 if bits & 2 else struct.unpack("<d", top)[0]
    return float(value) / (100 if bits & 1 else 1)


def _workbook_stream(data: bytes) -> bytes:
    size = 1 << data[30]
    header, sectors = _words(data[:512]), data[size:]

    def sector(number: int) -> bytes:
        return sectors[number * size : (number + 1) * size]

    listed, more = list(header[19:]), header[17]
    for _ in range(min(header[18], len(sectors) // size)):
        *numbers, more = _words(sector(more))
        listed += numbers
    following = _words(b"".join(map(sector, listed[: len(sectors) // size])))
    directory = _chain(sectors, size, following, header[12])
    entries = [directory[at : at + 128] for at in range(0, len(directory), 128)]
    named = {e[:64].decode("utf-16-le", "replace").split("\0")[0].lower(): e for e in entries}
    start, length = _words((named.get("workbook") or named["book"])[116:124])
    if length >= _SMALL_STREAM:
        return _chain(sectors, size, following, start)[:length]
    small = _chain(sectors, size, following, _words(entries[0][116:120])[0])
    following = _words(_chain(sectors, size, following, header[15]))
    return _chain(small, _SMALL_SECTOR, following, start)[:length]


def _chain(sectors: bytes, size: int, following: tuple[int, ...], number: int) -> bytes:
    parts: list[bytes] = []
    while number <= _LAST_SECTOR and len(parts) <= len(sectors) // size:
        parts.append(sectors[number * size : (number + 1) * size])
        number = following[number]
    return b"".join(parts)


def _words(data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)
