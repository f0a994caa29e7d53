"""Finds weekends, and judges whether they are complete and identical."""

from collections import Counter
from collections.abc import Iterator, Sequence

from rostergen.data.selecting import listed_leave
from rostergen.lang.expr import Shifts
from rostergen.lang.rules import CompleteWeekends, IdenticalWeekends, Weekend, exempt_days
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


def judged_weekends(
    line: Timeline, body: CompleteWeekends | IdenticalWeekends
) -> Iterator[tuple[Sequence[int], int]]:
    """The days of each weekend that count, and the day on which it is judged."""
    exemption = body.exemption
    leave = listed_leave(line.calendar, exempt_days(exemption), line.person)
    for days in known_weekends(line, body.weekend):
        if exemption is None or leave.isdisjoint(days):
            yield days, days[-1]
        elif not exemption.excuses:
            yield [day for day in days if day not in leave], days[-1]


def judge_complete(rule: Binding, line: Timeline, body: CompleteWeekends) -> Iterator[Penalty]:
    matching = line.days(body.weekend.selector)
    for days, last in judged_weekends(line, body):
        worked = frozenset([place for place, day in enumerate(days) if day in matching])
        if 0 < len(worked) < len(days):
            miss = sum(len(days) - block.length for block in stretches(worked))
            for breach in breaches(rule.terms(last), miss):
                yield rule.penalty(
                    breach, days, f"works {len(worked)} of the weekend's {len(days)} days"
                )


def judge_identical(rule: Binding, line: Timeline, body: IdenticalWeekends) -> Iterator[Penalty]:
    work = body.weekend.selector
    assert isinstance(work, Shifts)
    for days, last in judged_weekends(line, body):
        worked = Counter(
            s for day in days for s in work.shifts & {d.shift for d in line.duties[day]}
        )
        miss = sum(len(days) - times for times in worked.values())
        for breach in breaches(rule.terms(last), miss):
            done = " then ".join(wording.day(rule.spec, line.duties[day]) for day in days)
            yield rule.penalty(breach, days, f"the weekend's days differ: {done}")
