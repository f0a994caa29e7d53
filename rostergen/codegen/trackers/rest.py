"""Time between shifts. All times count from the midnight that opens the day being played."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid, by_day
from rostergen.codegen.facts.prices import level_from
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers import series
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker, Tracker
from rostergen.data.calendar import DAY
from rostergen.data.terms.blocks import Blocks
from rostergen.lang.rules import LongestRest, Rest, Rule
from rostergen.lang.spec import Spec
from rostergen.solve.problem import HIGHER, LOWER

_SOONER = Direction(LOWER, "being free sooner never hurts")


def shift_fields(slots: int) -> tuple[Field, ...]:
    return (
        Field("shifts"),
        Field("start", entries=slots),
        Field("end", entries=slots),
        Field("minutes", "in this day"),
    )


def shift_facts(view: View) -> dict[str, Array | int]:
    """The times of the shifts that interrupt rest."""
    work = view.grid.work
    return {
        "shifts": work.shifts,
        "start": work.start,
        "end": work.end,
        "minutes": view.grid.minutes,
    }


def _clock_fields(slots: int) -> tuple[Field, ...]:
    return (*shift_fields(slots), Field("least", "the largest minimum of any day"), LIMIT)


def _clock_facts(rule: Rule, view: View) -> dict[str, Array | int]:
    return shift_facts(view) | {"least": view.least(rule), "limit": view.limit(rule)}


def _telling_times(grid: Grid, least: int) -> dict[str, Array]:
    """Starts and ends, with those that cannot shorten a rest made alike, for one shift a day.

    A flexible shift has many of both, and each would otherwise be a state or an option of its own.
    """
    start, end = grid.work.start, grid.work.end
    rested = end + least - grid.minutes  # on tomorrow's clock
    earliest = start[end > 0].min(initial=rested.max())
    return {
        "start": np.minimum(start, max(rested.max(), 0)),
        "end": np.where(rested > earliest, end, grid.minutes - least),
    }


class RestTracker(RuleTracker):
    def __init__(self, rule: Rule, rest: Rest, slots: int) -> None:
        super().__init__(rule)
        self.rest = rest
        self.kind = "rest_after" if rest.after else "rest"
        # The least time between any two shifts is one of the paper's parameters of on-stretches.
        plain = not (rest.after or rest.before or rest.after_each)
        self.stage = PricingStage.ON_STRETCH if plain else PricingStage.WORK_STRETCH
        self.words = (Field("rested", "when the rest since the last shift reaches `least`"),)
        self.fields = _clock_fields(slots)
        if rest.before:
            self.fields += (Field("judged", entries=slots),)
        if rest.after_each:
            self.fields += (Field("earns", "whether the rest after it is judged", slots),)
        if rest.after:
            self.words += (Field("pending", "the same, for a series that goes on"), series.WORD)
            self.fields += series.FIELDS

    def is_on(self, view: View) -> bool:
        return bool(view.minimums(self.rule))

    def facts(self, view: View) -> Facts:
        facts = _clock_facts(self.rule, view)
        if chosen := self.rest.before or self.rest.after_each:
            matches = view.grid.duty_matches(chosen, view.person)
            facts["judged"] = facts["earns"] = np.take_along_axis(matches, view.grid.work.order, 2)
        if self.rest.after:
            facts |= series.series_facts(self.rest.after, view)
        elif view.grid.ward.spec.is_flexible and view.grid.ward.spec.work_a_day == 1:
            facts |= _telling_times(view.grid, view.least(self.rule))
        return facts

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"rested": _SOONER, "pending": _SOONER, "series": series.DIRECTION}


class LongestRestTracker(RuleTracker):
    """Keeps the longest rest so far in each of the windows that hold today."""

    def __init__(self, rule: Rule, body: LongestRest, spec: Spec) -> None:
        super().__init__(rule)
        self.scope = body.scope
        self.windows = body.scope.length if body.scope.rolls else 1
        # With one window at a time, and no shift that outlasts the next day, more can be forgotten.
        simple = self.windows == 1 and spec.days_reached == 1
        self.kind = "longest_rest" if simple else "longest_rests"
        self.starts_after_midnight = any(
            shift.flexible and shift.flexible.starts[-1] >= DAY for shift in spec.shifts
        )
        self.words = (
            Field("free_since", "at most `least` ago"),
            Field("longest", "in each window, up to `least`", None if simple else self.windows),
        )
        self.fields = (
            *_clock_fields(spec.shifts_a_day),
            Field("useful", "shorter rests are all as bad as none"),
            Field("closes", "the oldest window"),
        )
        if not simple:
            self.fields += (Field("opens", "each window, at most `least` ago", self.windows),)

    def facts(self, view: View) -> Facts:
        grid, blocks = view.grid, Blocks(view.grid.calendar, self.scope)
        days = grid.day.ravel().tolist()
        numbers = np.array([blocks.number(day) for day in [*days, days[-1] + 1]])
        closes = by_day(np.diff(numbers) > 0)
        # The windows that hold a day open with its own block, and with the ones before that.
        earliest = numbers[0] + 1 - self.windows
        firsts = [blocks.start(number) for number in range(earliest, numbers[-1] + 1)]
        held = (numbers[:-1] - numbers[0])[:, np.newaxis] + np.arange(self.windows)
        known = by_day(np.array(firsts)[held[:, 0]] >= -grid.past)
        opens = by_day(np.array([grid.calendar.midnight(first) for first in firsts])[held])
        useful = [
            0 if (level := level_from(side.price)) is None else side.bound - level + 1
            for side in view.minimums(self.rule)
        ]
        return _clock_facts(self.rule, view) | {
            "limit": view.limit(self.rule) * (closes & known),
            "useful": max(0, min(useful, default=0)),
            "closes": closes,
            "opens": np.maximum(opens - grid.midnight, -view.least(self.rule)),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"free_since": _SOONER, "longest": Direction(HIGHER, "it has only a minimum")}


class NoOverlap(Tracker):
    """The part of the built-in rule `shifts` that spans days, for work or else for standby."""

    kind = "no_overlap"
    stage = PricingStage.ON_STRETCH
    words = (Field("busy", "until when earlier days' work lasts"),)

    def __init__(self, spec: Spec, standby: bool) -> None:
        super().__init__("standby" if standby else "shifts")
        self.standby, self.outlasts_a_day = standby, spec.days_reached > 1
        self.fields = (
            Field("free", "until when today's work leaves room for that"),
            Field("spill", "the next `busy`"),
            *[Field("minutes", "in this day")] * self.outlasts_a_day,
        )

    def is_on(self, view: View) -> bool:
        start, end = self._times(view)
        earliest = start[end > start].min(initial=end.max())
        return bool(end.max() - view.grid.minutes.min() > earliest)

    def facts(self, view: View) -> Facts:
        (start, end), minutes = self._times(view), view.grid.minutes
        spill = end.max(axis=2, keepdims=True) - minutes
        free = np.where(end > start, start, spill.max()).min(2, keepdims=True, initial=spill.max())
        return {"free": free, "spill": spill * (spill > max(free.min(), 0)), "minutes": minutes}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"busy": _SOONER}

    def _times(self, view: View) -> tuple[Array, Array]:
        own = view.grid.standby == self.standby
        return view.grid.start * own, view.grid.end * own
