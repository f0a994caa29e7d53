"""Totals of shifts, days, paid time and weekends, over the period or over windows."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from random import Random

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Literal, no, weighted
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.selectors import OFF, WORK, Selector
from benchmarks.random_wards.ward import Terms, Ward

Amounts = list[tuple[int, Literal]]


@dataclass(frozen=True)
class Total(Rule):
    """`lows` and `highs` are distances from a person's part of the hidden roster's total."""

    selector: Selector = WORK
    per: int = 0  # the days of a block, where 7 is a calendar week
    rolling: int = 0

    def quantity(self) -> str:
        return f"count {self.selector}"

    def amounts(self, model: Model, person: int, day: int) -> Amounts:
        if self.selector.negated:
            return [(1, model.matches(person, day, self.selector))]
        return [(1, works) for _, works in model.shifts(person, day, self.selector)]

    def body(self) -> str:
        scope = f" in any {self.rolling} days" if self.rolling else ""
        if self.per:
            scope = " per week" if self.per == 7 else f" per {self.per} days"
        return f"{self.quantity()}{scope} {self.limit()}"

    def windows(self, ward: Ward) -> list[range]:
        if self.rolling:
            return [range(day + 1 - self.rolling, day + 1) for day in range(ward.days)]
        if self.per == 7:
            return ward.weeks()
        length = self.per or ward.days
        return [range(day, day + length) for day in range(0, ward.days, length)]

    def within(self, model: Model, person: int, days: range) -> Amounts:
        known = (day for day in days if day in model.ward.known)
        return [amount for day in known for amount in self.amounts(model, person, day)]

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        for number, days in enumerate(self.windows(model.ward)):
            start, debit = (0, 0) if number else (terms.start, terms.debit)
            past = weighted(self.within(model, person, range(days.start, 0)), start).most
            whole = days[0] in model.ward.known and days[-1] in model.ward.known
            low = terms.low + debit if whole and terms.low is not None else None
            high = None if terms.high is None else max(terms.high + debit, past)
            judge.limit(weighted(self.within(model, person, days), start), low, high)

    def draw(self, random: Random, hidden: Model, weight: int | None) -> list[Terms]:
        ward = hidden.ward
        values = [
            [weighted(self.within(hidden, person, days)).most for days in self.windows(ward)]
            for person in hidden.everyone
        ]
        typical = sum(sorted(own)[len(own) // 2] for own in values)
        all_fte = sum(person.fte for person in ward.people)
        drawn = super().draw(random, hidden, weight)
        for terms, person, own in zip(drawn, ward.people, values, strict=True):
            part = 1 / len(values) if self.selector.negated else person.fte / all_fte
            middle = round(typical * part)
            if terms.low is not None:
                terms.low = max(0, middle - terms.low)
                terms.low = min(terms.low, *own) if weight is None else terms.low
            if terms.high is not None:
                terms.high += middle
                if weight is None or self.cost.hard_over:
                    terms.high = max(terms.high, *own)
            if weight and not (self.rolling or self.cost.hard_over) and random.random() < 0.15:
                carried = random.choice((1, 2)) * (240 if self.in_time else 1)
                terms.start, terms.debit = random.choice(((carried, 0), (0, carried)))
        return drawn


@dataclass(frozen=True)
class Days(Total):
    def quantity(self) -> str:
        return f"count days {self.selector}"

    def amounts(self, model: Model, person: int, day: int) -> Amounts:
        return [(1, model.matches(person, day, self.selector))]


@dataclass(frozen=True)
class Paid(Total):
    in_time = True

    def quantity(self) -> str:
        return "paid time" if self.selector == WORK else f"paid time of {self.selector}"

    def amounts(self, model: Model, person: int, day: int) -> Amounts:
        paid = [(shift.paid, works) for shift, works in model.shifts(person, day, self.selector)]
        if self.selector == WORK:
            leave = (row.paid for row in model.ward.leave if (row.person, row.day) == (person, day))
            paid += [(minutes, model.matches(person, day, OFF)) for minutes in leave]
        return paid


def weekends_text(selector: Selector) -> str:
    return {WORK: "weekends worked", OFF: "weekends off"}.get(selector, f"weekends with {selector}")


@dataclass(frozen=True)
class Weekends(Total):
    """Over the whole period."""

    def quantity(self) -> str:
        return f"count {weekends_text(self.selector)}"

    def amounts(self, model: Model, person: int, day: int) -> Amounts:
        days = next((days for days in model.ward.weekends() if days[-1] == day), None)
        if days is None:
            return []
        if self.selector == OFF:
            return [(1, model.all_of(model.matches(person, d, OFF) for d in days))]
        # A worked weekend counts on its first day that matches, which may lie in history.
        before = model.any_of(model.matches(person, d, self.selector) for d in days if d < 0)
        within = model.any_of(model.matches(person, d, self.selector) for d in days if d >= 0)
        return [(1, model.all_of([no(before), within]))]


@dataclass(frozen=True)
class FairShare(Total):
    """Of the demand for one shift."""

    def limit(self) -> str:
        return "in fair share by staff.fte"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        ward = model.ward
        rows = [row for row in ward.demand if row.shifts == self.selector.shifts]
        asked = sum(
            max((row.min or 0 for row in rows if row.day == day), default=0)
            for day in range(ward.days)
        )
        share = Fraction(asked * ward.people[person].fte, sum(p.fte for p in ward.people))
        value = weighted(self.within(model, person, range(ward.days)))
        judge.limit(value, floor(share), ceil(share))

    def draw(self, random: Random, hidden: Model, weight: int | None) -> list[Terms]:
        return Rule.draw(self, random, hidden, weight)
