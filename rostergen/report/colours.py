"""One colour for each shift and activity, the same in the terminal, the workbook and the page."""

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
# Many activities stand side by side, so they have stronger and darker colours to go on with.
_STRONG = ("EBCB5A", "B39DE0", "6CC5BD", "E59CC3", "B5C95B", "BFA98A", "9AA8B6")
_DEEP = (*_DARK, "2F6B3A", "8A3A6B", "2C6FA8", "6E5A1E")
_INK, _WHITE = "1B2430", "FFFFFF"


def shift_colours(spec: Spec) -> list[Colour]:
    light, dark = cycle(_LIGHT), cycle(_DARK)
    return [
        Colour(next(dark), _WHITE)
        if is_night(shift) and not shift.flexible
        else Colour(next(light), _INK)
        for shift in spec.shifts
    ]


def activity_colours(spec: Spec) -> list[Colour]:
    """They leave out the first shift's colour, which fills the grid beside them."""
    light = [Colour(fill, _INK) for fill in (*_LIGHT[1:7], *_STRONG)]
    colours = cycle([*light, *(Colour(fill, _WHITE) for fill in _DEEP)])
    return [next(colours) for _ in spec.activities]
