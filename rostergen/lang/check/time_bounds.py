"""Checks the selectors that choose shifts by their times, such as `Flex ending after 20:00`."""

from collections.abc import Sequence

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.literals import DAY
from rostergen.lang.expr import Shifts, TimeBounds
from rostergen.lang.mistakes import Mistake
from rostergen.lang.spec import Shift
from rostergen.lang.syntax import Node


def narrowed_by_time(named: Shifts, node: Node, shifts: Sequence[Shift]) -> Shifts:
    """Among fixed shifts the answer is a plain set of them, which needs no bounds."""
    _, which_end, relation, written, *next_day = node.parts
    clock = literals.clock(written, (capacity.SHIFT_DAYS + 1) * DAY) + DAY * len(next_day)
    first = {"before": None, "after": clock + 1, "at": clock}[relation.text]
    last = {"before": clock - 1, "after": None, "at": clock}[relation.text]
    free = TimeBounds()
    span = free.first_start if first is None else first, free.last_start if last is None else last
    if which_end.text == "starting":
        bounds = TimeBounds(first_start=span[0], last_start=span[1])
    else:
        bounds = TimeBounds(first_end=span[0], last_end=span[1])
    bounds &= named.times or free

    timed = [(n, shifts[n].at(times)) for n in named.shifts for times in shifts[n].timings]
    held = [number for number, shift in timed if bounds.hold(shift.start, shift.end)]
    # Someone who writes `Night ending after 05:00` means the morning on which the night ends.
    overnight = [shift for _, shift in timed if (shift.end or 0) > clock + DAY]
    opens = min((shift.start or 0 for _, shift in timed), default=0)
    if which_end.text == "ending" and overnight and clock <= opens:
        message = f"these shifts have not yet started at {written.text} on their own day"
        raise Mistake(written, message, f"write `{written.text} next day`")
    if not held:
        phrase = f"{which_end.text} {relation.text} {written.text}"
        advice = "times count from the midnight that opens a shift's day, as in `02:00 next day`"
        raise Mistake(node, f"none of these shifts can be one {phrase}", advice)
    kept = frozenset(held)
    return Shifts(kept, named.roles, bounds if any(shifts[n].flexible for n in kept) else None)
