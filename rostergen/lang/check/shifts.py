"""Checks the declaration of a shift."""

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.breaks import check_breaks
from rostergen.lang.check.flexible_shifts import check_flexibility
from rostergen.lang.mistakes import Mistake
from rostergen.lang.spec import Shift
from rostergen.lang.syntax import Node


def check_shift(name: str, node: Node) -> Shift:
    hours = node.find("hours")
    start, end = _hours(hours) if hours else (None, None)
    stated = [part for part in node.parts if part.kind == "paid"]
    if len(stated) > 1:
        raise Mistake(stated[1], "this shift already has its paid time", "remove one of them")
    standby, by_hand = (node.find(kind) is not None for kind in ("standby", "by_hand"))
    paid = literals.duration(stated[0].parts[0]) if stated else 0 if standby else None
    if flexible := check_flexibility(node):
        start, end = flexible.starts[0], flexible.latest_end
        return Shift(name, start, end, paid, by_hand=by_hand, flexible=flexible)
    if standby and (pause := node.find("pause")):
        raise Mistake(pause, "standby is not work, so it has no breaks", "remove this")
    return Shift(name, start, end, paid, check_breaks(node, start, end), standby, by_hand)


def refuse_long_shifts(rule: Node, shifts: list[Shift]) -> None:
    """Workload and tasks look for those who cover them among the shifts of two days."""
    for shift in shifts:
        if (shift.end or 0) > 2 * literals.DAY and not shift.standby:
            message = f"this needs shifts that end by the next day, and `{shift.name}` does not"
            raise Mistake(rule, message, "ask for people by shift, in the demand table")


def _hours(node: Node) -> tuple[int, int]:
    start, until = literals.clock(node.parts[0], literals.DAY - 1), node.parts[1]
    if until.kind == "DURATION":
        length = literals.duration(until)
        if not 0 < length <= capacity.SHIFT_DAYS * literals.DAY:
            raise Mistake(until, f"a shift lasts from 1min to {24 * capacity.SHIFT_DAYS}h")
        return start, start + length
    end = literals.clock(until, literals.DAY)
    return start, end + literals.DAY * (end <= start or node.find("next_day") is not None)
