"""Judges a rota's line round its join.

The line is written out several times over and judged like any other. The turns at both ends are
only context: the breaches that begin in one turn in the middle are those of the rota.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from rostergen.data.rotas.following import day_name, into_week
from rostergen.data.rotas.reach import Reach, memory, own_rules, reach
from rostergen.data.rotas.turns import endless_cost, turning_ward
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Line, Person, Ward
from rostergen.lang import rules
from rostergen.lang.overlap import may_overlap
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import Breach, breaches
from rostergen.score.built_in import judge_shifts
from rostergen.score.penalty import Penalty
from rostergen.score.proportions import judge_proportion
from rostergen.score.runs import find_runs
from rostergen.score.timeline import Timeline, Timetable
from rostergen.score.totals import Sums, described

Judge = Callable[[Binding, Timeline], Iterable[Penalty]]


def judge_line(ward: Ward, person: Person, line: Line, judge: Judge) -> list[Penalty]:
    """What one turn costs the person. The penalties' days are those of the line."""
    found = _Turn(ward, person, line).penalties(judge)
    return [penalty for penalty in found if penalty.hard or penalty.cost]


class _Turn:
    def __init__(self, ward: Ward, person: Person, line: Line) -> None:
        self.ward, self.person, self.line, self.length = ward, person, line, len(line)
        before = max(self._days_to_settle(rule) for rule in own_rules(ward, *Reach))
        first = -(-before // 7) * 7
        self.days = range(first, first + self.length)
        self.book, self.timeline = self._written_out(2 * first + self.length)

    def penalties(self, judge: Judge) -> Iterator[Penalty]:
        overlaps = (each for each in judge_shifts(self.timeline) if len(each.days) > 1)
        yield from self._of_the_middle(overlaps)
        for rule in self.book.ward.spec.rules:
            if isinstance(rule.body, rules.AcrossBody):
                continue
            binding = Binding(self.book, rule, 0, {})
            if not binding.ever_applies:
                continue
            if reach(self.ward, rule) is Reach.TURN:
                yield from self._over_the_turn(binding)
            elif endless := list(self._endless(binding)):
                yield from endless
            else:
                yield from self._of_the_middle(judge(binding, self.timeline))

    def _days_to_settle(self, rule: rules.Rule) -> int:
        """How many days must precede the judged turn, so that the rule sees it as any later one.

        A run can last a whole turn, and the debts of `repay` can pile up by one in each turn.
        """
        turns = rule.body.days + 2 if isinstance(rule.body, rules.Repay) else 2
        return turns * self.length + memory(rule)

    def _written_out(self, days: int) -> tuple[Rulebook, Timeline]:
        ward = turning_ward(self.ward, [self.person], self.length // 7, days)
        book = Rulebook(replace(ward, start=None))
        line = tuple(self.line[self._on_line(day)] for day in range(days))
        return book, Timeline(Timetable(book.calendar), 0, line)

    def _on_line(self, day: int) -> int:
        return (day + into_week(self.ward)) % self.length

    def _of_the_middle(self, penalties: Iterable[Penalty]) -> Iterator[Penalty]:
        def named(found: re.Match[str]) -> str:
            return f"{found[1]} {day_name(self.ward, self._on_line(int(found[2])))}"

        for penalty in penalties:
            if penalty.days[0] in self.days:
                days = tuple(dict.fromkeys(map(self._on_line, penalty.days)))
                message = re.sub(r"\b(from|to|on|by|of) day (\d+)", named, penalty.message)
                yield replace(penalty, days=days, message=message)

    def _over_the_turn(self, rule: Binding) -> Iterator[Penalty]:
        body = rule.rule.body
        if isinstance(body, rules.Proportion):
            book, turn = self._written_out(self.length)
            for each in judge_proportion(Binding(book, rule.rule, 0, {}), turn, body):
                yield replace(each, days=tuple(range(self.length)))
            return
        assert isinstance(body, rules.Total)
        value = Sums(self.timeline, body.measure).over(self.days[0], self.days[-1])
        spell = wording.time if isinstance(body.measure, rules.PaidTime) else str
        for breach in breaches(rule.terms(0), value):
            message = f"{described(rule, body.measure, value)} in a turn, {breach.limit(spell)}"
            yield rule.penalty(breach, range(self.length), message)

    def _endless(self, rule: Binding) -> Iterator[Penalty]:
        """The breach by a run or a stretch that goes all the way round the line, if any."""
        body, terms, every = rule.rule.body, rule.terms(0), range(self.length)
        on_stretches = isinstance(body, rules.AttributeCheck) and body.at.endswith("stretch")
        if on_stretches and (all(self.line) or not any(self.line)):
            lacking = "day off" if self.line[0] else "shift"
            message = f"the line has no {lacking}, so its one stretch never ends"
            yield rule.penalty(Breach(1, None), every, message)
        if not isinstance(body, rules.Run) or not terms or not terms.over:
            return
        if members := self._members_of_endless(rule, body):
            cost = endless_cost(body, terms.over.price, members)
            message = f"the run never ends, at most {terms.over.bound}"
            yield rule.penalty(Breach(members, cost), every, message)

    def _members_of_endless(self, rule: Binding, run: rules.Run) -> int:
        """How many days or weekends an endless run gains in a turn, or 0 if there is none."""
        if run.after and not isinstance(run.of, rules.Weekends):
            goes_on = may_overlap(run.after.selector, run.of, rule.spec)
            return self.length * (goes_on and self.timeline.days(run.of) == self.timeline.known)
        # The weekends at both edges may be cut short, so the run need only pass the turns inside.
        around = range(self.days.start - self.length, self.days.stop + self.length)
        for found in find_runs(rule, self.timeline, run):
            if found.judged and found.judged[0] < around.start and found.judged[-1] > around.stop:
                return sum(day in self.days for day in found.judged)
        return 0
