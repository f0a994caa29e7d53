"""Rules across people."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from rostergen.data.selecting import matches_duty
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Duty
from rostergen.lang.expr import Expr, Type, Value
from rostergen.lang.rules import Apart, HeadCount, OnlyWith, Rule, Team, Together
from rostergen.score import wording
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline


class TeamRule:
    def __init__(self, book: Rulebook, rule: Rule, team: Team) -> None:
        self.book, self.rule, self.team = book, rule, team
        self.staff = book.ward.staff
        self.terms = book.team_terms(rule)
        # Who takes part, and what their columns say, changes only on these days.
        self._changes = sorted({0} | {d for p in self.staff for d, _ in p.contracts[1:] if d > 0})
        self._values: dict[tuple[int, Expr | None], Sequence[Value]] = {}
        self._groups: dict[int, list[list[int]]] = {}

    def judge(self, lines: Sequence[Timeline]) -> Iterator[Penalty]:
        if self.terms is None:
            return
        calendar, team = self.book.calendar, self.team
        on_day: dict[int, set[int]] = defaultdict(set)
        on_shift: dict[tuple[int, int], set[int]] = defaultdict(set)
        for line in lines:
            for day, duty in line.items(team.selector):
                if duty is not None:
                    on_day[day].add(line.position)
                    on_shift[day, duty.shift].add(line.position)
        for day in range(calendar.ward.days):
            if team.days is not None and not calendar.in_days(team.days, day):
                continue
            before = on_day[day - 1] if day > -calendar.history_days else None
            if not team.each_shift:
                yield from self._judge(day, self._duty(), on_day[day], before)
                continue
            for shift, declared in enumerate(calendar.ward.spec.shifts):
                if self._names(shift, day):
                    yield from self._judge(day, declared.name, on_shift[day, shift], before)

    def _judge(
        self, day: int, duty: str, present: set[int], before: set[int] | None
    ) -> Iterator[Penalty]:
        match self.team.test:
            case HeadCount() as test:
                yield from self._head_count(test, day, duty, present, before)
            case Together(by):
                for group in self._grouped(by, day):
                    for pair in combinations(group, 2):
                        if len(present.intersection(pair)) == 1:
                            there, away = pair if pair[0] in present else pair[::-1]
                            message = (
                                f"{self._who([there])} is on {duty} without {self._who([away])}"
                            )
                            yield from self._faults(1, day, message, None, pair)
            case Apart(by):
                for group in self._grouped(by, day):
                    if len(met := sorted(present.intersection(group))) > 1:
                        message = f"{self._who(met)} are on {duty} together"
                        yield from self._faults(len(met) - 1, day, message, None, met)
            case OnlyWith(who):
                yield from self._only_with(who, day, duty, present)

    def _head_count(
        self, test: HeadCount, day: int, duty: str, present: set[int], before: set[int] | None
    ) -> Iterator[Penalty]:
        if before is None and any(term.returning for term in test.terms):
            return
        takes_part = self._for_all(None, day)
        counted = []
        for term in test.terms:
            holds = self._for_all(term.who, day)
            among = present & (before or set()) if term.returning else present
            counted.append([p for p in among if takes_part[p] and holds[p]])
        value = sum(t.coefficient * len(c) for t, c in zip(test.terms, counted, strict=True))
        for breach in breaches(self.terms, value):
            if len(test.terms) == 1 and test.terms[0].coefficient == 1:
                who = "who were also there the day before" if test.terms[0].returning else "counted"
                message = f"{value} {who} on {duty}, {breach.limit()}"
            else:
                numbers = wording.listed(str(len(people)) for people in counted)
                message = f"{numbers} counted on {duty}, which misses the limit by {breach.miss}"
            others = sorted(set().union(*counted))
            yield breach.penalty(self.rule.name, None, [day], message, others)

    def _only_with(self, who: Expr, day: int, duty: str, present: set[int]) -> Iterator[Penalty]:
        takes_part, values = self._for_all(None, day), self._for_all(who, day)
        for person in sorted(p for p in present if takes_part[p]):
            others, names = present - {person}, values[person]
            if who.type is not Type.PEOPLE:
                alone, company = not any(values[other] for other in others), "the company needed"
            elif isinstance(names, tuple) and names:
                alone = not any(self.staff[other].name in names for other in others)
                company = wording.listed(names, "or")
            else:
                continue
            if alone:
                yield from self._faults(1, day, f"on {duty} without {company}", person)

    def _faults(
        self, miss: int, day: int, message: str, person: int | None, others: Iterable[int] = ()
    ) -> Iterator[Penalty]:
        for breach in breaches(self.terms, miss):
            yield breach.penalty(self.rule.name, person, [day], message, others)

    def _names(self, shift: int, day: int) -> bool:
        calendar = self.book.calendar
        roles = range(len(calendar.ward.spec.roles)) or [None]
        return any(matches_duty(calendar, self.team.selector, Duty(shift, r), day) for r in roles)

    def _for_all(self, expr: Expr | None, day: int) -> Sequence[Value]:
        """Each person's value of `expr` on a day; for None, whether the rule applies to them."""
        key = self._since(day), expr
        if key not in self._values:
            self._values[key] = [
                self.book.value(expr, p, day) if expr else self.book.applies(self.rule, p, day)
                for p in self.staff
            ]
        return self._values[key]

    def _grouped(self, by: Expr, day: int) -> list[list[int]]:
        since = self._since(day)
        if since not in self._groups:
            self._groups[since] = self.book.groups(self.rule, by, day)
        return self._groups[since]

    def _since(self, day: int) -> int:
        return max(change for change in self._changes if change <= day)

    def _duty(self) -> str:
        spec, selector = self.book.ward.spec, self.team.selector
        return "duty" if wording.is_work(spec, selector) else wording.selector(spec, selector)

    def _who(self, people: Iterable[int]) -> str:
        return wording.listed(self.staff[person].name for person in people)
