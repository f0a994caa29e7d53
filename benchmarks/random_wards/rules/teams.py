"""Rules across people."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from itertools import combinations

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Literal, count, no, weighted
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.selectors import WORK, Selector, of
from benchmarks.random_wards.ward import Person, Terms

Duty = list[tuple[Person, Literal]]  # everyone, and whether they are on duty


@dataclass(frozen=True)
class _Across(Rule):
    _: KW_ONLY
    each: str = "shift"  # or "day"
    selector: Selector = WORK
    table = "period"

    def clause(self) -> str:
        raise NotImplementedError

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        raise NotImplementedError

    def body(self) -> str:
        return f"on each {self.each} {self.selector}, {self.clause()}"

    def judge_by(self, model: Model, person: None, terms: Terms, judge: Judge) -> None:
        named = [of(shift.name) for shift in model.shape.shifts if self.selector.names(shift)]
        for day in range(model.ward.days):
            if self.selector.includes(model.ward.weekday(day)):
                for selector in named if self.each == "shift" else [self.selector]:
                    on = [model.matches(number, day, selector) for number in model.everyone]
                    duty = list(zip(model.ward.people, on, strict=True))
                    self.judge_duty(model, day, duty, terms, judge)


def _grouped(duty: Duty, key: Callable[[Person], str | None]) -> list[list[Literal]]:
    groups: dict[str | None, list[Literal]] = {}
    for person, on in duty:
        groups.setdefault(key(person), []).append(on)
    return [members for value, members in groups.items() if value is not None]


@dataclass(frozen=True)
class Agency(_Across):
    def clause(self) -> str:
        return f"people(staff.agency) {self.limit()}"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        judge.limit(count(on for person, on in duty if person.agency), terms.low, terms.high)


@dataclass(frozen=True)
class Ratio(_Across):
    juniors: int = 2  # for each of the others

    def clause(self) -> str:
        return f"people(staff.junior) <= {self.juniors} * people(not staff.junior)"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        judge.limit(weighted((1 if p.junior else -self.juniors, on) for p, on in duty), None, 0)


@dataclass(frozen=True)
class Returning(_Across):
    def clause(self) -> str:
        return f"returning {self.limit()}"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        if day - 1 in model.ward.known:
            back = (
                model.all_of([on, model.matches(number, day - 1, self.selector)])
                for number, (_, on) in enumerate(duty)
            )
            judge.limit(count(back), terms.low, terms.high)


@dataclass(frozen=True)
class Together(_Across):
    def clause(self) -> str:
        return "together by staff.team"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        for team in _grouped(duty, lambda person: person.team):
            for one, other in combinations(team, 2):
                judge.breach([one, no(other)])
                judge.breach([no(one), other])


@dataclass(frozen=True)
class Apart(_Across):
    def clause(self) -> str:
        return "apart by staff.home"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        for home in _grouped(duty, lambda person: person.home):
            judge.limit(count(home), None, 1)


@dataclass(frozen=True)
class Tutored(_Across):
    def clause(self) -> str:
        return "only with staff.tutors"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        for person, on in duty:
            if person.tutors:
                judge.breach([on, *(no(there) for p, there in duty if p.name in person.tutors)])


@dataclass(frozen=True)
class Supervised(_Across):
    def scope(self) -> str:
        return " for staff.junior"

    def clause(self) -> str:
        return "only with people(not staff.junior)"

    def judge_duty(self, model: Model, day: int, duty: Duty, terms: Terms, judge: Judge) -> None:
        alone = no(model.any_of(on for person, on in duty if not person.junior))
        for person, on in duty:
            if person.junior:
                judge.breach([on, alone])
