"""The direct CP-SAT model of a ward: one Boolean for each person, day, shift and role.

It is written from docs/language.md and docs/tables.md, and shares no code with rostergen, so a
roster on whose cost the two agree checks both.
"""

from collections.abc import Callable, Iterator
from itertools import combinations

from benchmarks.random_wards.costs import EACH, Cost
from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Literal, Logic, count, no
from benchmarks.random_wards.selectors import OFF, WORK, Selector, of
from benchmarks.random_wards.ward import DAY, Duty, Line, Shift, Task, Ward

ROLES = ("Head", "Nurse")


class Model(Logic):
    """With `roster`, every choice is a constant, and the judges tell what that roster breaks."""

    def __init__(self, ward: Ward, roster: list[Line] | None = None) -> None:
        super().__init__()
        self.ward, self.shape, self._roster = ward, ward.shape, roster
        self.everyone = range(len(ward.people))
        self.decisions: list[Literal] = []
        self.judges: list[Judge] = []
        self.roles: dict[tuple[int, int, Shift], dict[str | None, Literal]] = {}
        self.breaks: dict[tuple[int, int, Shift], list[dict[int, Literal]]] = {}
        self.tasks: dict[tuple[int, Task], Literal] = {}
        self.groups: dict[int, list[Literal]] = {}  # whether a person is in each group of the cycle
        self._matches: dict[tuple[int, int, Selector], Literal] = {}
        self.used: list[Literal] = [1] * len(ward.people)  # rules apply only to those who are used
        for person in self.everyone:
            self._choose_shifts(person)
            self._keep_shifts_apart(person)

    def with_rules(self) -> "Model":
        for rule in self.shape.rules:
            rule.prepare(self)
        for rule in self.shape.rules:
            rule.post(self)
        self._cover_demand()
        self._grant_wishes()
        self.cp.minimize(sum(charge for judge in self.judges for charge in judge.charges))
        return self

    def judge(
        self, weight: int | None, person: int | None = None, cost: Cost = EACH, step: int = 1
    ) -> Judge:
        applies = 1 if person is None else self.used[person]
        self.judges.append(Judge(self, weight, cost, step, applies))
        return self.judges[-1]

    def decide(self, person: int, day: int, test: Callable[[Duty], bool]) -> Literal:
        """A new decision, or whether one of the day's duties passes the test if they are known."""
        if day >= 0 and self._roster is None:
            self.decisions.append(self.new())
            return self.decisions[-1]
        line = self.ward.people[person].history if day < 0 else self._roster[person]
        return int(any(map(test, line.get(day, ()))))

    def works(self, person: int, day: int, shift: Shift, role: str | None = None) -> Literal:
        roles = self.roles[person, day, shift]
        return roles.get(role, 0) if role else self.one_of(roles.values())

    def shifts(self, person: int, day: int, selector: Selector) -> list[tuple[Shift, Literal]]:
        """Each shift that the selector names on that day, and whether it is worked."""
        if not selector.includes(self.ward.weekday(day)):
            return []
        named = filter(selector.names, self.shape.shifts)
        return [(shift, self.works(person, day, shift, selector.role)) for shift in named]

    def matches(self, person: int, day: int, selector: Selector) -> Literal:
        key = person, day, selector
        if key not in self._matches:
            join = self.one_of if self.shape.shifts_a_day == 1 else self.any_of
            some = join(works for _, works in self.shifts(person, day, selector))
            self._matches[key] = no(some) if selector.negated else some
        return self._matches[key]

    def timed(self) -> Iterator[tuple[int, int, int, Shift]]:
        """The start, end and day of every shift of the known days, in order of time."""
        for day in self.ward.known:
            for shift in sorted(self.shape.shifts, key=lambda shift: shift.start):
                yield day * DAY + shift.start, day * DAY + shift.end, day, shift

    def breaking(self, person: int, day: int, shift: Shift, start: int, end: int) -> list[Literal]:
        """The breaks of a shift that would meet a time, in minutes from the start of the period."""
        return [
            taken
            for pause, starts in zip(shift.breaks, self.breaks[person, day, shift], strict=True)
            for at, taken in starts.items()
            if day * DAY + at < end and start < day * DAY + at + pause.minutes
        ]

    def roster(self, holds: Callable[[Literal], bool]) -> list[Line]:
        lines: list[Line] = [{} for _ in self.everyone]
        given = [key for key, literal in self.tasks.items() if holds(literal)]
        for (person, day, shift), roles in self.roles.items():
            for role in (role for role, literal in roles.items() if day >= 0 and holds(literal)):
                options = self.breaks[person, day, shift]
                breaks = tuple(at for starts in options for at in starts if holds(starts[at]))
                tasks = tuple(
                    task.name
                    for doer, task in given
                    if doer == person and shift.start <= task.start - day * DAY < shift.end
                )
                lines[person].setdefault(day, []).append(Duty(shift, role, breaks, tasks))
        return lines

    def _choose_shifts(self, person: int) -> None:
        skills = self.ward.people[person].skills
        roles = [role for role in ROLES if role in skills] if self.shape.roles else [None]
        for day in self.ward.known:
            for shift in self.shape.shifts:
                self._choose_shift(person, day, shift, roles)
            if day >= 0:
                shifts = count(works for _, works in self.shifts(person, day, WORK))
                self.judge(None).limit(shifts, None, self.shape.shifts_a_day)

    def _choose_shift(self, person: int, day: int, shift: Shift, roles: list[str | None]) -> None:
        self.roles[person, day, shift] = {
            role: self.decide(person, day, lambda duty, role=role: duty[:2] == (shift, role))
            for role in roles
        }
        self.breaks[person, day, shift] = [
            {
                at: self.decide(person, day, lambda d, at=at: d.shift == shift and at in d.breaks)
                for at in pause.starts
            }
            for pause in shift.breaks
        ]
        if day >= 0 and self._roster is None:
            for starts in self.breaks[person, day, shift]:
                self.cp.add_exactly_one([no(self.works(person, day, shift)), *starts.values()])

    def _keep_shifts_apart(self, person: int) -> None:
        judge = self.judge(None)
        for (_, end, day, shift), (start, _, later, other) in combinations(self.timed(), 2):
            if start < end and later >= 0 and (day != later or self.shape.shifts_a_day > 1):
                judge.breach([self.works(person, day, shift), self.works(person, later, other)])

    def _cover_demand(self) -> None:
        for row in self.ward.demand:
            selector = Selector(row.shifts, row.role)
            there = count(
                self.matches(number, row.day, selector)
                for number, person in enumerate(self.ward.people)
                if row.skill is None or row.skill in person.skills
            )
            self.judge(row.under).limit(there, row.min, None)
            self.judge(row.over).limit(there, None, row.max)
        costs = self.judge(1)
        for (person, day, _), roles in self.roles.items():
            for role, literal in roles.items():
                if role and day >= 0:
                    costs.pay([literal], self.ward.people[person].skills[role])

    def _grant_wishes(self) -> None:
        for request in self.ward.requests:
            selector = of(request.shift) if request.shift else WORK
            has = [self.matches(request.person, day, selector) for day in request.days]
            against = list(map(no, has)) if request.wanted else has
            for literal in [self.any_of(against)] if request.block else against:
                self.judge(request.weight, request.person).breach([literal])
        for leave in self.ward.leave:
            worked = no(self.matches(leave.person, leave.day, OFF))
            self.judge(leave.weight, leave.person).breach([worked])
        for lock in self.ward.locked:
            for shift, works in self.shifts(lock.person, lock.day, WORK):
                self.judge(None).breach([no(works) if shift.name in lock.shifts else works])
