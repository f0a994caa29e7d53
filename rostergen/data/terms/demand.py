"""How long a demand by time lasts."""

from fractions import Fraction

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.ward import Demand
from rostergen.data.written import clock_text


def demand_minutes(calendar: Calendar, demand: Demand) -> int:
    """The time that really passes, which is none where the clocks skip it."""
    start, end = (calendar.reached(demand.day, clock) for clock in demand.hours or (0, 0))
    return end - start


def demand_hours(calendar: Calendar, demand: Demand) -> int | Fraction:
    """What `under` and `over` are multiplied by: the hours, or 1 for a demand for whole shifts."""
    return Fraction(demand_minutes(calendar, demand), 60) if demand.hours else 1


def demand_times(demand: Demand) -> str:
    """Such as "18:00 to 22:00"."""
    start, end = demand.hours or (0, DAY)
    return f"{clock_text(start)} to {'24:00' if end == DAY else clock_text(end)}"
