"""Rules on those who are on duty together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations

from rostergen.data.selecting import matches_duty
from rostergen.data.terms import Rulebook
from rostergen.data.terms.occasions import Occasion, occasions
from rostergen.data.terms.teams import beside_history, contract_changes
from rostergen.lang.expr import Expr, Selector, Type, Value
from rostergen.lang.rules import Apart, HeadCount, OnlyWith, Rule, Team, Together
from rostergen.score import wording
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline
from rostergen.score.workload import clock_time


def who_works(
    selector: Selector, lines: Sequence[Timeline], by_site: bool
) -> dict[tuple[int, int, int | None], set[int]]:
    """The people with a shift that matches, by day, shift and site. The site may be None."""
    found: dict[tuple[int, int, int | None], set[int]] = defaultdict(set)
    for line in lines:
        site_of = line.calendar.ward.spec.posts.site_of
        for day, duty in line.items(selector):
            if duty is not None:
                site = site_of(duty.role) if by_site and duty.role is not None else None
                found[day, duty.shift, site].add(line.position)
    return found


class TeamRule:
    def __init__(self, book: Rulebook, rule: Rule, team: Team) -> None:
        self.book, self.rule, self.team = book, rule, team
        self.staff, self.spec = book.ward.staff, book.ward.spec
        self.terms = book.team_terms(rule)
        self._changes = contract_changes(book.ward)
        self._values: dict[tuple[int, Expr | None], Sequence[Value]] = {}
        self._groups: dict[int, list[list[int]]] = {}

    @cached_property
    def occasions(self) -> list[Occasion]:
        return list(occasions(self.book.calendar, self.team))

    def judge(self, lines: Sequence[Timeline]) -> Iterator[Penalty]:
        if self.terms is None:
            return
        on_day: dict[int, set[int]] = defaultdict(set)
        if self.team.counts_returning:
            for (day, _, _), people in who_works(self.team.selector, lines, by_site=False).items():
                on_day[day] |= people
        for occasion, present in self.on_duty(lines):
            yield from self.judge_occasion(occasion, present, on_day[occasion.day - 1])

    def judge_occasion(
        self, occasion: Occasion, present: set[int], before: set[int]
    ) -> Iterator[Penalty]:
        """Those in `before` matched the rule's selector on the day before."""
        for penalty in self._judge(occasion, present, before):
            if minutes := occasion.minutes:  # the terms are those of one minute
                penalty = replace(penalty, miss=penalty.miss * minutes, cost=penalty.cost * minutes)
            yield penalty

    def present(self, lines: Sequence[Timeline]) -> list[set[int]]:
        """Who is on duty on each occasion."""
        working = who_works(self.team.selector, lines, self.team.each_site)
        # The times at which each person works a flexible shift, by day and shift.
        times = {
            (each.day, each.duty.shift, line.position): range(each.start, each.end)
            for line in (lines if self.team.hours else ())
            for each in line.worked
            if each.duty.times
        }
        return [
            {
                person
                for each in occasion.shifts
                for person in working.get((*each, occasion.site), ())
                if not occasion.time
                or (own := times.get((*each, person))) is None
                or occasion.time[0] in own
            }
            for occasion in self.occasions
        ]

    def on_duty(self, lines: Sequence[Timeline]) -> list[tuple[Occasion, set[int]]]:
        """As `present`, with stretches of time joined while the same people are there."""
        found: list[tuple[Occasion, set[int]]] = []
        for occasion, present in zip(self.occasions, self.present(lines), strict=True):
            if found and found[-1][1] == present and (joined := _joined(found[-1][0], occasion)):
                found[-1] = joined, present
            else:
                found.append((occasion, present))
        return found

    def _judge(self, occasion: Occasion, present: set[int], before: set[int]) -> Iterator[Penalty]:
        """What history's shifts alone break is not held against the roster."""
        day, duty, past = occasion.day, self._duty(occasion), self._from_history(occasion)
        match self.team.test:
            case HeadCount() as test:
                yield from self._head_count(test, day, duty, present, before, past)
            case Together(by):
                for group in self._grouped(by, day):
                    for pair in combinations(group, 2):
                        if len(present.intersection(pair)) == 1 and past.isdisjoint(pair):
                            there, away = pair if pair[0] in present else pair[::-1]
                            message = (
                                f"{self._who([there])} is on {duty} without {self._who([away])}"
                            )
                            yield from self._faults(1, day, message, None, pair)
            case Apart(by):
                for group in self._grouped(by, day):
                    allowed = max(1, len(past.intersection(group)))
                    if len(met := sorted(present.intersection(group))) > allowed:
                        where = f"together on {duty}" if occasion.time else f"on {duty} together"
                        message = f"{self._who(met)} are {where}"
                        yield from self._faults(len(met) - allowed, day, message, None, met)
            case OnlyWith(who):
                yield from self._only_with(who, day, duty, present, past)

    def _head_count(
        self,
        test: HeadCount,
        day: int,
        duty: str,
        present: set[int],
        before: set[int],
        past: set[int],
    ) -> Iterator[Penalty]:
        takes_part = self._for_all(None, day)
        counted = []
        for term in test.terms:
            holds = self._for_all(term.who, day)
            among = present & before if term.returning else present
            counted.append([p for p in among if takes_part[p] and holds[p]])
        weighted = list(zip((term.coefficient for term in test.terms), counted, strict=True))
        value = sum(times * len(people) for times, people in weighted)
        settled = sum(times * len(past.intersection(people)) for times, people in weighted)
        for breach in breaches(self.terms and beside_history(self.terms, settled), value):
            if len(test.terms) == 1 and test.terms[0].coefficient == 1:
                who = "who were also there the day before" if test.terms[0].returning else "counted"
                message = f"{value} {who} on {duty}, {breach.limit()}"
            else:
                numbers = wording.listed(str(len(people)) for people in counted)
                message = f"{numbers} counted on {duty}, which misses the limit by {breach.miss}"
            others = sorted(set().union(*counted))
            yield breach.penalty(self.rule.name, None, [day], message, others)

    def _only_with(
        self, who: Expr, day: int, duty: str, present: set[int], past: set[int]
    ) -> Iterator[Penalty]:
        takes_part, values = self._for_all(None, day), self._for_all(who, day)
        for person in sorted(p for p in present - past if takes_part[p]):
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

    def _from_history(self, occasion: Occasion) -> set[int]:
        """Who is on duty through a shift that began before the period."""
        calendar, posts = self.book.calendar, self.spec.posts
        return {
            position
            for day, shift in occasion.shifts
            for position, person in enumerate(self.staff if day < 0 else ())
            for duty in person.history[day]
            if duty.shift == shift
            and (not occasion.time or occasion.time[0] in range(*calendar.interval(day, duty)))
            and (occasion.site is None or duty.role in posts.at_site(occasion.site))
            and matches_duty(calendar, self.team.selector, duty, day, person)
        }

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

    def _duty(self, occasion: Occasion) -> str:
        """Such as "Night", or "duty at North from 19:00 to 22:00"."""
        if self.team.each_shift:
            words = [self.spec.shifts[occasion.shifts[0][1]].name]
        else:
            words = [self._selected]
        if occasion.site is not None:
            words.append(f"at {self.spec.posts.sites[occasion.site]}")
        if occasion.time:
            start, end = (clock_time(self.book.calendar, occasion.day, t) for t in occasion.time)
            words.append(f"from {start} to {end}")
            if occasion.time[0] >= self.book.calendar.midnight(occasion.day + 1):
                words.append("next day")
        return " ".join(words)

    @cached_property
    def _selected(self) -> str:
        spec, selector = self.spec, self.team.selector
        return "duty" if wording.is_work(spec, selector) else wording.selector(spec, selector)

    def _who(self, people: Iterable[int]) -> str:
        return wording.listed(self.staff[person].name for person in people)


def _joined(earlier: Occasion, later: Occasion) -> Occasion | None:
    """Both as one, if they are stretches of time that follow each other on one day and site."""
    if not (earlier.time and later.time and earlier.time[1] == later.time[0]):
        return None
    in_period = earlier.shifts[0][0] >= 0  # beside history's people, a limit may differ
    alike = in_period and (earlier.day, earlier.site) == (later.day, later.site)
    return earlier._replace(time=(earlier.time[0], later.time[1])) if alike else None
