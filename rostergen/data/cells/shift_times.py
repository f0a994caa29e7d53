"""The start and end that a cell gives a flexible shift, as in `Flex 07:15-13:45`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.times import read_time
from rostergen.data.faults import CellError, quote
from rostergen.data.ward import Duty
from rostergen.data.written import times_text
from rostergen.lang.spec import Shift, Spec

_TIME = r"\d[\d:.h]{0,7}(?: ?[ap]\.?m\.?)?|noon|midday|midnight"
_RANGE = re.compile(
    rf"(?<![\w:.-])\(?({_TIME}) ?(?:[-\u2013\u2014]|to) ?({_TIME})\)?(?![\w:-])", re.IGNORECASE
)


class ClockRange(NamedTuple):
    """Two times as they were typed. The end is after the start, so it may be on the next day."""

    start: int
    end: int
    in_bare_hours: bool = False  # as in `9-5`, which may also be no time at all

    @classmethod
    def of(cls, start: int, end: int, in_bare_hours: bool = False) -> "ClockRange":
        while end <= start:
            end += DAY
        return cls(start, end, in_bare_hours)

    def readings(self) -> Iterator[tuple[int, int]]:
        """What these times can be on a shift's clock, the likeliest first."""
        yield self.start, self.end
        yield self.start + DAY, self.end + DAY  # a window for the start may run past midnight
        if self.in_bare_hours and self.end - self.start > DAY // 2:
            yield self.start, self.end - DAY // 2


def read_clock(text: str) -> int:
    """As `read_time`, but a long shift's clock may run on past 48:00."""
    running = re.fullmatch(r"([4-9]\d):([0-5]\d)", text)
    return 60 * int(running[1]) + int(running[2]) if running else read_time(text)


def take_range(text: str) -> tuple[str, ClockRange | None]:
    """The text without its last range of times, and that range if it has one."""
    *_, found = None, *_RANGE.finditer(text)
    if found is None:
        return text, None
    start, end = (read_clock(re.sub(r"^0\.(?=\d\d$)", "0:", time)) for time in found.groups())
    bare = all(time.isdecimal() and len(time) < 3 for time in found.groups())
    rest = " ".join(f"{text[: found.start()]} {text[found.end() :]}".split())
    return rest, ClockRange.of(start, end, bare)


def at_times(spec: Spec, duty: Duty, typed: ClockRange) -> Duty:
    """Times that a flexible shift does not allow are kept, for the scorer to report."""
    shift = spec.shifts[duty.shift]
    allowed = _allowed(shift, typed)
    if shift.flexible is None:
        if allowed is None:
            declared = shift.start is not None and shift.end is not None
            own = times_text(shift.start or 0, shift.end or 0) if declared else ""
            fact = f"is always {own}" if declared else "has no clock times"
            raise CellError(f"{quote(shift.name)} {fact}; only a flexible shift takes other times")
        return duty
    nearest = min(list(typed.readings())[:2], key=lambda times: _outside(shift, *times))
    return duty._replace(times=allowed or nearest)


def shift_with(spec: Spec, typed: ClockRange) -> int:
    """The shift that is meant by times without a name."""
    flexible = [n for n, shift in enumerate(spec.shifts) if shift.flexible]
    fitting = [n for n, shift in enumerate(spec.shifts) if _allowed(shift, typed)]
    # A shift that is placed by hand, such as training, is never what bare times mean.
    usual = [n for n in flexible if spec.shifts[n].is_timed_work] or flexible
    found = [n for n in fitting if n in usual] or fitting
    if not found and not typed.in_bare_hours:
        found = usual
    if len(found) == 1:
        return found[0]
    times = times_text(typed.start, typed.end)
    if not found:
        raise CellError(f"no shift can be {times}")
    names = " or ".join(quote(spec.shifts[n].name) for n in found)
    example = quote(f"{spec.shifts[found[0]].name} {times}")
    raise CellError(f"say whether this is {names}, as in {example}")


def is_allowed(spec: Spec, duty: Duty) -> bool:
    """Whether the duty's times, if it has any, are among those of its shift."""
    flexible = spec.shifts[duty.shift].flexible
    return flexible is None or duty.times is None or flexible.allows(*duty.times)


def check_allowed(spec: Spec, duty: Duty) -> None:
    """Raises CellError for times that nobody could be given."""
    shift = spec.shifts[duty.shift]
    if shift.flexible and duty.times and not is_allowed(spec, duty):
        start, end = duty.times
        near = min(shift.flexible.times, key=lambda t: abs(t[0] - start) + abs(t[1] - end))
        raise CellError(
            f"{quote(shift.name)} cannot be {times_text(start, end)}; the nearest that the spec"
            f" allows is {times_text(*near)}"
        )


def example_cell(shift: Shift) -> str:
    """Shows how a flexible shift is written, for a message."""
    assert shift.flexible is not None
    return f"{shift.name} {times_text(*shift.flexible.times[0])}"


def _allowed(shift: Shift, typed: ClockRange) -> tuple[int, int] | None:
    for times in typed.readings():
        if shift.flexible.allows(*times) if shift.flexible else times == (shift.start, shift.end):
            return times
    return None


def _outside(shift: Shift, start: int, end: int) -> int:
    """The minutes by which these times lie outside all that the shift allows."""
    return max(0, (shift.start or 0) - start) + max(0, end - (shift.end or 0))
