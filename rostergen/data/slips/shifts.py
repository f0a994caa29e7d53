"""Shifts that are paid for far longer than they last."""

from collections.abc import Iterator

from rostergen.data.calendar import DAY
from rostergen.data.faults import quote
from rostergen.data.notices import Notice, Place
from rostergen.data.opening import OpenTables
from rostergen.data.terms import Rulebook
from rostergen.data.written import duration_text

_MOST_PREMIUM = 1.5  # times its length, which a premium for nights stays within
_LEAST_EXCESS = 120  # minutes


def overpaid_shifts(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    spec = book.ward.spec
    for shift in spec.shifts:
        if shift.start is None or shift.end is None or shift.paid is None:
            continue
        length = shift.longest
        if shift.paid > max(_MOST_PREMIUM * length, length + _LEAST_EXCESS):
            lasts = f"{quote(shift.name)} lasts {duration_text(length)}"
            message = f"the shift {lasts}, but is paid {duration_text(shift.paid)}"
            if shift.paid >= DAY > length:
                message += "; if it lasts over a day, write `next day` after its end"
            yield Notice("shift_pay", message, Place(spec.path))
