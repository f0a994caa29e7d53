"""Whether a selector matches a duty or a day."""

from collections.abc import Mapping
from functools import cache

from rostergen.data.calendar import Calendar
from rostergen.data.leave_kinds import leave_kind
from rostergen.data.ward import Day, Duty, Person
from rostergen.lang.expr import Either, Not, Off, On, OnLeave, Selector, Shifts
from rostergen.lang.rules import Measure, PaidTime
from rostergen.lang.spec import Spec

_kind = cache(leave_kind)


def matches_duty(
    calendar: Calendar,
    selector: Selector,
    duty: Duty | None,
    day: int,
    person: Person | None = None,
) -> bool:
    """Test one item: a duty, or None for the lone item of a day off."""
    return matches_day(calendar, selector, () if duty is None else (duty,), day, person)


def matches_day(
    calendar: Calendar,
    selector: Selector,
    duties: Day,
    day: int,
    person: Person | None = None,
) -> bool:
    """Test a whole day: `Night` holds if any duty is a night, and `not Night` if none is."""
    match selector:
        case Shifts():
            return any(is_one_of(calendar.ward.spec, selector, duty) for duty in duties)
        case Off():
            return not duties
        case OnLeave():
            return not duties and has_leave(person, day, selector)
        case On(inner, days):
            return calendar.in_days(days, day, person) and matches_day(
                calendar, inner, duties, day, person
            )
        case Not(inner):
            return not matches_day(calendar, inner, duties, day, person)
        case Either(parts):
            return any(matches_day(calendar, part, duties, day, person) for part in parts)


def is_one_of(spec: Spec, selector: Shifts, duty: Duty) -> bool:
    if duty.shift not in selector.shifts:
        return False
    if selector.roles is not None and duty.role not in selector.roles:
        return False
    return selector.times is None or selector.times.hold(*duty.clock(spec))


def has_leave(person: Person | None, day: int, leave: OnLeave) -> bool:
    """Whether the `leave` table lists the day under that kind, be it worked or not."""
    listed = person.leave.get(day) if person else None
    kind = _kind(leave.kind) if leave.kind else ""
    return listed is not None and (not kind or kind in listed.kinds)


def listed_leave(calendar: Calendar, leave: Selector | None, person: Person) -> frozenset[int]:
    """The days that a selector of leave matches if they are not worked."""
    if leave is None:
        return frozenset()
    return frozenset(day for day in person.leave if matches_day(calendar, leave, (), day, person))


def paid_leave(calendar: Calendar, measure: Measure, person: Person) -> Mapping[int, int]:
    """By day, the minutes of leave that a measure counts if the day is not worked."""
    if not isinstance(measure, PaidTime) or measure.selector is not None:
        return {}
    if measure.skipped is None:
        return person.paid_leave
    skipped = listed_leave(calendar, measure.skipped, person)
    return {day: minutes for day, minutes in person.paid_leave.items() if day not in skipped}
