"""Keeping to one shift, role or time of starting within a block of days."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from rostergen.data.terms.blocks import Blocks
from rostergen.lang.rules import Same, Scope
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline, Worked, stretches


def judge_same(rule: Binding, line: Timeline, same: Same) -> Iterator[Penalty]:
    def name(shift: Worked) -> str:
        if same.start:
            return f"a start at {wording.clock(shift.duty.clock(rule.spec)[0] or 0)}"
        role = shift.duty.role or 0
        return rule.spec.roles[role] if same.role else rule.spec.shifts[shift.duty.shift].name

    changes = [(a, b) for a, b in compared(line, same) if name(a) != name(b)]
    first = {later.day: (earlier, later) for earlier, later in reversed(changes)}
    for day, count in Counter(later.day for _, later in changes).items():
        for breach in breaches(rule.terms(day), count):
            earlier, later = first[day]
            since = wording.date(line.calendar, earlier.day)
            message = f"changes to {name(later)}, after {name(earlier)} on {since}"
            yield rule.penalty(breach, (earlier.day, day), message)


def compared(line: Timeline, same: Same) -> list[tuple[Worked, Worked]]:
    """Each shift that counts, after the one before it in its block."""
    if isinstance(same.block, Scope):
        blocks = list(Blocks(line.calendar, same.block).windows())
    else:
        blocks = [run.days for run in stretches(line.days(same.block))]
    block_of = {day: block.start for block in blocks for day in block}
    shifts = [
        each
        for each in line.matching(same.selector)
        if each.day in block_of and not (same.role and each.duty.role is None)
    ]
    return [(a, b) for a, b in pairwise(shifts) if block_of[a.day] == block_of[b.day]]
