"""Where a line leaves each total and run, for carrying them into the next period."""

from typing import NamedTuple

from rostergen.data.terms import Window
from rostergen.data.ward import Line
from rostergen.lang.rules import Run, Total
from rostergen.score.runs import find_runs
from rostergen.score.scorer import Scorer
from rostergen.score.totals import Sums


class WindowValue(NamedTuple):
    window: Window  # with its days and its limits
    value: int  # history and the carried start included; minutes for paid time


def total_values(scorer: Scorer, person: int, line: Line) -> dict[str, list[WindowValue]]:
    """For each total that applies to the person, its value in every window that has a limit."""
    timeline = scorer.timeline(person, line)
    values = {}
    for binding in scorer.bindings(person):
        if isinstance(total := binding.rule.body, Total):
            sums = Sums(timeline, total.measure)
            values[binding.rule.name] = [WindowValue(w, sums.value(w)) for w in binding.windows]
    return values


def open_runs(scorer: Scorer, person: int, line: Line) -> dict[str, int]:
    """For each run that applies to the person, the length of the one that holds the last day.

    It is 0 if there is none, and includes history or the carried start. For a run of weekends it
    is the one that holds the last weekend, even if the period ends in the middle of that.
    """
    timeline = scorer.timeline(person, line)
    lengths = {}
    for binding in scorer.bindings(person):
        if isinstance(run := binding.rule.body, Run):
            found = find_runs(binding, timeline, run)
            lengths[binding.rule.name] = max(
                (f.length for f in found if f.ended is None), default=0
            )
    return lengths
