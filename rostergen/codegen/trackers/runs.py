"""Runs of days or of weekends, alone or after another run."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.grid import Array
from rostergen.codegen.facts.prices import LARGEST, fitted, is_plain, level_from
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage, stage_of_days
from rostergen.codegen.trackers import series
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker
from rostergen.data.terms import Side, Terms
from rostergen.errors import InputError
from rostergen.lang.expr import Either
from rostergen.lang.overlap import may_overlap
from rostergen.lang.rules import Rule, Run, Shape, Weekends
from rostergen.lang.spec import Spec
from rostergen.solve.limits import SIDE_WORDS
from rostergen.solve.problem import EQUAL, LOWER

LONGEST_OVERLAPPING = 63


class RunTracker(RuleTracker):
    """At most one run is open at a time."""

    def __init__(self, rule: Rule, run: Run, spec: Spec) -> None:
        super().__init__(rule)
        self.run, self.stage = run, _stage(run, spec)
        self.weekends = run.of if isinstance(run.of, Weekends) else None
        self.kind = "weekend_run" if self.weekends else "run_after" if run.after else "run"
        self.words = (
            Field("length", "of the open run, up to `ceiling`"),
            Field("owed", "how far it is below `least`"),
        )
        self.fields = (
            Field("matches"),
            Field("ceiling", "longer runs act alike"),
            Field("least", "the largest minimum of any day"),
            Field("owes", "by a run that starts today: `least`, if its start is known"),
            Field("closed", "a run that is open tonight ends there"),
            LIMIT,
        )
        if self.weekends:
            self.words += (Field("worked", "this weekend, so far"),)
            self.fields += (Field("closes", "a weekend"),)
        if run.after:
            self.words += (series.WORD,)
            self.fields += series.FIELDS

    def facts(self, view: View) -> Facts:
        grid, run = view.grid, self.run
        facts = dict(series.series_facts(run.after, view)) if run.after else {}
        if isinstance(run.of, Weekends):
            days = grid.weekend(run.of.weekend)
            facts["matches"] = view.matches(run.of.weekend.selector) & days.inside
            facts["closes"] = days.closes
            first = days.closes & (np.cumsum(days.closes, axis=0) == 1)
        else:
            facts["matches"] = view.matches(run.of)
            first = grid.is_first
        least = view.least(self.rule)
        return facts | {
            "ceiling": self._ceiling(view),
            "least": least,
            "owes": least if run.closed_start or run.after else least * ~first,
            "closed": grid.is_last & run.closed_end,
            "limit": view.limit(self.rule),
        }

    def start(self, view: View) -> Mapping[str, int]:
        carry = view.person.carry.get(self.rule.name)
        if self.run.after or not carry or carry.start <= 0:
            return {}
        length = fitted(carry.start + view.grid.size, view.place(self.rule), "a run")
        length -= view.grid.size
        owed = max(0, view.least(self.rule) - length)
        return {"length": min(length, self._ceiling(view)), "owed": owed}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        sides = self.sides(view)
        if sides.under:
            length = Direction(EQUAL, "a new run would owe its whole minimum")
        elif sides.convex:
            length = Direction(LOWER, "the run has only a maximum")
        else:
            length = Direction(EQUAL, "the cost levels off, so a longer run may have less to pay")
        return {
            "length": length,
            "owed": Direction(LOWER, "it can only be charged"),
            "worked": Direction(EQUAL, "it decides whether the run goes on"),
            "series": series.DIRECTION,
        }

    def _ceiling(self, view: View) -> int:
        return min(max([1, *map(_steady_from, view.maximums(self.rule))]), LARGEST)


class BridgedRun(RunTracker):
    """A run that goes on across skipped or excused days, or is judged only once it has ended.

    Each day that ends a run sets `owed` for the next, so a run whose start is unknown owes nothing.
    """

    def __init__(self, rule: Rule, run: Run, spec: Spec) -> None:
        super().__init__(rule, run, spec)
        self.kind = "bridged_run"
        self.fields = (
            *(field for field in self.fields if field.name != "owes"),
            Field("opens", "a run that starts today has a known start"),
            Field("passed", "a run goes on across this day, or this weekend if it is free"),
        )

    def facts(self, view: View) -> Facts:
        grid, run = view.grid, self.run
        passed: Array | int = 0
        if run.exemption and self.weekends:
            passed = grid.weekend(self.weekends.weekend, view.leave(run.exemption.days)).has_leave
        elif run.exemption:
            passed = view.matches(run.exemption.days)
        limit = view.limit(self.rule)
        if run.open_end:
            limit[grid.past, :, SIDE_WORDS:] = 0  # a run that ends then lies in history
        opens = grid.is_first & run.closed_start
        return {**super().facts(view), "opens": opens, "passed": passed, "limit": limit}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        found = dict(super().directions(view))
        if self.sides(view).under:
            found["length"] = Direction(EQUAL, "without a run, nothing is owed")
        elif self.run.open_end:
            found["length"] = Direction(LOWER, "the run has only a maximum")
        return found

    def _ceiling(self, view: View) -> int:
        if not self.run.open_end:
            return super()._ceiling(view)
        levels = [(side.bound, level_from(side.price)) for side in view.maximums(self.rule)]
        return min(max([1, *(bound + (level or LARGEST) for bound, level in levels)]), LARGEST)


class OverlappingRuns(RuleTracker):
    """A run after a series whose own days may continue it, so that several can be open."""

    kind = "overlapping_runs"
    words = (
        Field("open", "a bit for each length below `ceiling` that an open run has", 2),
        Field("long_runs", "open, and at least `ceiling` long"),
        Field("beyond", "their days past it"),
        series.WORD,
    )
    fields = (
        Field("matches"),
        Field("ceiling"),
        Field("most_long", "more long runs act alike"),
        Field("squared", "whether `beyond` is kept"),
        Field("slope", "what each day of `beyond` adds today"),
        Field("closed", "runs that are open tonight end there"),
        LIMIT,
        *series.FIELDS,
    )

    def __init__(self, rule: Rule, run: Run, spec: Spec) -> None:
        super().__init__(rule)
        self.run, self.stage = run, _stage(run, spec)

    def facts(self, view: View) -> Facts:
        rule, run = self.rule, self.run
        assert run.after and not isinstance(run.of, Weekends)
        maximums = view.maximums(rule)
        steady = [
            s.bound if is_plain(s.price, Shape.SQUARED) else _steady_from(s) for s in maximums
        ]
        ceiling = min(max([1, view.least(rule), *steady]), view.grid.size)
        if ceiling > LONGEST_OVERLAPPING:
            raise InputError(
                f"{view.place(rule)}: several of its runs can be open at once, so its limits and"
                f" costs must settle within {LONGEST_OVERLAPPING} days"
            )

        def slope(terms: Terms | None) -> int:
            price = terms.over.price if terms and terms.over else None
            if price and is_plain(price, Shape.SQUARED):
                return 2 * view.prices.whole(price.weight, view.place(rule))
            return 0

        slopes = view.daily(rule, slope)
        return {
            **series.series_facts(run.after, view),
            "matches": view.matches(run.of),
            "ceiling": ceiling,
            "most_long": LARGEST if any(side.price for side in maximums) else bool(maximums),
            "squared": bool(slopes.any()),
            "slope": slopes,
            "closed": view.grid.is_last & run.closed_end,
            "limit": view.limit(rule),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {
            "open": Direction(EQUAL, "it is a set of lengths"),
            "long_runs": Direction(LOWER, "each can only be charged"),
            "beyond": Direction(LOWER, "it can only be charged"),
            "series": series.DIRECTION,
        }


def run_tracker(rule: Rule, run: Run, spec: Spec) -> RuleTracker:
    of = run.of
    if run.after and not isinstance(of, Weekends) and may_overlap(run.after.selector, of, spec):
        return OverlappingRuns(rule, run, spec)
    return (BridgedRun if run.exemption or run.open_end else RunTracker)(rule, run, spec)


def _stage(run: Run, spec: Spec) -> PricingStage:
    if isinstance(run.of, Weekends):
        return PricingStage.ROSTER_LINE
    series = [run.after.selector] * 2 if run.after else []
    held = Either((run.of, run.exemption.days)) if run.exemption else run.of
    return stage_of_days([*series, held, held], spec)


def _steady_from(maximum: Side) -> int:
    """The length from which each further day adds the same cost."""
    if maximum.price is None or is_plain(maximum.price, Shape.LINEAR):
        return maximum.bound
    level = level_from(maximum.price)
    return LARGEST if level is None else maximum.bound + level
