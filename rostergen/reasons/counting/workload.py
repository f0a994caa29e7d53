"""A hard workload against the people who can be at work in each step."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from rostergen.data.terms.workload import STEP, Curve, covered_steps
from rostergen.reasons import wording
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.at_work import AtWork
from rostergen.reasons.counting.supply import CountedProof, Mask, Supply
from rostergen.reasons.stretches import WorkloadStretch
from rostergen.score.workload import clock_span

_MOST_LISTED = 200  # stretches; the first line names the days of the rest


def count_workload(supply: Supply) -> CountedProof | None:
    """Every stretch that fails, to spare a run for each."""
    by_day: dict[tuple[int, Curve], list[tuple[Condition, WorkloadStretch]]] = defaultdict(list)
    for condition in supply.conditions:
        if stretch := condition.stretch:
            by_day[stretch.day, stretch.curve].append((condition, stretch))
    hours, days = AtWork(supply), set()
    remarks: dict[Condition, str] = {}
    absent: dict[Condition, None] = {}
    for day, curve in sorted(by_day, key=lambda key: key[0]):
        today = _Day(supply, hours, day, curve)
        for condition, stretch in by_day[day, curve]:
            step = min(stretch.steps, key=today.people.__getitem__)
            if today.people[step] < stretch.people:
                days.add(day)
                if len(remarks) < _MOST_LISTED:
                    remarks[condition] = today.remark(step)
                    absent |= dict.fromkeys(today.against(step))
    if not days:
        return None
    message = f"The workload cannot be covered on {wording.days(supply.period, days)}."
    return CountedProof(message, [*remarks, *absent], remarks)


class _Day:
    def __init__(self, supply: Supply, hours: AtWork, day: int, curve: Curve) -> None:
        ward, self._calendar = supply.ward, supply.scorer.book.calendar
        self._hours, self._day, self._role = hours, day, curve.role
        self._first, after = (self._calendar.midnight(d) // STEP for d in (day, day + 1))
        starts = STEP * np.arange(self._first, after)
        self._counted = np.array([curve.counts(ward, person, curve.role) for person in ward.staff])
        self._held: dict[tuple[int, int], Mask] = {
            dated: hours.holds(dated, starts, starts + STEP)
            for dated in hours.shifts_near(day, day)
        }
        self._able = np.zeros((len(ward.staff), len(starts)), dtype=bool)
        for dated, held in self._held.items():
            self._able[self._counted & hours.able(dated, curve.role)] |= held
        for position, person in enumerate(ward.staff) if day == 0 else ():
            for duty in person.history[-1] if person.history else ():
                if curve.counts(ward, person, duty.role):
                    for steps in covered_steps(self._calendar, -1, duty):
                        self._able[position, steps.start : steps.stop] = True
        self.people = dict(enumerate(self._able.sum(axis=0).tolist(), self._first))

    def remark(self, step: int) -> str:
        time, _ = clock_span(self._calendar, self._day, range(step, step + 1))
        if self.people[step] or any(held[step - self._first] for held in self._held.values()):
            return f"at {time} {wording.available(self.people[step])}"
        return f"no shift covers {time}"

    def against(self, step: int) -> Iterator[Condition]:
        missing = self._counted & ~self._able[:, step - self._first]
        for dated, held in self._held.items():
            if held[step - self._first]:
                yield from self._hours.against(missing, dated, self._role)
