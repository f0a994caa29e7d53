"""A roster whose breaks and tasks are being moved, with the cover that it gives."""

from collections import defaultdict
from collections.abc import Iterator

from rostergen.data.calendar import DAY
from rostergen.data.terms.workload import STEP, Curve
from rostergen.data.ward import Duty, Roster, Ward
from rostergen.reoptimisation.timed_work import task_prices
from rostergen.score import Scorer, task_holders

Slot = tuple[int, int, int]  # a person, a day, and a position among that day's duties


class WorkingRoster:
    def __init__(self, ward: Ward, roster: Roster) -> None:
        self.ward, self.scorer, self.lines = ward, Scorer(ward), list(map(list, roster))
        self.calendar, self.prices = self.scorer.book.calendar, task_prices(ward)
        self.holders = list(map(len, task_holders(ward, roster)))
        self.needs = [need for _, need in self.scorer.workload.needs if need.weight != 0]
        self.ceilings = [most for _, most in self.scorer.workload.ceilings if most.weight != 0]
        curves = {need.curve for need in (*self.needs, *self.ceilings)}
        timelines = self.scorer.timelines(roster)
        self.cover = {curve: self.scorer.workload.cover(curve, timelines) for curve in curves}
        self.tasks_on: dict[int, list[int]] = defaultdict(list)
        for position, task in enumerate(ward.tasks):
            self.tasks_on[task.day + task.start // DAY].append(position)

    def resting(self, slot: Slot, duty: Duty) -> Iterator[tuple[Curve, int]]:
        """The steps that the duty would cover but for its breaks."""
        person, day, _ = slot
        opens, closes = self.calendar.interval(day, duty)
        steps = {
            step
            for start, end in self.calendar.breaks(day, duty)
            for step in range(start // STEP, -(-end // STEP) if start < end else 0)
            if opens <= step * STEP <= closes - STEP
        }
        for curve, cover in self.cover.items():
            if curve.counts(self.ward, self.ward.staff[person], duty.role):
                yield from ((curve, step) for step in sorted(steps) if step < len(cover))

    def duty(self, slot: Slot) -> Duty:
        return self.lines[slot[0]][slot[1]][slot[2]]

    def put(self, slot: Slot, duty: Duty) -> None:
        person, day, at = slot
        for each, sign in (self.duty(slot), -1), (duty, 1):
            for task in each.tasks:
                self.holders[task] += sign
            for curve, step in self.resting(slot, each):
                self.cover[curve][step] -= sign
        duties = self.lines[person][day]
        self.lines[person][day] = (*duties[:at], duty, *duties[at + 1 :])
