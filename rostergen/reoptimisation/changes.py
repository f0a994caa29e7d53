"""The differences between two rosters, and the requests that keep a ward close to a roster."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from rostergen.data.pinning import Bounds, bare, exactly
from rostergen.data.terms import Rulebook
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Day, Request, Roster, Ward
from rostergen.lang.expr import (
    Column,
    Const,
    Days,
    Either,
    Off,
    Op,
    Selector,
    Shifts,
    TimeBounds,
    Type,
)
from rostergen.lang.rules import Cost, HeadCount, Heads, Limit, Rule, Shape, Team
from rostergen.lang.spec import Spec
from rostergen.reoptimisation.priorities import FIRST, with_first_aim

# A change may be to a day's shifts and roles, to a flexible shift's start, and to its end. A day
# with other shifts has none of the three as it was.
_PARTS: tuple[Bounds, ...] = (
    lambda start, end: None,
    lambda start, end: TimeBounds(first_start=start, last_start=start),
    lambda start, end: TimeBounds(first_end=end, last_end=end),
)


class Change(NamedTuple):
    """One person's day, as it was and as it is."""

    person: int  # a position in Ward.staff
    day: int
    before: Day
    after: Day


def total_size(before: Roster, after: Roster) -> Fraction:
    """Counts 1 for each day with other shifts or roles, and a third for each moved start or end."""
    changed = (
        _parts(change.before, part) != _parts(change.after, part)
        for change in differences(before, after)
        for part in _PARTS
    )
    return Fraction(sum(changed), len(_PARTS))


def size_settles_count(before: Roster, after: Roster) -> bool:
    """Whether every roster with fewer changed days than `after` also has a smaller `total_size`.

    Only then does a proof of the least size prove the fewest changes. Two moved ends are a smaller
    change than one call to work, but they are two changes.
    """
    return len(differences(before, after)) - 1 < total_size(before, after)


def least_size(spec: Spec) -> Fraction:
    """The size of the smallest change."""
    return Fraction(1, len(_PARTS) if any(shift.flexible for shift in spec.shifts) else 1)


def _parts(duties: Day, part: Bounds) -> set[object]:
    return {(duty.shift, duty.role, duty.times and part(*duty.times)) for duty in duties}


def differences(before: Roster, after: Roster) -> list[Change]:
    """The days with other shifts, roles or times, in order of day and then of person."""
    return [each for each in _unequal(before, after) if bare(each.before) != bare(each.after)]


def rearrangements(before: Roster, after: Roster) -> list[Change]:
    """The days with the same shifts, roles and times, but other breaks, activities or tasks."""
    return [each for each in _unequal(before, after) if bare(each.before) == bare(each.after)]


def _unequal(before: Roster, after: Roster) -> list[Change]:
    found = [
        Change(person, day, old, new)
        for person, lines in enumerate(zip(before, after, strict=True))
        for day, (old, new) in enumerate(zip(*lines, strict=True))
        if old != new
    ]
    return sorted(found, key=lambda change: (change.day, change.person))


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
    """The ward in which the changes from `roster` cost `weight` times their `total_size`.

    None forbids the change. `days` and `people` default to all. The requests belong to the rule
    `locked`, so take a roster's true cost from the original ward. If the ward has priorities, the
    changes count before them all if `first`, and otherwise among the rest.
    """
    priority = FIRST if first else None
    chosen = range(ward.days) if days is None else list(days)

    @cache
    def selectors(duties: Day) -> list[Selector]:
        if weight is None or not any(duty.times for duty in duties):
            return [exactly(ward.spec, duties)]
        return [exactly(ward.spec, duties, part) for part in _PARTS]

    book, staff, needed = Rulebook(ward), list(ward.staff), dict[str, frozenset[int]]()
    for position in range(len(staff)) if people is None else people:
        line, person = roster[position], staff[position]
        wanted = {day: selectors(bare(line[day])) for day in chosen}
        if weight is not None and hire(book, person).optional:
            # Someone unused pays for no request, so a rule across people prices their absence.
            worked = needed[person.name] = frozenset(day for day in chosen if line[day])
            wanted |= {day: [Either((each, Off())) for each in wanted[day]] for day in worked}
        added = (
            Request("locked", (day,), each, True, weight and weight / len(parts), place, priority)
            for day, parts in wanted.items()
            for each in parts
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
