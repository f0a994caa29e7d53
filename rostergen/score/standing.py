"""Where a roster leaves each person: in their totals, runs and cycles, or unused."""

from typing import NamedTuple

from rostergen.data.terms import Window
from rostergen.data.ward import Line, Roster
from rostergen.lang.rules import Cycle, Run, Total
from rostergen.score.cycles import follow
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


def cycle_groups(scorer: Scorer, roster: Roster) -> dict[str, list[int | None]]:
    """For each `repeat` rule, each person's group, counted from 0.

    It is None for someone who is unused, is not bound by the rule, breaks it, or fits several.
    """
    groups: dict[str, list[int | None]] = {}
    for rule in scorer.ward.spec.rules_of(Cycle):
        groups[rule.name] = []
        for line in scorer.timelines(roster):
            possible, missed = follow(scorer.book, rule, line)
            last = max(possible, default=-1)
            kept = last >= 0 > max(missed, default=-1)
            known = kept and len(possible[last]) == 1
            used = not scorer.unused(line.position, line.period)
            groups[rule.name].append(possible[last][0] if known and used else None)
    return groups


def unused_people(scorer: Scorer, roster: Roster) -> list[int]:
    return [person for person, line in enumerate(roster) if scorer.unused(person, line)]
