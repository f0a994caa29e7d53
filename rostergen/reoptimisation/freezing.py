"""A ward whose first days are over: they cannot change, and what they miss no longer counts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import assert_never

from rostergen.data.calendar import Calendar
from rostergen.data.cells.shift_times import is_allowed
from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import group_limits
from rostergen.data.terms.hiring import hire
from rostergen.data.terms.workload import STEP, curves, step_count
from rostergen.data.ward import Demand, Line, Override, Person, Request, Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import (
    ACROSS_PEOPLE,
    AcrossBody,
    Balance,
    CoverTasks,
    CoverWorkload,
    GroupSize,
    PairTotal,
    Rule,
    Team,
    WardTotal,
    WithinWorkload,
)
from rostergen.reoptimisation.changes import kept_close
from rostergen.reoptimisation.details.faults import faulty_days, shift_faults
from rostergen.reoptimisation.details.tasks import without_tasks
from rostergen.reoptimisation.timed_work import judging_only, task_prices, with_task_prices
from rostergen.score import task_holders, wording

_PAST = "the frozen past"


def frozen(ward: Ward, roster: Roster, first: int) -> Ward:
    """Days before `first` are as in `roster`. Costs differ from the ward's by a constant.

    Its rosters have no tasks on those days, and the breaks of the last one only: see `thawed`.
    """
    ward = kept_close(from_day(ward, roster, first), roster, None, range(first), place=_PAST)
    return _with_last_day_settled(ward, roster, first - 1) if first else ward


def thawed(found: Roster, roster: Roster, first: int) -> Roster:
    """A roster of the frozen ward, with the whole past of `roster`."""
    return tuple((*old[:first], *new[first:]) for new, old in zip(found, roster, strict=True))


def from_day(ward: Ward, roster: Roster, first: int) -> Ward:
    """Without the demand, work, requests and rules across people of the days before `first`."""
    ward = _without_past_work(_with_past_placed(ward, roster, first), roster, first)
    book = Rulebook(ward)
    for rule in ward.spec.rules:
        if isinstance(rule.body, AcrossBody):
            ward = _judged_from(ward, book, rule, rule.body, first)
    return replace(
        ward,
        demand=tuple(_free(row) if row.day < first else row for row in ward.demand),
        staff=tuple(
            _with_open_requests(book, person, line, first)
            for person, line in zip(ward.staff, roster, strict=True)
        ),
    )


def each_alone(ward: Ward) -> Ward:
    """Without cover and the rules across people, so that nobody's line depends on another's."""
    off = {rule.name: Override("off") for rule in ward.spec.rules_of(*ACROSS_PEOPLE)}
    demand = tuple(map(_free, ward.demand))
    return replace(ward, demand=demand, overrides={**ward.overrides, **off})


def check_possible(ward: Ward, roster: Roster, first: int) -> None:
    """A past in which someone was in two places at once is a mistake in the roster.

    So are times that a flexible shift cannot have, since the search has no choice that holds them.
    Tasks and activities are passed over: the tables may have changed since they were done.
    """
    ward = replace(_with_past_placed(ward, roster, first), spec=replace(ward.spec, activities=()))
    past = tuple(
        tuple(tuple(d._replace(tasks=(), spells=()) for d in duties) for duties in line)
        for line in roster
    )
    for penalty in shift_faults(ward, past) if first else ():
        if penalty.person is not None and (day := penalty.days[-1]) < first:
            allowed = all(is_allowed(ward.spec, duty) for duty in roster[penalty.person][day])
            why = "Nobody can have worked that" if allowed else "A repair cannot keep such times"
            raise InputError(
                f"{ward.staff[penalty.person].name}, {wording.date(Calendar(ward), day)}:"
                f" {penalty.message}. {why}; correct the roster, or repair from an earlier day"
            )


def _with_past_placed(ward: Ward, roster: Roster, first: int) -> Ward:
    """A shift that is placed by hand and was worked stands, even if no table placed it."""
    if not any(shift.by_hand for shift in ward.spec.shifts):
        return ward

    def placed(person: Person, line: Line) -> Person:
        worked = {day: frozenset(duty.shift for duty in line[day]) for day in range(first)}
        return replace(person, placed={**person.placed, **worked})

    return replace(ward, staff=tuple(map(placed, ward.staff, roster)))


def _without_past_work(ward: Ward, roster: Roster, first: int) -> Ward:
    calendar = Calendar(ward)
    now = calendar.midnight(first)
    ahead = dict.fromkeys(curves(ward), (range(now // STEP, step_count(calendar)),))
    ward = judging_only(ward, {rule.name: ahead for rule in ward.spec.rules_of(CoverWorkload)})
    holders = task_holders(ward, tuple(line[:first] for line in roster))
    tasks = tuple(
        replace(task, people=max(0, task.people - len(held)))
        for task, held in zip(ward.tasks, holders, strict=True)
    )
    prices = (
        Fraction(0) if calendar.task_interval(task)[0] < now else price
        for task, price in zip(tasks, task_prices(ward), strict=True)
    )
    return with_task_prices(replace(ward, tasks=tasks), prices)


def _judged_from(ward: Ward, book: Rulebook, rule: Rule, body: AcrossBody, first: int) -> Ward:
    """The ward in which this rule across people no longer judges the days before `first`."""
    match body:
        case Balance():
            return ward  # the days to come can still even it out
        case Team() | WardTotal() | PairTotal() | WithinWorkload():
            return _with_bodies(ward, rule, [replace(body, since=first)])
        case GroupSize():
            # A limit on each group becomes one for each group that is yet to be counted.
            limits = group_limits(book, rule)
            groups = [replace(body, group=each.group + 1) for each in limits if each.day >= first]
            if not groups:
                return replace(ward, overrides={**ward.overrides, rule.name: Override("off")})
            return _with_bodies(ward, rule, groups) if len(groups) < len(limits) else ward
        case CoverWorkload() | CoverTasks():
            return ward  # see _without_past_work
        case _:
            assert_never(body)


def _with_bodies(ward: Ward, rule: Rule, bodies: Sequence[AcrossBody]) -> Ward:
    """All but the first body go last, since generated code knows the rules by position."""
    first, *more = (replace(rule, body=body) for body in bodies)
    rules = (first if each is rule else each for each in ward.spec.rules)
    return replace(ward, spec=replace(ward.spec, rules=(*rules, *more)))


def _with_last_day_settled(ward: Ward, roster: Roster, day: int) -> Ward:
    """A night shift runs on into the open days, but keeps its breaks and activities.

    It takes no more tasks.
    """
    calendar, tasks = Calendar(ward), list(ward.tasks)
    now = calendar.midnight(day + 1)
    until = {
        person.name: max((calendar.interval(day, duty)[1] for duty in line[day]), default=now)
        for person, line in zip(ward.staff, roster, strict=True)
    }
    latest = max(until.values())
    for position, task in enumerate(tasks):
        if now <= (start := calendar.task_interval(task)[0]) < latest:
            named = until.keys() if task.employees is None else task.employees
            free = frozenset(name for name in named if until[name] <= start)
            tasks[position] = replace(task, employees=free)
    # No search could keep activities that break a rule, as after someone has lost a skill.
    faulty = faulty_days(ward, without_tasks(roster, ward.days)) if ward.spec.activities else set()
    staff = tuple(
        replace(person, settled={day: line[day]})
        if until[person.name] > now and (position, day) not in faulty
        else person
        for position, (person, line) in enumerate(zip(ward.staff, roster, strict=True))
    )
    return replace(ward, staff=staff, tasks=tuple(tasks))


def _free(row: Demand) -> Demand:
    """The row at no cost. It is not removed, since fair shares divide what it asks for."""
    return replace(row, under=Fraction(0), over=Fraction(0))


def _with_open_requests(book: Rulebook, person: Person, line: Line, first: int) -> Person:
    if hire(book, person).optional and not any(line[:first]):
        return person  # whether their past requests count at all is still to be decided
    return replace(person, requests=tuple(_open_requests(book.calendar, person, line, first)))


def _open_requests(calendar: Calendar, person: Person, line: Line, first: int) -> Iterator[Request]:
    for request in person.requests:
        refused = any(
            matches_day(calendar, request.selector, line[day], day, person) != request.wanted
            for day in request.days
            if day < first
        )
        days = tuple(day for day in request.days if day >= first)
        # A soft block that is already broken has been paid for. A hard one still binds.
        if days and not (refused and request.weight is not None):
            yield replace(request, days=days)
