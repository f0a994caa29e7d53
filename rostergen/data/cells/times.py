"""Times of day, as minutes on the clock."""

import re

from rostergen.data.calendar import DAY
from rostergen.data.faults import CellError, quote
from rostergen.data.names import fold

LATEST = 2 * DAY

_WORDS = {"midnight": 0, "noon": DAY // 2, "midday": DAY // 2}
_TIME = re.compile(
    r"(\d{1,2}?)(?:(?:[:.]| ?h ?|)([0-5]\d)(?:(?<=:\d\d):([0-5]\d)(?:\.\d+)?)?)?"
    r" ?(?:h|hrs?|([ap])\.? ?m?\.?)?",
    re.ASCII,
)
# What a spreadsheet shows for a time in a cell that is formatted as a number.
_PART_OF_DAY = re.compile(r"0[.,]\d*[1-9]\d*")


def read_time(text: str) -> int:
    """From 0 to 48 hours, to the nearest minute."""
    folded = fold(text)
    if folded in _WORDS:
        return _WORDS[folded]
    match = None if _PART_OF_DAY.fullmatch(folded) else _TIME.fullmatch(folded)
    if match is None:
        dated = re.search(r"\d[-/.]\d+[-/.]\d", folded[:40])
        advice = "; the date belongs in the column `day`" if dated else ""
        raise CellError(f"expected a time of day such as 06:30, but found {quote(text)}{advice}")
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
    if (match[4] and hours > 12) or (hours > 24 and match[2] is None):
        raise CellError(f"{quote(text)} is not a time of day")
    if match[4]:
        hours = hours % 12 + 12 * (match[4] == "p")
    clock = 60 * hours + minutes + (seconds >= 30)
    if clock > LATEST:
        raise CellError(f"{quote(text)} is not a time of day; the latest is 48:00")
    return clock
