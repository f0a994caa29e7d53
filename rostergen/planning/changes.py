"""The differences between two rosters, and the requests that keep a ward close to a roster."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.ward import Day, Request, Roster, Ward
from rostergen.lang.expr import Either, Not, Off, Selector, Shifts
from rostergen.lang.spec import Spec


class Change(NamedTuple):
    """One person's day, with other shifts or roles than before."""

    person: int  # a position in Ward.staff
    day: int
    before: Day
    after: Day


def differences(before: Roster, after: Roster) -> list[Change]:
    """In order of day, then of person."""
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
        for shift, role in duties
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
) -> Ward:
    """The ward in which each person-day that differs from `roster` costs `weight`.

    None forbids the change. `days` and `people` default to all. The requests belong to the rule
    `locked`, so take a roster's true cost from the original ward.
    """
    chosen = range(ward.days) if days is None else list(days)
    selectors = {duties: exactly(ward.spec, duties) for line in roster for duties in set(line)}
    staff = list(ward.staff)
    for position in range(len(staff)) if people is None else people:
        line, person = roster[position], staff[position]
        added = (Request("locked", (d,), selectors[line[d]], True, weight, place) for d in chosen)
        staff[position] = replace(person, requests=(*person.requests, *added))
    return replace(ward, staff=tuple(staff))
