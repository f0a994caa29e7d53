"""Patterns of days, whole weekends, and work cycles."""

from dataclasses import dataclass
from random import Random

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Literal, count, known, no, weighted
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.selectors import WORK, Selector
from benchmarks.random_wards.ward import WEEKDAYS, Terms


def _text(pattern: tuple[Selector, ...]) -> str:
    return " then ".join(map(str, pattern))


@dataclass(frozen=True)
class Pattern(Rule):
    """`first` is never worked, or is always followed by `then`, as `weekday` is if given."""

    first: tuple[Selector, ...] = ()
    then: tuple[Selector, ...] = ()
    weekday: int | None = None

    def body(self) -> str:
        if self.weekday is not None:
            return f"on {WEEKDAYS[self.weekday]}, always {_text(self.then)}"
        if self.then:
            return f"after {_text(self.first)}, always {_text(self.then)}"
        return f"never {_text(self.first)}"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        ward, pattern = model.ward, self.first + self.then
        for day in range(max(-ward.history_days, 1 - len(pattern)), ward.days + 1 - len(pattern)):
            if self.weekday in (None, ward.weekday(day)):
                days = [model.matches(person, day + n, each) for n, each in enumerate(pattern)]
                first, then = days[: len(self.first)], days[len(self.first) :]
                judge.breach([*first, no(model.all_of(then))] if then else first)


@dataclass(frozen=True)
class CompleteWeekends(Rule):
    def body(self) -> str:
        return "complete weekends"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        for days in (days for days in model.ward.weekends() if days[-1] >= 0):
            works = [0, *(model.matches(person, day, WORK) for day in days), 0]
            blocks = [
                (
                    len(days) - length,
                    [no(works[at - 1]), *works[at:][:length], no(works[at + length])],
                )
                for length in range(1, len(days))
                for at in range(1, len(days) + 2 - length)
            ]
            judge.limit(weighted((miss, model.all_of(block)) for miss, block in blocks), None, 0)


@dataclass(frozen=True)
class IdenticalWeekends(Rule):
    def body(self) -> str:
        return "identical weekends"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        for days in (days for days in model.ward.weekends() if days[-1] >= 0):
            lacks = []
            for shift in model.shape.shifts:
                works = [model.works(person, day, shift) for day in days]
                lacks += [model.all_of([model.any_of(works), no(each)]) for each in works]
            judge.limit(count(lacks), None, 0)


@dataclass(frozen=True)
class Cycle(Rule):
    """The period must hold the cycle twice, so that its groups can be told apart."""

    pattern: tuple[Selector, ...]

    def body(self) -> str:
        return f"repeat {_text(self.pattern)}, in group staff.group"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        groups, fixed = range(len(self.pattern)), model.ward.people[person].group
        possible: list[Literal] = [int(fixed in (None, group + 1)) for group in groups]
        member: list[Literal] = list(possible)
        for day in model.ward.known:
            fits = [
                model.matches(person, day, self.pattern[(g + day) % len(groups)]) for g in groups
            ]
            if fixed:
                judge.breach([int(day >= 0), no(fits[fixed - 1])])
            elif day == 0 and terms.weight is None and not all(map(known, fits)):
                member = self._choose_group(model, person, possible, judge)
                break
            else:
                kept = [model.all_of(both) for both in zip(possible, fits, strict=True)]
                missed, none = no(model.any_of(kept)), no(model.any_of(fits))
                judge.breach([int(day >= 0), missed])
                possible = [
                    model.any_of([keeps, model.all_of([missed, fit]), none])
                    for keeps, fit in zip(kept, fits, strict=True)
                ]
                completing = (-1 - day) % len(groups)
                member[completing] = possible[completing]
        model.groups[person] = [model.all_of([each, model.used[person]]) for each in member]

    def _choose_group(
        self, model: Model, person: int, possible: list[Literal], judge: Judge
    ) -> list[Literal]:
        """A hard cycle needs no memory: the person follows one group throughout."""
        member = [model.new() if allowed else 0 for allowed in possible]
        judge.limit(count(member), 1, 1)
        for group, follows in enumerate(member):
            for day in range(model.ward.days):
                wanted = self.pattern[(group + day) % len(member)]
                judge.breach([follows, no(model.matches(person, day, wanted))])
        return member


@dataclass(frozen=True)
class Groups(Rule):
    """It follows its cycle in the shape. `lows` and `highs` are distances from an even split."""

    cycle: Cycle
    table = "period"

    def body(self) -> str:
        return f"each group of {self.cycle.name} {self.limit()}"

    def draw(self, random: Random, hidden: Model, weight: int | None) -> list[Terms]:
        even, left = divmod(len(hidden.everyone), len(self.cycle.pattern))
        low, high = even - random.choice(self.lows), even + bool(left) + random.choice(self.highs)
        return [Terms(max(0, low), high, weight)]

    def judge_by(self, model: Model, person: None, terms: Terms, judge: Judge) -> None:
        for members in zip(*model.groups.values(), strict=True):
            judge.limit(count(members), terms.low, terms.high)
