"""Applies cover and the rules across people to a roster."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from rostergen.data.terms import Rulebook
from rostergen.data.ward import Line, Roster
from rostergen.lang import rules
from rostergen.score.cover import judge_cover
from rostergen.score.cycles import judge_groups
from rostergen.score.penalty import Penalty
from rostergen.score.tasks import judge_task_cover
from rostergen.score.teams import TeamRule
from rostergen.score.timeline import Timeline
from rostergen.score.ward_totals import judge_balance, judge_pairs, judge_ward_total
from rostergen.score.workload import Workload


class Across:
    """`unused` tells whether the person at a position is optional and not used by a line."""

    def __init__(self, book: Rulebook, unused: Callable[[int, Line], bool]) -> None:
        self.book, self.unused = book, unused
        self.workload = Workload(book)

    def judge(self, roster: Roster, lines: Sequence[Timeline]) -> Iterator[Penalty]:
        """`lines` may be empty if the spec has no rule across people."""
        yield from judge_cover(self.book.calendar, roster)
        for team in self._teams:
            yield from team.judge(lines)
        for rule in self.book.ward.spec.rules:
            if isinstance(body := rule.body, rules.WardTotal):
                yield from judge_ward_total(self.book, rule, body, lines)
            elif isinstance(body, rules.Balance):
                yield from judge_balance(self.book, rule, body, lines)
            elif isinstance(body, rules.PairTotal):
                yield from judge_pairs(self.book, rule, body, lines)
        used = [line for line in lines if not self.unused(line.position, line.period)]
        yield from judge_groups(self.book, used)
        yield from self.workload.judge(lines)
        yield from judge_task_cover(self.book, roster)

    @cached_property
    def _teams(self) -> list[TeamRule]:
        return [
            TeamRule(self.book, rule, rule.body)
            for rule in self.book.ward.spec.rules
            if isinstance(rule.body, rules.Team)
        ]
