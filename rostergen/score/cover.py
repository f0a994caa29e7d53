"""The built-in rule `cover`: the people on duty against the demand table."""

from collections import defaultdict
from collections.abc import Iterator

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.terms.demand import demand_hours, demand_minutes, demand_times, most_allowed
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Demand, Duty, Person, Roster, Ward
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty


def judge_cover(calendar: Calendar, roster: Roster) -> Iterator[Penalty]:
    """Demand by time is missed by person-minutes, and priced by the hour."""
    ward = calendar.ward
    for row, people in zip(ward.demand, cover(ward, roster), strict=True):
        misses = []
        if row.low is not None and people < row.low:
            misses.append((row.low - people, row.under, row.low, True))
        if (high := most_allowed(ward, row)) is not None and people > high:
            misses.append((people - high, row.over, high, False))
        for miss, weight, bound, under in misses:
            if minutes := demand_minutes(calendar, row) if row.hours else 1:
                cost = None if weight is None else weight * miss * demand_hours(calendar, row)
                breach = Breach(miss * minutes, cost, bound, under)
                message = f"{_described(ward, row, people)}, {breach.limit()}"
                yield breach.penalty("cover", None, [row.day], message, priority=row.priority)


def cover(ward: Ward, roster: Roster) -> list[int]:
    """How many people count towards each row of `ward.demand`."""
    on_duty: dict[tuple[int, int], list[tuple[int, Duty]]] = defaultdict(list)
    with_history = any(row.earlier for row in ward.demand)
    for position, line in enumerate(roster):
        history = ward.staff[position].history if with_history else ()
        for day, duties in enumerate((*history, *line), -len(history)):
            for duty in duties:
                on_duty[day, duty.shift].append((position, duty))
    return [
        len(
            {
                position
                for back, shifts in ((0, row.shifts), *row.earlier)
                for shift in shifts
                for position, duty in on_duty[row.day - back, shift]
                if (duty.times is None or _holds(row, back, duty.times))
                and (
                    (row.role is None and row.skill is None)
                    or _counts(ward, row, ward.staff[position], duty)
                )
            }
        )
        for row in ward.demand
    ]


def _holds(row: Demand, back: int, times: tuple[int, int]) -> bool:
    """Whether a flexible shift of so many days before holds all of the row's time."""
    start, end = (time - back * DAY for time in times)
    return row.hours is None or (start <= row.hours[0] and row.hours[1] <= end)


def _counts(ward: Ward, row: Demand, person: Person, duty: Duty) -> bool:
    return Curve(row.skill, row.role, row.level).counts(ward, person, duty.role)


def _described(ward: Ward, row: Demand, people: int) -> str:
    spec = ward.spec
    everything = row.hours or len(row.shifts) == len(spec.shifts) > 1
    words = [wording.people(spec, people, row.skill, row.level)]
    words += ["on duty" if everything else f"on {wording.shifts(spec, row.shifts)}"]
    words += [spec.posts.phrase(row.role)] if row.role is not None else []
    words += [f"from {demand_times(row)}"] if row.hours else []
    return " ".join(words)
