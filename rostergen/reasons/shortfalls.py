"""What a roster misses of the hard demand, tasks and workload."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, groupby

from rostergen.data.terms.demand import demand_hours
from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Demand, Roster, Ward
from rostergen.data.written import clock_text
from rostergen.reasons import wording
from rostergen.reasons.causes import rule_place
from rostergen.reasons.stretches import hard_stretches
from rostergen.reoptimisation.timed_work import task_prices
from rostergen.report.period import Period
from rostergen.report.reasons import Shortfall
from rostergen.report.wording import plain_number
from rostergen.score import Scorer, unplaced_tasks
from rostergen.score.cover import cover
from rostergen.score.workload import clock_span

Missed = Iterator[tuple[Fraction, Shortfall]]  # each with its `missing`, exactly


def is_hard(demand: Demand) -> bool:
    return bool(demand.low) and demand.under is None


def shortfalls(ward: Ward, roster: Roster) -> Missed:
    """Demand and tasks miss people, and what goes by the clock misses person-hours."""
    period = Period(ward)
    return chain(_demand(period, roster), _tasks(period, roster), _workload(period, roster))


def _demand(period: Period, roster: Roster) -> Missed:
    ward = period.ward
    for demand, on_duty in zip(ward.demand, cover(ward, roster), strict=True):
        if is_hard(demand) and on_duty < (needed := demand.low or 0):
            day, hours = period.days[demand.day], demand_hours(period.calendar, demand)
            missing = Fraction(needed - on_duty) * hours
            start, end = map(clock_text, demand.hours) if demand.hours else (None, None)
            shortfall = Shortfall(
                day=demand.day,
                date=day.date,
                shifts=tuple(ward.spec.shifts[shift].name for shift in sorted(demand.shifts)),
                skill=demand.skill,
                role=None if demand.role is None else ward.spec.posts.name(demand.role),
                level=demand.level,
                needed=needed,
                missing=plain_number(missing),
                place=demand.place,
                message=f"{day.label}, {wording.needs(ward, demand)} and has {on_duty}",
                start=start,
                end=end,
            )
            if missing:
                yield missing, shortfall


def _tasks(period: Period, roster: Roster) -> Missed:
    ward, prices = period.ward, task_prices(period.ward)
    for position, missing in unplaced_tasks(ward, roster).items():
        if prices[position] is None:
            task = ward.tasks[position]
            day = period.days[task.day]
            shortfall = Shortfall(
                day=task.day,
                date=day.date,
                shifts=(),
                skill=task.skill,
                role=None,
                level=task.level,
                needed=task.people,
                missing=missing,
                place=task.place,
                message=f"{day.label}, {wording.task(ward, task)} and has {task.people - missing}",
                task=task.name,
                start=clock_text(task.start),
                end=clock_text(task.end),
            )
            yield Fraction(missing), shortfall


def _workload(period: Period, roster: Roster) -> Missed:
    ward, scorer = period.ward, Scorer(period.ward)
    stretches, activities = list(hard_stretches(scorer.book)), ward.spec.activities
    curves = {stretch.curve for _, stretch in stretches}
    at_work = {curve: scorer.workload.cover(curve, scorer.timelines(roster)) for curve in curves}
    for rule, stretch in stretches:
        curve, day = stretch.curve, period.days[stretch.day]
        for there, run in groupby(stretch.steps, at_work[curve].__getitem__):
            if there >= stretch.people:
                continue
            steps = list(run)
            part = stretch._replace(steps=range(steps[0], steps[-1] + 1))
            start, end = clock_span(period.calendar, part.day, part.steps)
            hours = Fraction((part.people - there) * len(steps) * STEP, 60)
            needs = wording.stretch(period.calendar, rule, part)
            shortfall = Shortfall(
                day=part.day,
                date=day.date,
                shifts=(),
                skill=curve.skill,
                role=None if curve.role is None else ward.spec.posts.name(curve.role),
                level=curve.level,
                needed=part.people,
                missing=plain_number(hours),
                place=rule_place(ward, rule),
                message=f"{day.label}, {needs} and has {there}",
                activity=None if curve.activity is None else activities[curve.activity].name,
                start=start,
                end=end,
            )
            yield hours, shortfall
