"""What the page asks for, with each value checked as it is taken."""

import math
from typing import Any, TypeVar

from rostergen import InputError

T = TypeVar("T", str, int, bool, list[Any])

Cell = tuple[str, int]  # a person, and a day


class Order:
    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise InputError("the request must be a JSON object")
        self._fields = fields

    def get(self, name: str, default: T) -> T:
        value = self._fields.get(name, default)
        if type(value) is not type(default):
            raise InputError(f"the request's `{name}` is of the wrong type")
        if isinstance(value, str) and not value.isascii():
            value = value.encode(errors="replace").decode()  # JSON can hold half a character
        found: T = value
        return found

    def seconds(self) -> float:
        value = self._fields.get("seconds", 60)
        if type(value) not in (int, float) or not 0 < value < math.inf:
            raise InputError("the time limit must be a number above 0")
        return float(value)

    def cells(self, ward: dict[str, Any]) -> list[Cell]:
        """The page names a cell by its row and column."""
        cells: list[Any] = self.get("cells", [])
        if not cells or not all(_is_cell(ward, cell) for cell in cells):
            raise InputError("choose some cells of the roster first")
        return [(ward["employees"][person], day) for person, day in cells]


def _is_cell(ward: dict[str, Any], cell: object) -> bool:
    match cell:
        case [int(person), int(day)]:
            return 0 <= person < len(ward["employees"]) and 0 <= day < len(ward["days"])
    return False
