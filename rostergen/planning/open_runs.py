"""The runs that are still open when a period ends, as far as the next history cannot show them."""

from collections.abc import Iterator
from typing import NamedTuple

from rostergen.data.ward import Carry, Roster, Ward
from rostergen.lang.rules import Rule, Run, Weekends
from rostergen.score import Scorer
from rostergen.score.binding import Binding
from rostergen.score.runs import find_runs
from rostergen.score.timeline import Timeline
from rostergen.score.weekends import known_weekends


class _OpenRun(NamedTuple):
    length: int = 0
    known_start: bool = False
    excused: int = 0  # days that count towards its minimum, and that `carry` cannot hold


def hidden_runs(ward: Ward, roster: Roster, following: Ward) -> Iterator[tuple[int, Rule, Carry]]:
    """Rows of `carry` for the runs that are longer than the history of `following` shows.

    A row overrides the history, so a needless one would hide later corrections to that table.
    """
    now, later = Scorer(ward), Scorer(following)
    for person, line in enumerate(roster):
        ending = now.timeline(person, line)
        opening = later.timeline(person, ((),) * following.days)
        bindings = {binding.rule.name: binding for binding in now.bindings(person)}
        for binding in later.bindings(person):
            rule, run = binding.rule, binding.rule.body
            if isinstance(run, Run) and run.after is None and rule.name in bindings:
                real = _at_the_end(bindings[rule.name], ending, run)
                shown = _at_the_start(binding, opening, run)
                # A known start matters only while the run may still fall short of a minimum.
                owes = (
                    real.known_start
                    and not real.excused
                    and 0 < real.length < binding.always_enough
                )
                if real.length > shown.length or (owes and not shown.known_start):
                    yield person, rule, Carry(real.length)


def _at_the_end(binding: Binding, line: Timeline, run: Run) -> _OpenRun:
    found = list(find_runs(binding, line, run))
    last = [_OpenRun(f.length, f.known_start, f.excused) for f in found if f.ended is None]
    if isinstance(run.of, Weekends):
        weekend = run.of.weekend
        into = (line.calendar.weekday(line.last) - weekend.first) % 7
        if into < weekend.length - 1 and known_weekends(line, weekend):
            # The period ends within a weekend, and the next one will count that.
            last = [each._replace(length=each.length - 1) for each in last]
            last += [_OpenRun(f.length, f.known_start) for f in found if f.ended == line.last]
    return max(last, default=_OpenRun())


def _at_the_start(binding: Binding, line: Timeline, run: Run) -> _OpenRun:
    found = find_runs(binding, line, run)
    before = (_OpenRun(each.length - len(each.judged), each.known_start) for each in found)
    return max(before, default=_OpenRun())
