"""How often a rule across people was put to the test in a roster, whether it held or not."""

from collections.abc import Sequence
from math import comb
from typing import assert_never

from rostergen.data.selecting import matches_duty
from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import group_limits
from rostergen.data.ward import Duty
from rostergen.lang import rules
from rostergen.lang.expr import Type
from rostergen.score.timeline import Timeline


def team_instances(book: Rulebook, rule: rules.Rule, lines: Sequence[Timeline]) -> int:
    body = rule.body
    assert isinstance(body, rules.AcrossBody)
    match body:
        case rules.Team():
            return _across(book, rule, body, lines)
        case rules.GroupSize():
            return len(group_limits(book, rule))
        case rules.CoverWorkload() | rules.CoverTasks():
            return 0  # `timed_instances` counts these
        case _:
            assert_never(body)


def _across(book: Rulebook, rule: rules.Rule, team: rules.Team, lines: Sequence[Timeline]) -> int:
    calendar, spec, count = book.calendar, book.ward.spec, 0
    roles = range(len(spec.roles)) or [None]
    on_duty = [
        (day, d.shift, line.position) for line in lines for day, d in line.items(team.selector) if d
    ]
    for day in range(book.ward.days):
        if team.days is not None and not calendar.in_days(team.days, day):
            continue
        named = [
            shift
            for shift in range(len(spec.shifts))
            if any(matches_duty(calendar, team.selector, Duty(shift, r), day) for r in roles)
        ]
        today = [(shift, person) for when, shift, person in on_duty if when == day]
        for only in named if team.each_shift else [None]:
            present = {person for shift, person in today if only in (None, shift)}
            count += _on_duty(book, rule, team, day, present)
    return count


def _on_duty(
    book: Rulebook, rule: rules.Rule, team: rules.Team, day: int, present: set[int]
) -> int:
    match test := team.test:
        case rules.HeadCount(terms):
            unknown = day == -book.calendar.history_days and any(t.returning for t in terms)
            return 0 if unknown else 1
        case rules.Together(by):
            groups = book.groups(rule, by, day)
            return sum(comb(len(g), 2) - comb(len(set(g) - present), 2) for g in groups)
        case rules.Apart(by):
            return sum(not present.isdisjoint(group) for group in book.groups(rule, by, day))
        case rules.OnlyWith(who):
            people = (book.ward.staff[position] for position in present)
            return sum(
                book.applies(rule, person, day)
                and (who.type is not Type.PEOPLE or bool(book.value(who, person, day)))
                for person in people
            )
        case _:
            assert_never(test)
