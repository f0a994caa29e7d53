"""The three stages of Dohn, Mason and Ryan (2010), and which of them can judge a rule."""

from collections.abc import Iterable, Sequence
from enum import Enum

from rostergen.lang.expr import Not, Off, Selector
from rostergen.lang.overlap import may_overlap
from rostergen.lang.spec import Spec


class PricingStage(Enum):
    """A value names the stage's template and its extension function."""

    ON_STRETCH = "on_stretch"
    WORK_STRETCH = "work_stretch"
    ROSTER_LINE = "roster_line"

    @property
    def label(self) -> str:
        return self.value.title().replace("_", "")


def latest(stages: Iterable[PricingStage]) -> PricingStage:
    return max(stages, key=list(PricingStage).index)


def stage_of_days(days: Sequence[Selector], spec: Spec) -> PricingStage:
    """The first stage whose entity holds all consecutive days that can match these in turn."""
    resting = False
    for selector in days:
        if resting and may_overlap(selector, Not(Off()), spec):
            return PricingStage.ROSTER_LINE  # work after a day off opens another work-stretch
        resting = resting or may_overlap(selector, Off(), spec)
    return PricingStage.WORK_STRETCH if resting else PricingStage.ON_STRETCH
