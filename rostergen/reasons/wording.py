"""Days, people and demand in a planner's words."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from rostergen.data.calendar import Calendar
from rostergen.data.terms.demand import demand_times
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Demand, Task, Ward
from rostergen.data.written import clock_text
from rostergen.reasons.stretches import WorkloadStretch
from rostergen.report.period import Period
from rostergen.score.wording import listed, shifts
from rostergen.score.workload import clock_span


def days(period: Period, chosen: Iterable[int]) -> str:
    """Such as "Mon 1 Mar" or "1 Mar to 5 Mar and 8 Mar"."""
    ordered = sorted(set(chosen))
    if len(ordered) == 1:
        return period.days[ordered[0]].label
    parts = []
    for _, pairs in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        run = [period.days[day].short for _, day in pairs]
        parts += run if len(run) < 3 else [f"{run[0]} to {run[-1]}"]
    return listed(parts)


def counted_days(period: Period, chosen: Iterable[int]) -> str:
    """With their number, where there are too many to count at a glance."""
    distinct = set(chosen)
    return days(period, distinct) + (f" ({len(distinct)} days)" if len(distinct) > 2 else "")


def names(ward: Ward, people: Sequence[int]) -> str:
    if len(people) == len(ward.staff) > 2:
        return "everyone"
    others = [person.name for at, person in enumerate(ward.staff) if at not in people]
    if len(people) > 6 and 2 * len(others) < len(people):
        return f"everyone but {listed(others)}"
    return listed(ward.staff[person].name for person in people)


def demanded_shifts(ward: Ward, demand: Demand) -> str:
    if demand.hours:
        return f"the time from {demand_times(demand)}"
    everything = len(demand.shifts) == len(ward.spec.shifts) > 1
    return "the day" if everything else shifts(ward.spec, demand.shifts)


def qualified(ward: Ward, demand: Demand | Curve, number: int) -> str:
    """Such as "3 people with the skill senior"."""
    words = ["1 person" if number == 1 else f"{number} people"]
    words += [f"with the skill {demand.skill}"] if demand.skill is not None else []
    words += [f"at level {demand.level}"] if demand.level > 1 else []
    words += [ward.spec.posts.phrase(demand.role)] if demand.role is not None else []
    return " ".join(words)


def needs(ward: Ward, demand: Demand) -> str:
    return f"{demanded_shifts(ward, demand)} needs {qualified(ward, demand, demand.low or 0)}"


def task(ward: Ward, task: Task) -> str:
    people = qualified(ward, Curve(task.skill, None, task.level), task.people)
    return f"{task.name} ({clock_text(task.start)} to {clock_text(task.end)}) needs {people}"


def stretch(calendar: Calendar, rule: str, stretch: WorkloadStretch) -> str:
    start, end = clock_span(calendar, stretch.day, stretch.steps)
    people = qualified(calendar.ward, stretch.curve, stretch.people)
    if stretch.curve.activity is not None:
        people += f" on {calendar.ward.spec.activities[stretch.curve.activity].name}"
    return f"`{rule}` needs {people} from {start} to {end}"


def available(people: int) -> str:
    return {0: "none is", 1: "1 is"}.get(people, f"{people} are") + " available"


def takes(ward: Ward, demand: Demand) -> str:
    most = qualified(ward, demand, demand.high or 0)
    return f"{demanded_shifts(ward, demand)} takes at most {most}"
