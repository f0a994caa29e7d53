"""Time between shifts. All times count from the midnight that opens the day being played."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.prices import level_from
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers import series
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker, Tracker
from rostergen.lang.rules import Rest, Rule
from rostergen.solve.problem import HIGHER, LOWER

_SOONER = Direction(LOWER, "being free sooner never hurts")


def _clock_fields(slots: int) -> tuple[Field, ...]:
    return (
        Field("shifts"),
        Field("start", entries=slots),
        Field("end", entries=slots),
        Field("minutes", "in this day"),
        Field("least", "the largest minimum of any day"),
        LIMIT,
    )


def _clock_facts(rule: Rule, view: View) -> dict[str, np.ndarray | int]:
    grid = view.grid
    return {
        "shifts": grid.shifts,
        "start": grid.start,
        "end": grid.end,
        "minutes": grid.minutes,
        "least": view.least(rule),
        "limit": view.limit(rule),
    }


class RestTracker(RuleTracker):
    def __init__(self, rule: Rule, rest: Rest, slots: int) -> None:
        super().__init__(rule)
        self.rest = rest
        self.kind = "rest_after" if rest.after else "rest"
        # The least time between any two shifts is one of the paper's parameters of on-stretches.
        plain = not rest.after and not rest.before
        self.stage = PricingStage.ON_STRETCH if plain else PricingStage.WORK_STRETCH
        self.words = (Field("rested", "when the rest since the last shift reaches `least`"),)
        self.fields = _clock_fields(slots)
        if rest.before:
            self.fields += (Field("judged", entries=slots),)
        if rest.after:
            self.words += (Field("pending", "the same, for a series that goes on"), series.WORD)
            self.fields += series.FIELDS

    def is_on(self, view: View) -> bool:
        return bool(view.minimums(self.rule))

    def facts(self, view: View) -> Facts:
        facts = _clock_facts(self.rule, view)
        if self.rest.before:
            facts["judged"] = view.grid.duty_matches(self.rest.before, view.person)
        if self.rest.after:
            facts |= series.series_facts(self.rest.after, view)
        return facts

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"rested": _SOONER, "pending": _SOONER, "series": series.DIRECTION}


class LongestRestTracker(RuleTracker):
    kind = "longest_rest"
    words = (
        Field("free_since", "within this week, and at most `least` ago"),
        Field("longest", "this week, up to `least`"),
    )

    def __init__(self, rule: Rule, slots: int) -> None:
        super().__init__(rule)
        self.fields = (
            *_clock_fields(slots),
            Field("useful", "shorter rests are all as bad as none"),
            Field("closes", "a week"),
        )

    def facts(self, view: View) -> Facts:
        grid = view.grid
        closes = (grid.weekday + 1) % 7 == grid.ward.spec.week_starts
        useful = [
            0 if (level := level_from(side.price)) is None else side.bound - level + 1
            for side in view.minimums(self.rule)
        ]
        return _clock_facts(self.rule, view) | {
            "limit": view.limit(self.rule) * (closes & (grid.day - 6 >= -grid.past)),
            "useful": max(0, min(useful, default=0)),
            "closes": closes,
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"free_since": _SOONER, "longest": Direction(HIGHER, "it has only a minimum")}


class NoOverlap(Tracker):
    """The part of the built-in rule `shifts` that spans two days."""

    kind = "no_overlap"
    stage = PricingStage.ON_STRETCH
    words = (Field("busy", "until when yesterday's work lasts"),)
    fields = (
        Field("free", "until when today's work leaves room for that"),
        Field("spill", "the next `busy`"),
    )

    def __init__(self) -> None:
        super().__init__("shifts")

    def is_on(self, view: View) -> bool:
        grid = view.grid
        earliest = grid.start[:, grid.filled[0]].min(initial=grid.end.max())
        return bool(grid.end.max() - grid.minutes.min() > earliest)

    def facts(self, view: View) -> Facts:
        grid = view.grid
        spill = grid.end.max(axis=2, keepdims=True) - grid.minutes
        starts = np.where(grid.end > grid.start, grid.start, spill.max())
        free = starts.min(axis=2, keepdims=True, initial=spill.max())
        return {"free": free, "spill": spill * (spill > max(free.min(), 0))}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"busy": _SOONER}
