"""Work by the clock: within a window of hours, and within days of leave."""

from collections.abc import Mapping

import numpy as np

from rostergen.codegen.facts.grid import by_day, side_by_side
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers.base import LIMIT, Direction, Facts, Field, RuleTracker
from rostergen.data.calendar import DAY
from rostergen.data.terms.leave import minutes_during
from rostergen.lang.overlap import shifts_matched
from rostergen.lang.rules import During, Rule, TimeInWindow
from rostergen.lang.spec import Spec
from rostergen.solve.problem import LOWER

_CLOCK_CHANGE = 120  # minutes; no zone moves its clocks by more


class TimeInWindowTracker(RuleTracker):
    """Keeps a sum for each window that may end with a shift on one of the coming days."""

    kind = "time_in_window"

    def __init__(self, rule: Rule, body: TimeInWindow, spec: Spec) -> None:
        super().__init__(rule)
        self.body = body
        shifts = ((n, spec.shifts[n]) for n in shifts_matched(body.selector, spec))
        counted = {n: shift for n, shift in shifts if shift.end and shift.paid != 0}
        self._counted = list(counted)
        ends = {shift.at(times).end or 0 for shift in counted.values() for times in shift.timings}
        self._clocks = clocks = sorted(ends) or [0]
        reach = body.minutes + clocks[-1] - clocks[0] + (_CLOCK_CHANGE if spec.timezone else 0)
        self.ends, self.days = len(clocks), max(1, (reach - 1) // DAY)
        note = "so far, by coming day and then by the time at which the window ends"
        self.words = (Field("sums", note, self.days * self.ends),)
        self.fields = (
            Field(
                "amount", "for today's windows, and then as in `sums`", (self.days + 1) * self.ends
            ),
            Field("judged", "whether a shift ends at that time", self.ends),
            Field("safe", "the lowest maximum of any day"),
            Field("most", "the largest amount of any day"),
            LIMIT,
        )

    def facts(self, view: View) -> Facts:
        grid, calendar = view.grid, view.grid.calendar
        clock = grid.clock[1] * np.isin(grid.shift, self._counted)
        clock = clock * grid.duty_matches(self.body.selector, view.person)
        days = grid.day.ravel().tolist() if grid.ward.spec.timezone else [0]
        amounts = []
        for ahead in range(self.days + 1):
            for end in self._clocks:
                closes = by_day(
                    [calendar.time(d + ahead, end) - calendar.midnight(d) for d in days]
                )
                opens = closes - self.body.minutes
                inside = np.minimum(grid.end, closes) - np.maximum(grid.start, opens)
                counted = np.maximum(np.minimum(inside, grid.paid), 0) * (clock > 0)
                amounts.append(counted.sum(axis=2, keepdims=True))
        amount = side_by_side(amounts)
        judged = [np.any((clock == end) & (clock > 0), 2, keepdims=True) for end in self._clocks]
        return {
            "amount": amount,
            "judged": side_by_side(judged),
            "safe": min(side.bound for side in view.maximums(self.rule)),
            "most": int(amount.max()),
            "limit": view.limit(self.rule),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"sums": Direction(LOWER, "the window has only a maximum")}


class DuringTracker(RuleTracker):
    """Leave is known beforehand, so each choice is judged alone."""

    kind = "miss"
    stage = PricingStage.ON_STRETCH
    fields = (Field("miss"), LIMIT)

    def __init__(self, rule: Rule, body: During) -> None:
        super().__init__(rule)
        self.body = body

    def is_on(self, view: View) -> bool:
        return super().is_on(view) and bool(view.leave(self.body.leave))

    def facts(self, view: View) -> Facts:
        grid, leave = view.grid, view.leave(self.body.leave)
        spec = grid.ward.spec
        minutes = np.zeros((grid.size, len(grid.timings)), dtype=np.int64)
        before = {day - back - 1 for day in leave for back in range(spec.days_reached)}
        ends = [duty.clock(spec)[1] or 0 for duty in grid.timings]
        late = [(n, duty) for n, duty in enumerate(grid.timings) if ends[n] > DAY - _CLOCK_CHANGE]
        for day in before.intersection(range(grid.ward.days)):
            for timing, duty in late:
                minutes[grid.past + day, timing] = minutes_during(grid.calendar, day, duty, leave)
        by_slot = grid.of_timings(minutes) * grid.duty_matches(self.body.shifts, view.person)
        return {"miss": by_slot.sum(axis=2, keepdims=True), "limit": view.limit(self.rule)}
