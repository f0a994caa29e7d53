"""How long a demand by time lasts, and what history adds to it."""

from fractions import Fraction

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.selecting import is_one_of
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Demand, Ward
from rostergen.data.written import clock_text
from rostergen.lang.expr import Shifts


def demand_minutes(calendar: Calendar, demand: Demand) -> int:
    """The time that really passes, which is none where the clocks skip it."""
    start, end = (calendar.reached(demand.day, clock) for clock in demand.hours or (0, 0))
    return end - start


def demand_hours(calendar: Calendar, demand: Demand) -> int | Fraction:
    """What `under` and `over` are multiplied by: the hours, or 1 for a demand for whole shifts."""
    return Fraction(demand_minutes(calendar, demand), 60) if demand.hours else 1


def from_history(ward: Ward, demand: Demand) -> int:
    """The people who count through a shift that began before the period."""
    if not demand.earlier:
        return 0
    who = Curve(demand.skill, demand.role, demand.level)
    return sum(
        is_one_of(ward.spec, Shifts(shifts, None, demand.times(back)), duty)
        and who.counts(ward, person, duty.role)
        for back, shifts in demand.earlier
        for person in ward.staff
        for duty in (person.history[demand.day - back] if back > demand.day else ())
    )


def most_allowed(ward: Ward, demand: Demand) -> int | None:
    """What history alone puts above the maximum is not held against the roster."""
    return None if demand.high is None else max(demand.high, from_history(ward, demand))


def demand_times(demand: Demand) -> str:
    """Such as "18:00 to 22:00", or "05:00 to 07:00 next day" for the end of a night."""
    start, end = demand.hours or (0, DAY)
    later = " next day" if start >= DAY else ""
    return f"{clock_text(start)} to {'24:00' if end == DAY else clock_text(end)}{later}"
