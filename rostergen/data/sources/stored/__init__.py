"""What a workbook's own bytes say about a sheet, where calamine's values do not tell.

Calamine gives a blank for an error and for a formula without a value, turns a time of 24 hours or
more into a date, and knows no merged cells in .ods. It also holds a sheet as one rectangle, so the
extent has to be known before the sheet is loaded. One module for each format finds these things.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

Cell = tuple[int, int]  # the row and the column, counted from 0


@dataclass
class StoredSheet:
    height: int = 0  # at least the rows and columns that have values
    width: int = 0
    errors: dict[Cell, str] = field(default_factory=dict)  # such as "#REF!" or NOT_CALCULATED
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)  # the first and last cell
    numbers: Callable[[], dict[Cell, float]] = dict  # the values without their formats
    # Formulas stored as 0 in a workbook that asks to be calculated, beside others with results.
    doubtful: list[Cell] = field(default_factory=list)
