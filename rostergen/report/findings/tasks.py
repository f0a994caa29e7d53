"""Who does each task."""

from typing import NamedTuple

from rostergen.data.ward import Roster, Task, Ward
from rostergen.score import task_holders


class Placement(NamedTuple):
    task: Task
    people: tuple[int, ...]

    @property
    def missing(self) -> int:
        return max(0, self.task.people - len(self.people))


def placements(ward: Ward, roster: Roster) -> list[Placement]:
    return list(map(Placement, ward.tasks, task_holders(ward, roster)))
