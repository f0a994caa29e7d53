"""Whether a selector matches a duty or a day."""

from rostergen.data.calendar import Calendar
from rostergen.data.ward import Day, Duty, Person
from rostergen.lang.expr import Either, Not, Off, On, Selector, Shifts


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
        case Shifts(shifts, roles):
            return any(d.shift in shifts and (roles is None or d.role in roles) for d in duties)
        case Off():
            return not duties
        case On(inner, days):
            return calendar.in_days(days, day, person) and matches_day(
                calendar, inner, duties, day, person
            )
        case Not(inner):
            return not matches_day(calendar, inner, duties, day, person)
        case Either(parts):
            return any(matches_day(calendar, part, duties, day, person) for part in parts)
