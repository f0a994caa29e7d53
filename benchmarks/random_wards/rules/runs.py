"""Runs of days and of weekends, and the run that follows a series."""

from dataclasses import dataclass
from itertools import pairwise

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import Literal, no
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.rules.totals import weekends_text
from benchmarks.random_wards.selectors import OFF, WORK, Selector
from benchmarks.random_wards.ward import Terms


@dataclass(frozen=True)
class Run(Rule):
    selector: Selector = WORK
    closed: bool = False

    def body(self) -> str:
        return f"run of {self.selector} {self.limit()}" + ", closed at both ends" * self.closed

    def sequence(self, model: Model, person: int) -> tuple[list[Literal], int]:
        """Whether each place matches, and how many of the places lie in history."""
        days = [model.matches(person, day, self.selector) for day in model.ward.known]
        return days, model.ward.history_days

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        places, past = self.sequence(model, person)
        if terms.high is not None:
            _charge_long(places, past, terms.high, judge)
        for length in range(1, terms.low or 0):
            for first in range(max(0, past - length), len(places) - length + 1):
                after = first + length
                edges = [no(places[at]) for at in (first - 1, after) if 0 <= at < len(places)]
                if len(edges) == 2 or self.closed:
                    judge.breach([*edges, *places[first:after]], terms.low - length)


def _charge_long(places: list[Literal], past: int, high: int, judge: Judge) -> None:
    """Each place of the period pays the rise in cost that it causes."""
    if judge.weight is None or judge.cost.hard_over:
        for last in range(max(past, high), len(places)):
            judge.pay(places[last - high : last + 1], None)
        return
    rises = [0, *(judge.price(miss + 1) - judge.price(miss) for miss in range(len(places)))]
    for miss, (lower, rise) in enumerate(pairwise(rises), 1):
        for last in range(max(past, high + miss - 1), len(places)):
            first = last + 1 - high - miss
            if judge.cost.convex:  # every longer run pays this too, so its start does not matter
                judge.pay(places[first : last + 1], rise - lower)
            else:
                judge.pay([no(places[first - 1]) if first else 1, *places[first : last + 1]], rise)


@dataclass(frozen=True)
class WeekendRun(Run):
    def body(self) -> str:
        return f"run of {weekends_text(self.selector)} {self.limit()}"

    def sequence(self, model: Model, person: int) -> tuple[list[Literal], int]:
        weekends = model.ward.weekends()
        join = model.all_of if self.selector == OFF else model.any_of
        places = [join(model.matches(person, d, self.selector) for d in days) for days in weekends]
        return places, sum(days[-1] < 0 for days in weekends)


def series_text(series: Selector, least: int) -> str:
    return f"after {least} or more {series}" if least > 1 else f"after {series}"


def series_ends(model: Model, person: int, series: Selector, least: int, day: int) -> list[Literal]:
    """What holds if a run of at least `least` days ends on this day, and the next day is known."""
    if day + 1 - least not in model.ward.known or day + 1 not in model.ward.known:
        return [0]
    run = [model.matches(person, day - back, series) for back in range(least)]
    return [*run, no(model.matches(person, day + 1, series))]


@dataclass(frozen=True)
class RunAfter(Rule):
    """It has a minimum only."""

    series: Selector
    selector: Selector = OFF
    least: int = 1

    def body(self) -> str:
        return f"{series_text(self.series, self.least)}, run of {self.selector} {self.limit()}"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        for day in model.ward.known:
            ends = series_ends(model, person, self.series, self.least, day)
            for length in range(terms.low):
                if 0 <= day + length + 1 < model.ward.days:
                    days = range(day + 1, day + length + 2)
                    *run, next_ = (model.matches(person, d, self.selector) for d in days)
                    judge.breach([*ends, *run, no(next_)], terms.low - length)
