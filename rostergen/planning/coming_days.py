"""The days that are planned after the period: their work, and the roster without them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.coming import COMING_DAYS
from rostergen.data.pinning import exactly
from rostergen.data.terms.workload import STEP, Curve, curves
from rostergen.data.ward import (
    Demand,
    Duty,
    Line,
    Load,
    Override,
    Person,
    Request,
    Roster,
    Task,
    Ward,
)
from rostergen.lang.rules import AttributeCheck, Rule
from rostergen.lang.spec import Spec
from rostergen.reoptimisation.timed_work import (
    hard_workload_rules,
    judging_only,
    task_prices,
    with_task_prices,
)

Work = TypeVar("Work", Demand, Load, Task)

_LEAST_PRICE = Fraction(1000)  # of a coming day's hard demand, where it has to give way


def with_weekly_work(ward: Ward) -> Ward:
    """Demand, workload and tasks that end too early for the look-ahead go on, week by week."""

    def kind_of_demand(row: Demand) -> Hashable:
        return replace(row, day=0, low=None, high=None, under=None, over=None, place="")

    def going_on(loads: tuple[Load, ...]) -> tuple[Load, ...]:
        more = list(_repeated(ward, loads, lambda load: Curve(*load[4:])))
        return tuple(sorted((*loads, *more), key=lambda load: load[:3])) if more else loads

    demand = _repeated(ward, ward.demand, kind_of_demand)
    tasks = _repeated(ward, ward.tasks, lambda task: task.name)
    return replace(
        ward,
        demand=tuple(sorted((*ward.demand, *demand), key=lambda row: row.day)),
        workload=going_on(ward.workload),
        workload_limits=going_on(ward.workload_limits),
        tasks=tuple(sorted((*ward.tasks, *tasks), key=lambda task: task.day * DAY + task.start)),
    )


def _repeated(ward: Ward, rows: Sequence[Work], kind: Callable[[Work], Hashable]) -> Iterator[Work]:
    """After the last row of a kind, each day gets what its weekday most often has in the period.

    On a tie the latest week counts. So a single event is not repeated, and neither is a holiday.
    """
    by_kind: dict[Hashable, dict[int, list[Work]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        by_kind[kind(row)][row.day].append(row)
    for by_day in by_kind.values():
        for day in range(max(max(by_day) + 1, ward.period_days), ward.days):
            weeks = [by_day[earlier] for earlier in range(day % 7, ward.period_days, 7)][::-1]
            shapes = [frozenset(_moved(row, 0, place="") for row in week) for week in weeks]
            for usual, _ in Counter(shapes).most_common(1):
                yield from (_moved(row, day) for row in weeks[shapes.index(usual)])


def _moved(row: Work, day: int, place: str | None = None) -> Work:
    if isinstance(row, Load):
        return row._replace(day=day)
    return replace(row, day=day, place=row.place if place is None else place)


def with_yielding_days(ward: Ward) -> Ward:
    """On the coming days, hard demand, tasks and requests get a high price, and workload none."""
    weights = [w for row in ward.demand for w in (row.under, row.over)]
    weights += [request.weight for person in ward.staff for request in person.requests]
    price, after = max([_LEAST_PRICE, *(10 * w for w in weights if w)]), ward.period_days

    def priced(weight: Fraction | None, day: int) -> Fraction | None:
        return price if weight is None and day >= after else weight

    def yielding(person: Person) -> Person:
        requests = (replace(r, weight=priced(r.weight, r.days[0])) for r in person.requests)
        return replace(person, requests=tuple(requests))

    demand = (
        replace(r, under=priced(r.under, r.day), over=priced(r.over, r.day)) for r in ward.demand
    )
    ward = with_task_prices(ward, map(priced, task_prices(ward), (t.day for t in ward.tasks)))
    period = dict.fromkeys(curves(ward), (range(Calendar(ward).midnight(after) // STEP),))
    ward = judging_only(ward, {rule.name: period for rule in hard_workload_rules(ward)})
    return replace(ward, demand=tuple(demand), staff=tuple(map(yielding, ward.staff)))


def rules_on_the_line(spec: Spec) -> list[Rule]:
    """The rules on a whole line, which cannot tell the period's days from the coming ones."""
    return [r for r in spec.rules if isinstance(r.body, AttributeCheck) and r.body.at == "line"]


def without_rules(ward: Ward, rules: Sequence[Rule]) -> Ward:
    off = {rule.name: Override("off") for rule in rules}
    return replace(
        ward, staff=tuple(replace(p, overrides={**p.overrides, **off}) for p in ward.staff)
    )


def with_plan_locked(ward: Ward, plan: Roster) -> Ward:
    """The period's own ward, with the plan's first days after it as locks that bind its end."""

    def locked(person: Person, line: Line) -> Person:
        days = range(ward.days, min(len(line), ward.days + COMING_DAYS))
        locks = (
            Request("locked", (day,), exactly(ward.spec, line[day]), True, None, "the look-ahead")
            for day in days
        )
        return replace(
            person, coming=replace(person.coming, requests=(*person.coming.requests, *locks))
        )

    return replace(ward, staff=tuple(map(locked, ward.staff, plan)))


def refitted(roster: Roster, source: Ward, target: Ward) -> Roster:
    """A roster of one ward for a longer or a shorter one. Days that it lacks are off."""
    positions = {_identity(task): position for position, task in enumerate(target.tasks)}

    def tasks(held: Iterable[int]) -> tuple[int, ...]:
        found = (positions.get(_identity(source.tasks[position])) for position in held)
        return tuple(position for position in found if position is not None)

    def moved(duty: Duty) -> Duty:
        return duty._replace(tasks=tasks(duty.tasks)) if duty.tasks else duty

    free = ((),) * max(0, target.days - source.days)
    return tuple(
        (*(tuple(map(moved, duties)) for duties in line[: target.days]), *free) for line in roster
    )


def _identity(task: Task) -> Hashable:
    """Identifies a task without its name, which may differ in a ward with more days."""
    return task.day, task.start, task.end, task.place
