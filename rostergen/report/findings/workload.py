"""Cover against workload, in the measures of Lusby, Dohn, Range and Larsen (2012), section 8."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Roster
from rostergen.score import Scorer, WorkloadSeries, workload_curves

if TYPE_CHECKING:
    from numpy import int64
    from numpy.typing import NDArray


class PersonHours(NamedTuple):
    """Person-hours over some days."""

    workload: Fraction
    on_duty: Fraction  # outside breaks
    uncovered: Fraction
    uncovered_robustness: Fraction  # beyond the uncovered workload

    @property
    def efficiency(self) -> Fraction | None:
        """The share of the time on duty for which there is work."""
        return (self.workload - self.uncovered) / self.on_duty if self.on_duty else None


class Levels(NamedTuple):
    """People in each step of one day."""

    workload: "NDArray[int64]"
    robust: "NDArray[int64]"  # the most that the workload or any rule asks for
    cover: "NDArray[int64]"

    def hours(self) -> PersonHours:
        uncovered = (self.workload - self.cover).clip(0)
        beyond = (self.robust - self.cover).clip(0) - uncovered
        steps = self.workload, self.cover, uncovered, beyond
        return PersonHours(*(Fraction(int(people.sum()) * STEP, 60) for people in steps))


@dataclass(frozen=True)
class WorkloadCover:
    """One curve of the workload table."""

    skill: str | None
    role: str | None
    level: int
    levels: list[Levels]  # by day
    days: list[PersonHours]
    has_margin: bool  # some rule asks for more than the workload
    activity: str | None = None
    most: "list[NDArray[int64]] | None" = None  # by day and step: the tightest ceiling, or -1

    @property
    def total(self) -> PersonHours:
        return PersonHours(*(sum(column, Fraction(0)) for column in zip(*self.days, strict=True)))

    @property
    def label(self) -> str:
        """Empty for the work that anyone may do."""
        skill = f"with {self.skill}" if self.skill and self.activity else self.skill
        words = self.activity, skill, self.role and f"as {self.role}"
        return " ".join(filter(None, (*words, f"level {self.level}" if self.level > 1 else "")))


def workload_covers(scorer: Scorer, roster: Roster) -> list[WorkloadCover]:
    ward, calendar = scorer.ward, scorer.book.calendar
    midnights = [calendar.midnight(day) // STEP for day in range(ward.days + 1)]
    covers = []
    series = workload_curves(scorer, roster)
    for curve in sorted(series, key=lambda each: -1 if each.activity is None else each.activity):
        robust = workload = (-(-curve.workload // 1)).astype(int)  # in whole people, as rules count
        for need in curve.needs.values():
            robust = robust.clip(min=need)
        levels = [
            Levels(workload[first:after], robust[first:after], curve.cover[first:after])
            for first, after in pairwise(midnights)
        ]
        most = _ceiling(scorer, curve)
        covers.append(
            WorkloadCover(
                curve.skill,
                None if curve.role is None else ward.spec.posts.name(curve.role),
                curve.level,
                levels,
                [day.hours() for day in levels],
                bool((robust > workload).any()),
                None if curve.activity is None else ward.spec.activities[curve.activity].name,
                None if most is None else [most[a:b] for a, b in pairwise(midnights)],
            )
        )
    return covers


def _ceiling(scorer: Scorer, curve: WorkloadSeries) -> "NDArray[int64] | None":
    """The most people that `stay within workload` allows in each step, or -1 for no limit."""
    import numpy as np

    own = [most.people for _, most in scorer.workload.ceilings if most.curve == curve[:4]]
    if not own:
        return None
    tightest = np.min(own, axis=0)
    return np.where(tightest < len(scorer.ward.staff), tightest, -1)
