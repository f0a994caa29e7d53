"""A hard workload against the people who can be at work in each step."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from rostergen.data.terms.workload import STEP, Curve, covered_steps
from rostergen.reasons import wording
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.at_work import AtWork, Times
from rostergen.reasons.counting.supply import CountedProof, Mask, Supply
from rostergen.reasons.stretches import WorkloadStretch
from rostergen.score.wording import listed
from rostergen.score.workload import clock_span

_MOST_LISTED = 200  # stretches; the first line names the days of the rest

_Failure = tuple[dict[Condition, str], Iterable[Condition]]  # remarks, and who is kept away by what


def count_workload(supply: Supply) -> CountedProof | None:
    """Lists every stretch that fails, to spare a run for each."""
    by_day: dict[int, list[tuple[Condition, WorkloadStretch]]] = defaultdict(list)
    for condition in supply.conditions:
        if stretch := condition.stretch:
            by_day[stretch.day].append((condition, stretch))
    if not by_day:
        return None
    hours, days = AtWork(supply), set()
    remarks: dict[Condition, str] = {}
    absent: dict[Condition, None] = {}
    for day, stretches in sorted(by_day.items()):
        today = _Day(supply, hours, day, stretches)
        for found, keeping_away in list(today.alone()) or today.together():
            days.add(day)
            if len(remarks) < _MOST_LISTED:
                remarks = found | remarks
                absent |= dict.fromkeys(keeping_away)
    if not days:
        return None
    message = f"The workload cannot be covered on {wording.days(supply.period, days)}."
    in_order = [condition for condition in supply.conditions if condition in remarks]
    in_order.sort(key=lambda condition: condition.day(supply.ward) or 0)
    return CountedProof(message, [*in_order, *absent], remarks)


class _Day:
    """Steps count from the day's midnight here."""

    def __init__(
        self,
        supply: Supply,
        hours: AtWork,
        day: int,
        stretches: list[tuple[Condition, WorkloadStretch]],
    ) -> None:
        self._ward, self._calendar = supply.ward, supply.scorer.book.calendar
        self._hours, self._day, self._stretches = hours, day, stretches
        self._first, after = (self._calendar.midnight(d) // STEP for d in (day, day + 1))
        starts = STEP * np.arange(self._first, after)
        self._steps = len(starts)
        self._held = {d: hours.holding(d, starts, starts + STEP) for d in hours.days_near(day, day)}
        self._free: dict[int | None, Mask] = {}
        curves = dict.fromkeys(stretch.curve for _, stretch in stretches)
        self._counted = {curve: self._suited(curve) for curve in curves}
        # By person and step: who may be given a shift then, and whose last one runs on.
        self._able = {c: self._free_in(c.role) & self._counted[c][:, None] for c in curves}
        self._running_on = {curve: self._from_history(curve) for curve in curves}

    def alone(self) -> Iterator[_Failure]:
        """Yields each stretch that needs more people than can be there."""
        there = {c: (able | self._running_on[c]).sum(axis=0) for c, able in self._able.items()}
        for condition, (curve, _, steps, needed) in self._stretches:
            people = there[curve][self._own(steps)]
            if (fewest := int(people.min())) < needed:
                step = steps.start - self._first + int(people.argmin())
                remark = f"at {self._time(step)} {wording.available(fewest)}"
                if not (fewest or any(held[:, step].any() for held in self._held.values())):
                    remark = f"no shift covers {self._time(step)}"
                yield {condition: remark}, self._against([curve], step)

    def together(self) -> Iterator[_Failure]:
        """Nobody is on two activities at once, so their needs add up. Yields the first failure."""
        curves = [curve for curve in self._able if curve.activity is not None]
        teams = {people.tobytes(): people for c in curves if (people := self._counted[c]).any()}
        everyone = np.ones(len(self._ward.staff), dtype=bool)
        for team in [*sorted(teams.values(), key=lambda people: int(people.sum())), everyone]:
            within = [curve for curve in curves if not (self._counted[curve] & ~team).any()]
            if len({curve.activity for curve in within}) < 2:
                continue
            needed = sum(self._needs(within).values())
            there = np.any([self._able[curve] for curve in within], axis=0).sum(axis=0)
            there += sum(self._running_on[curve].sum(axis=0) for curve in within)
            for step in np.flatnonzero(there < needed)[:1].tolist():
                yield self._crowded(within, step, int(there[step]))
                return

    def _needs(self, curves: list[Curve]) -> dict[int | None, Times]:
        """By activity and step, the most people that any one of the curves needs."""
        needs = {curve.activity: np.zeros(self._steps, dtype=np.int64) for curve in curves}
        for _, (curve, _, steps, people) in self._stretches:
            if curve in curves:
                own = needs[curve.activity][self._own(steps)]
                own[:] = own.clip(min=people)
        return needs

    def _crowded(self, curves: list[Curve], step: int, there: int) -> _Failure:
        running = [
            (condition, stretch)
            for condition, stretch in sorted(self._stretches, key=lambda each: each[1].people)
            if stretch.curve in curves and self._first + step in stretch.steps
        ]
        largest = {stretch.curve.activity or 0: (c, stretch) for c, stretch in running}
        names = listed(self._ward.spec.activities[activity].name for activity in sorted(largest))
        needed = sum(stretch.people for _, stretch in largest.values())
        remark = (
            f"at {self._time(step)} {names} need {needed} in all, and {wording.available(there)}"
        )
        conditions = (condition for condition, _ in largest.values())
        return dict.fromkeys(conditions, remark), self._against(curves, step)

    def _against(self, curves: list[Curve], step: int) -> Iterator[Condition]:
        for curve in curves:
            there = self._able[curve][:, step] | self._running_on[curve][:, step]
            for day, held in self._held.items():
                missing = self._counted[curve] & ~there
                yield from self._hours.against(missing, day, held[:, step], curve.role)

    def _suited(self, curve: Curve) -> Mask:
        ward = self._ward
        suited = np.array([curve.suits(ward, person) for person in ward.staff])
        if curve.activity is not None:
            activity = ward.spec.activities[curve.activity]
            suited &= [person.holds(activity.skill, activity.level) for person in ward.staff]
        return suited

    def _free_in(self, role: int | None) -> Mask:
        if role not in self._free:
            ways = (
                self._hours.able(day, role).astype(np.float32) @ held.astype(np.float32)
                for day, held in self._held.items()
            )
            self._free[role] = np.asarray(sum(ways)) > 0
        return self._free[role]

    def _from_history(self, curve: Curve) -> Mask:
        ward = self._ward
        there = np.zeros((len(ward.staff), self._steps), dtype=bool)
        for day in range(max(self._day - ward.spec.days_reached, -self._calendar.history_days), 0):
            for position, person in enumerate(ward.staff):
                for duty in person.history[day]:
                    if curve.counts(ward, person, duty.role):
                        for steps in covered_steps(self._calendar, day, duty, curve.activity):
                            there[position, self._own(steps)] = True
        return there

    def _own(self, steps: range) -> slice:
        return slice(max(0, steps.start - self._first), max(0, steps.stop - self._first))

    def _time(self, step: int) -> str:
        first = self._first + step
        return clock_span(self._calendar, self._day, range(first, first + 1))[0]
