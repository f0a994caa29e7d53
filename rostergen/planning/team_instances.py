"""How often a rule across people was put to the test in a roster, whether it held or not."""

from collections.abc import Sequence
from math import comb
from typing import assert_never

from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import group_limits
from rostergen.data.terms.ward_totals import pairs, shares, ward_windows
from rostergen.lang import rules
from rostergen.lang.expr import Type
from rostergen.score.teams import TeamRule
from rostergen.score.timeline import Timeline


def team_instances(book: Rulebook, rule: rules.Rule, lines: Sequence[Timeline]) -> int:
    body = rule.body
    assert isinstance(body, rules.AcrossBody)
    match body:
        case rules.Team():
            return _across(book, rule, body, lines)
        case rules.WardTotal():
            return len(ward_windows(book, rule, body))
        case rules.Balance():
            return len(found.parts) if (found := shares(book, rule, body)) else 0
        case rules.PairTotal():
            windows = ward_windows(book, rule, body)
            return sum(len(pairs(book, rule, body, window.last)) for window in windows)
        case rules.GroupSize():
            return len(group_limits(book, rule))
        case rules.CoverWorkload() | rules.WithinWorkload() | rules.CoverTasks():
            return 0  # `timed_instances` counts these
        case _:
            assert_never(body)


def _across(book: Rulebook, rule: rules.Rule, team: rules.Team, lines: Sequence[Timeline]) -> int:
    on_duty = TeamRule(book, rule, team).on_duty(lines)
    return sum(_on_duty(book, rule, team, each.day, present) for each, present in on_duty)


def _on_duty(
    book: Rulebook, rule: rules.Rule, team: rules.Team, day: int, present: set[int]
) -> int:
    match test := team.test:
        case rules.HeadCount():
            return 1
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
