"""What one of the ward's codes stands for: shifts, a day off or a kind of leave."""

import re

from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.faults import CellError, quote
from rostergen.data.leave_kinds import leave_kind, sounds_like_leave
from rostergen.data.names import suggestion
from rostergen.data.ward import Code

_CLOCK = r"(?:\d\d?[:.h]\d\d|\d{4}|\d\d? ?[ap]m)(?: ?[ap]m)?"
CLOCK_RANGE = re.compile(rf"\(?\b{_CLOCK} ?(?:[-\u2013]|to) ?{_CLOCK}\b\)?", re.IGNORECASE)


def read_meaning(shifts: ShiftReader, code: str, text: str) -> Code:
    """`Long day`, `Early shift 07:00-15:00`, `day off` and `annual leave` are all meanings."""
    untimed = CLOCK_RANGE.sub("", text).strip(" ,:-")
    for words in text, untimed, re.sub(r"(?i) (?:shift|duty)$", "", untimed):
        if (leave := shifts.leave(words)) is not None:
            return Code(code, leave=leave.leave)
        if (duties := shifts.try_duties(words)) is not None:
            return Code(code, duties)
    if sounds_like_leave(text):
        return Code(code, leave=leave_kind(text))
    advice = suggestion(text, shifts.shifts.exact) or "; write a kind of leave as `jury leave`"
    raise CellError(f"{quote(text)} is not a shift, a day off or leave{advice}")
