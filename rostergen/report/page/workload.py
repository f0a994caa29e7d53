"""The numbers from which the page's script plots workload and cover."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from rostergen.data.terms.workload import STEP
from rostergen.report.findings.workload import WorkloadCover
from rostergen.report.period import Period

_STEPS_A_DAY = 24 * 60 // STEP


def workload_data(covers: list[WorkloadCover], period: Period) -> dict[str, Any]:
    """A profile is one day's steps as runs: value, length, value, length.

    Most days repeat another's workload, so a day only names its profiles by position.
    """
    profiles: dict[tuple[int, ...], int] = {}

    def profile(steps: Iterable[int]) -> int:
        runs = tuple(n for value, run in groupby(steps) for n in (value, len(list(run))))
        return profiles.setdefault(runs, len(profiles))

    curves = [
        {
            "days": [[profile(steps.tolist()) for steps in day] for day in cover.levels],
            "missing": [
                [round(float(hours), 2) for hours in (day.uncovered, day.uncovered_robustness)]
                for day in cover.days
            ],
            "margin": cover.has_margin,
            "most": [profile(steps.tolist()) for steps in cover.most] if cover.most else None,
        }
        for cover in covers
    ]
    return {
        "step": STEP,
        "labels": [day.label for day in period.days],
        "weeks": [day.week for day in period.days],
        "ahead": [
            profile(_clock_ahead(period, day, len(levels.cover)))
            for day, levels in enumerate(covers[0].levels)
        ],
        "curves": curves,
        "profiles": list(profiles),
    }


def _clock_ahead(period: Period, day: int, steps: int) -> list[int]:
    """In each step, the minutes by which the clocks have changed since midnight."""
    if steps == _STEPS_A_DAY:
        return [0] * steps
    midnight = period.calendar.midnight(day)
    moments = (period.moment(midnight + step * STEP) for step in range(steps))
    return [60 * then.hour + then.minute - step * STEP for step, then in enumerate(moments)]
