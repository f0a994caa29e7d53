"""What a roster makes of workload, tasks, cycles and optional staff, for every output to show."""

from dataclasses import dataclass, field

from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Roster, Ward
from rostergen.lang.rules import CoverTasks, CoverWorkload, Cycle, OnlyIfNeeded
from rostergen.report.findings.cycles import CycleGroups, groups_of_cycles, people_by_line
from rostergen.report.findings.tasks import Placement, placements
from rostergen.report.findings.workload import WorkloadCover, workload_covers
from rostergen.score import Scorer, unused_people


@dataclass(frozen=True)
class Findings:
    """People are positions in `Ward.staff`. A part is empty if the spec has no such rule."""

    workload: list[WorkloadCover] = field(default_factory=list)
    tasks: list[Placement] = field(default_factory=list)
    cycles: list[CycleGroups] = field(default_factory=list)
    lines: list[list[int]] = field(default_factory=list)  # who works each distinct line
    optional: dict[int, bool] = field(default_factory=dict)  # whether each such person is used

    @property
    def unplaced(self) -> list[Placement]:
        return [placement for placement in self.tasks if placement.missing]

    @property
    def placed(self) -> int:
        return len(self.tasks) - len(self.unplaced)

    @property
    def shared_lines(self) -> list[list[int]]:
        return [people for people in self.lines if len(people) > 1]

    @property
    def used(self) -> list[int]:
        return [person for person, used in self.optional.items() if used]

    @property
    def unused(self) -> list[int]:
        return [person for person, used in self.optional.items() if not used]


def find(ward: Ward, roster: Roster | None) -> Findings:
    has = ward.spec.rules_of
    if roster is None or not has(CoverWorkload, CoverTasks, Cycle, OnlyIfNeeded):
        return Findings()
    scorer = Scorer(ward)
    unused = set(unused_people(scorer, roster))
    return Findings(
        workload_covers(scorer, roster),
        placements(ward, roster),
        groups_of_cycles(scorer, roster),
        people_by_line(roster) if has(Cycle, CoverWorkload) else [],
        {
            position: position not in unused
            for position, person in enumerate(ward.staff)
            if hire(scorer.book, person).fees
        },
    )
