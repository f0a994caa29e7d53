"""The differences between two rosters, and the requests that keep a ward close to a roster."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.terms import Rulebook
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Day, Duty, Request, Roster, Ward
from rostergen.lang.expr import Column, Const, Days, Either, Not, Off, Op, Selector, Shifts, Type
from rostergen.lang.rules import Cost, HeadCount, Heads, Limit, Rule, Shape, Team
from rostergen.lang.spec import Spec
from rostergen.reoptimisation.priorities import FIRST, with_first_aim


class Change(NamedTuple):
    """One person's day, as it was and as it is."""

    person: int  # a position in Ward.staff
    day: int
    before: Day
    after: Day


def bare(duties: Day) -> Day:
    """Shifts and roles, without breaks and tasks."""
    return tuple(Duty(duty.shift, duty.role) for duty in duties)


def differences(before: Roster, after: Roster) -> list[Change]:
    """The days with other shifts or roles, in order of day and then of person."""
    return [each for each in _unequal(before, after) if bare(each.before) != bare(each.after)]


def rearrangements(before: Roster, after: Roster) -> list[Change]:
    """The days with the same shifts and roles, but other breaks or tasks."""
    return [each for each in _unequal(before, after) if bare(each.before) == bare(each.after)]


def _unequal(before: Roster, after: Roster) -> list[Change]:
    found = [
        Change(person, day, old, new)
        for person, lines in enumerate(zip(before, after, strict=True))
        for day, (old, new) in enumerate(zip(*lines, strict=True))
        if old != new
    ]
    return sorted(found, key=lambda change: (change.day, change.person))


def exactly(spec: Spec, duties: Day) -> Selector:
    """Matches a day with these duties and no others."""
    each = [
        Shifts(frozenset({shift}), None if role is None else frozenset({role}))
        for shift, role, *_ in duties
    ]
    if not each:
        return Off()
    if len(each) == 1 == spec.shifts_a_day:
        return each[0]
    others = frozenset(range(len(spec.shifts))) - {duty.shift for duty in duties}
    return Not(Either((*map(Not, each), *([Shifts(others)] if others else []))))


def kept_close(
    ward: Ward,
    roster: Roster,
    weight: Fraction | None,
    days: Iterable[int] | None = None,
    people: Iterable[int] | None = None,
    place: str = "the published roster",
    *,
    first: bool = False,
) -> Ward:
    """The ward in which each person-day that differs from `roster` costs `weight`.

    None forbids the change. `days` and `people` default to all. The requests belong to the rule
    `locked`, so take a roster's true cost from the original ward. If the ward has priorities, the
    changes count before them all if `first`, and otherwise among the rest.
    """
    priority = FIRST if first else None
    chosen = range(ward.days) if days is None else list(days)
    selectors = {duties: exactly(ward.spec, duties) for line in roster for duties in set(line)}
    book, staff, needed = Rulebook(ward), list(ward.staff), dict[str, frozenset[int]]()
    for position in range(len(staff)) if people is None else people:
        line, person = roster[position], staff[position]
        wanted = {day: selectors[line[day]] for day in chosen}
        if weight is not None and hire(book, person).optional:
            # Someone unused pays for no request, so a rule across people prices their absence.
            worked = needed[person.name] = frozenset(day for day in chosen if line[day])
            wanted |= {day: Either((wanted[day], Off())) for day in worked}
        added = (
            Request("locked", (day,), each, True, weight, place, priority)
            for day, each in wanted.items()
        )
        staff[position] = replace(person, requests=(*person.requests, *added))
    day_sets = {_private(name): days for name, days in needed.items() if days}
    rules = list(_presence(ward.spec, [name for name, days in needed.items() if days], weight))
    close = replace(
        ward,
        spec=replace(ward.spec, rules=(*ward.spec.rules, *rules)),
        staff=tuple(staff),
        day_sets={**ward.day_sets, **day_sets},
    )
    return with_first_aim(close, (rule.name for rule in rules)) if first else close


def _private(name: str) -> str:
    return f"\0at work {name}"  # no spec can declare this name


def _presence(spec: Spec, names: Iterable[str], weight: Fraction | None) -> Iterator[Rule]:
    """For each person, a rule that costs `weight` on each of their listed days that is off."""
    work, one = Shifts(frozenset(range(len(spec.shifts)))), Const(1, Type.INT)
    cost = Cost(Shape.LINEAR, Const(weight, Type.NUMBER))
    for name in names:
        who = Op("=", (Column("staff", "name", Type.TEXT), Const(name, Type.TEXT)), Type.BOOL)
        days = Days(listed=frozenset({_private(name)}))
        team = Team(False, work, days, HeadCount((Heads(who),)))
        yield Rule(_private(name), team, Limit(one, None), cost, None, None, 0, "")
