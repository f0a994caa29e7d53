"""Work that runs into a day of leave."""

from rostergen.data.calendar import Calendar
from rostergen.data.ward import Duty
from rostergen.lang.expr import OnLeave
from rostergen.lang.rules import AttributeCheck, During, Pattern, Rule
from rostergen.lang.walking import found_in


def minutes_during(calendar: Calendar, day: int, duty: Duty, leave: frozenset[int]) -> int:
    """How long a shift runs into those days of `leave` that come after its own."""
    start, end = calendar.interval(day, duty)
    return sum(
        max(0, min(end, calendar.midnight(later + 1)) - max(start, calendar.midnight(later)))
        for later in range(day + 1, day + 1 + calendar.ward.spec.days_reached)
        if later in leave
    )


def keeps_work_out_of_leave(rule: Rule) -> bool:
    """Whether a rule says anything about the shift before a day of leave."""
    body = rule.body
    if isinstance(body, Pattern):
        return any(found_in((*body.given, *body.wanted)[1:], OnLeave))
    if isinstance(body, AttributeCheck):
        return any(found_in(body, OnLeave))
    return isinstance(body, During)
