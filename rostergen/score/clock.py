"""Work by the clock: within a window of hours, and within days of leave."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from rostergen.data.selecting import listed_leave
from rostergen.data.terms.leave import minutes_during
from rostergen.lang.rules import During, TimeInWindow
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline, Worked

_DAY = 24 * 60


def judge_time_in_window(rule: Binding, line: Timeline, body: TimeInWindow) -> Iterator[Penalty]:
    for last, parts in clock_windows(line, body):
        value = sum(minutes for _, minutes in parts)
        for breach in breaches(rule.terms(last.day), value):
            shift = rule.spec.shifts[last.duty.shift].name
            found = f"{wording.time(value)} paid in the {wording.time(body.minutes)}"
            until = f"up to the end of {shift} on {wording.date(line.calendar, last.day)}"
            message = f"{found} {until}, {breach.limit(wording.time)}"
            yield rule.penalty(breach, [day for day, minutes in parts if minutes], message)


def clock_windows(
    line: Timeline, body: TimeInWindow
) -> Iterator[tuple[Worked, list[tuple[int, int]]]]:
    """Each shift with which a window ends, and the day and minutes of each shift in that window."""
    spec = line.calendar.ward.spec
    declared = ((each, each.duty.as_worked(spec)) for each in line.matching(body.selector))
    ends = {each: shift.end for each, shift in declared if shift.end and shift.paid != 0}
    counted = [each for each in line.worked if each in ends]
    days, back = [each.day for each in counted], body.minutes // _DAY + spec.days_reached + 2
    for (day, clock), last in {(each.day, end): each for each, end in ends.items()}.items():
        if day >= 0:
            closes = line.calendar.time(day, clock)
            near = counted[bisect_left(days, day - back) : bisect_right(days, day)]
            inside = (min(w.end, closes) - max(w.start, closes - body.minutes) for w in near)
            yield last, [(w.day, max(0, min(w.paid, n))) for w, n in zip(near, inside, strict=True)]


def judge_during(rule: Binding, line: Timeline, body: During) -> Iterator[Penalty]:
    if not (leave := listed_leave(line.calendar, body.leave, line.person)):
        return
    by_day: dict[int, dict[str, int]] = {}
    for day, duty, *_ in line.matching(body.shifts):
        if minutes := minutes_during(line.calendar, day, duty, leave):
            own, name = by_day.setdefault(day, {}), rule.spec.shifts[duty.shift].name
            own[name] = own.get(name, 0) + minutes
    for day, shifts in by_day.items():
        for breach in breaches(rule.terms(day), sum(shifts.values())):
            message = f"{' + '.join(shifts)} runs {wording.time(breach.miss)} into leave"
            yield rule.penalty(breach, [day], message)
