"""Checks the breaks of a shift."""

import math
from itertools import pairwise

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.mistakes import Mistake
from rostergen.lang.spec import Break
from rostergen.lang.syntax import Node


def check_breaks(shift: Node, start: int | None, end: int | None) -> tuple[Break, ...]:
    nodes = [part for part in shift.parts if part.kind == "pause"]
    if not nodes:
        return ()
    if start is None or end is None:
        advice = "give it its times, as in `shift Early 07:00 to 15:00`"
        raise Mistake(nodes[0], "a break needs a shift with clock times", advice)
    refuse_many_breaks(nodes)
    if math.prod(len(node.parts) - 1 for node in nodes) > capacity.BREAK_COMBINATIONS:
        message = f"a shift's breaks can be placed in at most {capacity.BREAK_COMBINATIONS} ways"
        raise Mistake(nodes[-1], message, "offer fewer times")
    found = sorted(((_break(n, start, end), n) for n in nodes), key=lambda pair: pair[0].starts)
    refuse_clashing_breaks(found)
    return tuple(pause for pause, _ in found)


def refuse_many_breaks(nodes: list[Node]) -> None:
    if len(nodes) > capacity.BREAKS:
        raise Mistake(nodes[capacity.BREAKS], f"a shift can have at most {capacity.BREAKS} breaks")


def refuse_clashing_breaks(in_order: list[tuple[Break, Node]]) -> None:
    for (earlier, _), (later, node) in pairwise(in_order):
        if earlier.starts[-1] + earlier.length > later.starts[0]:
            advice = "at its latest, a break must end by the earliest start of the next"
            raise Mistake(node, "this break can start before another has ended", advice)


def _break(node: Node, opens: int, closes: int) -> Break:
    written, *times = node.parts
    length = literals.duration(written)
    if length == 0:
        raise Mistake(written, "a break must be at least `1min`")
    starts: set[int] = set()
    for time in times:
        start = opens + (literals.clock(time, literals.DAY) - opens) % literals.DAY
        if start + length > closes:
            message = f"a break of {written.text} at {time.text} does not lie inside the shift"
            raise Mistake(time, message)
        if start in starts:
            raise Mistake(time, "this time is already listed")
        starts.add(start)
    return Break(length, tuple(sorted(starts)))
