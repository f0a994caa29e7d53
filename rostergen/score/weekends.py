"""Finds weekends, and judges whether they are complete and identical."""

from collections import Counter
from collections.abc import Iterator

from rostergen.lang.rules import Weekend
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline, stretches


def known_weekends(line: Timeline, weekend: Weekend) -> list[range]:
    """The known days of each weekend that has any. A weekend is judged on the last of them."""
    earliest = line.first - (line.calendar.weekday(line.first) - weekend.first) % 7
    return [
        range(max(first, line.first), min(first + weekend.length, line.last + 1))
        for first in range(earliest, line.last + 1, 7)
        if first + weekend.length > line.first
    ]


def judge_complete(rule: Binding, line: Timeline, weekend: Weekend) -> Iterator[Penalty]:
    matching = line.days(weekend.selector)
    for days in known_weekends(line, weekend):
        worked = matching.intersection(days)
        if 0 < len(worked) < len(days):
            miss = sum(len(days) - block.length for block in stretches(worked))
            for breach in breaches(rule.terms(days[-1]), miss):
                yield rule.penalty(
                    breach, days, f"works {len(worked)} of the weekend's {len(days)} days"
                )


def judge_identical(rule: Binding, line: Timeline, weekend: Weekend) -> Iterator[Penalty]:
    for days in known_weekends(line, weekend):
        worked = Counter(shift for day in days for shift in {d.shift for d in line.duties[day]})
        miss = sum(len(days) - times for times in worked.values())
        for breach in breaches(rule.terms(days[-1]), miss):
            done = " then ".join(wording.day(rule.spec, line.duties[day]) for day in days)
            yield rule.penalty(breach, days, f"the weekend's days differ: {done}")
