"""One colour per shift, the same in the terminal, the workbook and the page."""

from itertools import cycle
from typing import NamedTuple

from rostergen.lang.spec import Spec
from rostergen.report.people import is_night


class Colour(NamedTuple):
    fill: str  # RRGGBB
    ink: str


# Red and orange are kept for penalties. Nights are dark, so they stand out in grey print too.
_LIGHT = (
    *("FCEBA8", "B9DCF5", "BFE5C0", "DDCDF0", "A9E2DC", "F5D0E3"),
    *("DDE8A6", "C5CDF5", "E3D5C0", "D3DCE3", "8FCBA8", "8FBFE6"),
)
_DARK = ("33477A", "5B3F86", "1F5F66", "3D4450")


def shift_colours(spec: Spec) -> list[Colour]:
    light, dark = cycle(_LIGHT), cycle(_DARK)
    return [
        Colour(next(dark), "FFFFFF") if is_night(shift) else Colour(next(light), "1B2430")
        for shift in spec.shifts
    ]
