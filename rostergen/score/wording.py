"""Amounts, shifts and selectors in a planner's words."""

from collections.abc import Iterable

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.ward import Day, Duty
from rostergen.data.written import clock_text
from rostergen.lang.expr import (
    REST_DAY,
    Days,
    Either,
    Not,
    Off,
    On,
    OnLeave,
    Selector,
    Shifts,
    TimeBounds,
    conjuncts,
)
from rostergen.lang.spec import Spec

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def time(minutes: int) -> str:
    hours, rest = divmod(abs(minutes), 60)
    return f"{'-' * (minutes < 0)}{hours}h{f'{rest:02}' if rest else ''}"


def clock(minutes: int) -> str:
    """A time on a shift's clock, such as "07:15", "24:00" or "02:00 next day"."""
    if minutes == DAY:
        return "24:00"
    days = minutes // DAY
    later = {-1: " the day before", 0: "", 1: " next day"}.get(days, f" {days} days later")
    return clock_text(minutes) + later


def span(start: int, end: int) -> str:
    return f"from {clock_text(start)} to {'24:00' if end == DAY else clock_text(end)}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def people(
    spec: Spec, number: int, skill: str | None = None, level: int = 1, role: int | None = None
) -> str:
    words = ["1 person" if number == 1 else f"{number} people"]
    words += [f"with {skill}"] if skill is not None else []
    words += [f"at level {level}"] if level > 1 else []
    words += [spec.posts.phrase(role)] if role is not None else []
    return " ".join(words)


def listed(words: Iterable[str], joint: str = "and") -> str:
    *others, last = words
    return f"{', '.join(others)} {joint} {last}" if others else last


def date(calendar: Calendar, day: int) -> str:
    known = calendar.date(day)
    return f"{known.day} {_MONTHS[known.month - 1]}" if known else f"day {day}"


def duty(spec: Spec, done: Duty) -> str:
    shift = spec.shifts[done.shift].name + (f" {span(*done.times)}" if done.times else "")
    return shift if done.role is None else f"{shift} {spec.posts.phrase(done.role)}"


def day(spec: Spec, duties: Day) -> str:
    return " + ".join(spec.shifts[done.shift].name for done in duties) or "off"


def is_work(spec: Spec, chosen: Selector) -> bool:
    return chosen == Shifts(_work(spec))


def shifts(spec: Spec, positions: frozenset[int]) -> str:
    if len(positions) > 1 and positions == _work(spec):
        return "work"
    group = next((name for name, members in spec.groups if members == positions), None)
    if group and len(positions) > 1:
        return group
    return " or ".join(spec.shifts[shift].name for shift in sorted(positions)) or "no shift"


def selector(spec: Spec, chosen: Selector) -> str:
    if chosen == REST_DAY:
        return "rest day"
    if joined := conjuncts(chosen):
        return " and ".join(_grouped(selector(spec, part), " or ") for part in joined)
    match chosen:
        case OnLeave(kind):
            return f"{kind} leave" if kind else "leave"
        case Shifts(positions, roles, TimeBounds() as times):
            return f"{_grouped(selector(spec, Shifts(positions, roles)))} {_bounded(times)}"
        case Shifts(positions, None):
            return shifts(spec, positions)
        case Shifts(positions, roles):
            return f"{_grouped(shifts(spec, positions))} {spec.posts.described(roles or ())}"
        case Off():
            return "off"
        case On(inner, days):
            return (
                f"{_grouped(selector(spec, inner), ' or ', ' and ', 'not ')} on {_days(spec, days)}"
            )
        case Not(inner):
            return f"not {_grouped(selector(spec, inner))}"
        case Either(parts):
            return " or ".join(selector(spec, part) for part in parts)


def pattern(spec: Spec, steps: Iterable[Selector]) -> str:
    return " then ".join(selector(spec, step) for step in steps)


def between(calendar: Calendar, first: int, last: int) -> str:
    return f"from {date(calendar, first)} to {date(calendar, last)}"


def days_of(spec: Spec, number: int, chosen: Selector) -> str:
    """Such as "6 days", "2 days off" or "3 days of Night"."""
    days = counted(number, "day")
    if is_work(spec, chosen):
        return days
    if chosen == REST_DAY:
        return counted(number, "rest day")
    return f"{days} off" if isinstance(chosen, Off) else f"{days} of {selector(spec, chosen)}"


def weekends(spec: Spec, number: int, chosen: Selector, worked: bool) -> str:
    if is_work(spec, chosen):
        return f"{counted(number, 'weekend')} {'worked' if worked else 'off'}"
    having = "with" if worked else "without"
    return f"{counted(number, 'weekend')} {having} {selector(spec, chosen)}"


def _bounded(times: TimeBounds) -> str:
    if times.first_start == times.last_start and times.first_end == times.last_end:
        return span(times.first_start, times.first_end)
    free, words = TimeBounds(), []
    for verb, first, last in (
        ("starting", times.first_start, times.last_start),
        ("ending", times.first_end, times.last_end),
    ):
        # A strict bound is held as the minute beside it, and is worded as it was written.
        if first == last:
            words.append(f"{verb} at {clock(first)}")
            continue
        if first != free.first_start:
            strict = first % 5 == 1
            words.append(
                f"{verb} {'after' if strict else 'no sooner than'} {clock(first - strict)}"
            )
        if last != free.last_start:
            strict = last % 5 == 4
            words.append(f"{verb} {'before' if strict else 'by'} {clock(last + strict)}")
    return ", ".join(words) or "at certain times"


def _days(spec: Spec, days: Days) -> str:
    named = next((name for name, known in spec.day_sets if known == days), None)
    parts = [WEEKDAYS[weekday] for weekday in sorted(days.weekdays)] + sorted(days.listed)
    if len(days.weekdays) == len(parts) == 6:
        parts = [f"not {WEEKDAYS[weekday]}" for weekday in set(range(7)) - days.weekdays]
    parts += [" to ".join(map(str, dict.fromkeys(dates))) for dates in days.dates]
    parts += [f"not {_days(spec, others)}" for others in days.outside]
    return named or _grouped(" or ".join(parts))


def _work(spec: Spec) -> frozenset[int]:
    return frozenset(number for number, shift in enumerate(spec.shifts) if not shift.standby)


def _grouped(text: str, *looser: str) -> str:
    return f"({text})" if any(word in text for word in looser or (" or ", " and ")) else text
