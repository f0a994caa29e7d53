"""The inside of flexible shifts, and the workload that it covers, as the solver sees them.

Time is cut into *steps* of equal length, from the midnight that opens day 0. A line goes on after
its days with a *mark* for each step: 0 away from work or on a break, and otherwise one more than
the activity. The last activity stands for all work that has none.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from rostergen.solve.problem import Ints, Row


class Pause(NamedTuple):
    """One place for a break, in steps from the start of its shift."""

    number: int  # which of the shift's breaks it is; they are taken in this order
    start: int
    end: int


class Outline(NamedTuple):
    """What shifts of any start and length can have in common."""

    pauses: tuple[Pause, ...]
    kind: int  # shifts of one kind offer a person the same activities


class Offer(NamedTuple):
    """An activity that a person may do in a kind of shift."""

    least: int  # the steps of its shortest spell; 0 if it is not on offer
    curves: tuple[int, ...] = ()  # those that count the person meanwhile


Menu = tuple[Offer, ...]  # by activity


@dataclass(frozen=True, eq=False)
class Curves:
    midnights: "Ints"  # [day]: the step at which it opens
    timetable_of_day: "Ints"  # days share a timetable unless the clocks change
    # [timetable, choice, shift, 3]: its start and end in steps from that midnight, and its outline.
    # Unused shifts come last, with the outline -1.
    stretches: "Ints"
    outlines: tuple[Outline, ...]
    group_of_choice: "Ints"  # 0 for a day off; the others are grouped by their start
    menus: tuple[Menu, ...]
    menu_of: "Ints"  # [person, kind]
    may_change: NDArray[np.bool_]  # [step]: whether a spell may begin with it
    settled: NDArray[np.int16] | None  # [person, step]: the mark that it must have, or -1
    shapes: "tuple[Row, ...]"
    shape_of: "Ints"  # [curve, step]: the limits and penalty on the people who are counted there

    @property
    def steps(self) -> int:
        return int(self.shape_of.shape[1])
