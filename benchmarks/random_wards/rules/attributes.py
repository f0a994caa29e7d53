"""Three rules that are written with attributes. They are modelled for one shift a day only."""

from dataclasses import dataclass

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Sum, count, no, weighted
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.selectors import OFF, WORK
from benchmarks.random_wards.ward import DAY, Terms


@dataclass(frozen=True)
class _OnStretch(Rule):
    """A maximum on what the days of each on-stretch add up to."""

    def update(self) -> str:
        raise NotImplementedError

    def added(self, model: Model, person: int, day: int) -> Sum:
        raise NotImplementedError

    def body(self) -> str:
        return f"onstretch.{self.name} {self.limit()}"

    def text(self) -> str:
        return f"onstretch {{ {self.name}: {self.update()} }}\n{super().text()}"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        value = Sum(0, 0, 0)
        for day in model.ward.known:
            works = model.matches(person, day, WORK)
            added = self.added(model, person, day)
            value = model.only_if(works, Sum(*(a + b for a, b in zip(value, added, strict=True))))
            if day >= 0:
                ends = model.matches(person, day + 1, OFF) if day + 1 < model.ward.days else 1
                judge.limit(value, None, terms.high, when=ends)


@dataclass(frozen=True)
class Changes(_OnStretch):
    def update(self) -> str:
        return f"starts 0, then {self.name} + (shift.type != last.type)"

    def added(self, model: Model, person: int, day: int) -> Sum:
        if day - 1 not in model.ward.known:
            return count([])
        same = model.any_of(
            model.all_of([model.works(person, day - 1, shift), works])
            for shift, works in model.shifts(person, day, WORK)
        )
        return count([model.all_of([model.matches(person, day - 1, WORK), no(same)])])


@dataclass(frozen=True)
class Load(_OnStretch):
    def update(self) -> str:
        return "sum (if shift is Night then 2 else 1)"

    def added(self, model: Model, person: int, day: int) -> Sum:
        shifts = model.shifts(person, day, WORK)
        return weighted((2 if shift.name == "Night" else 1, works) for shift, works in shifts)


@dataclass(frozen=True)
class Rotation(Rule):
    in_time = True

    def body(self) -> str:
        return f"shift.start - last.start {self.limit()}"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        for day in range(0 if model.ward.history_days else 1, model.ward.days):
            for last, before in model.shifts(person, day - 1, WORK):
                for shift, works in model.shifts(person, day, WORK):
                    judge.breach([before, works], terms.low - (DAY + shift.start - last.start))
