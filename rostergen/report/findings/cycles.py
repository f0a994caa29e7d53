"""Who is in each group of a cycle, and who works the same line."""

from dataclasses import dataclass

from rostergen.data.ward import Roster
from rostergen.lang.rules import Cycle
from rostergen.score import Scorer, cycle_groups


@dataclass(frozen=True)
class CycleGroups:
    rule: str
    length: int  # in days, and so in groups
    group_of: list[int | None]  # by person, counted from 1

    @property
    def members(self) -> dict[int, list[int]]:
        """Of every group, empty or not."""
        return {
            group: [person for person, own in enumerate(self.group_of) if own == group]
            for group in range(1, self.length + 1)
        }


def groups_of_cycles(scorer: Scorer, roster: Roster) -> list[CycleGroups]:
    groups = cycle_groups(scorer, roster)
    return [
        CycleGroups(
            rule.name,
            len(rule.body.steps),
            [None if group is None else group + 1 for group in groups[rule.name]],
        )
        for rule in scorer.ward.spec.rules
        if isinstance(rule.body, Cycle) and rule.name in groups
    ]


def people_by_line(roster: Roster) -> list[list[int]]:
    """For each distinct line of shifts, roles and times, who works it; the most shared first."""
    people: dict[object, list[int]] = {}
    for person, line in enumerate(roster):
        if any(line):
            shifts = tuple(tuple((d.shift, d.role, d.times) for d in day) for day in line)
            people.setdefault(shifts, []).append(person)
    return sorted(people.values(), key=lambda same: -len(same))
