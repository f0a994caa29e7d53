"""The built-in rule `cover`: the people on duty against the demand table."""

from collections import defaultdict
from collections.abc import Iterator

from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Demand, Duty, Person, Roster, Ward
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty


def judge_cover(ward: Ward, roster: Roster) -> Iterator[Penalty]:
    for row, people in zip(ward.demand, cover(ward, roster), strict=True):
        found = []
        if row.low is not None and people < row.low:
            miss = row.low - people
            found.append(
                Breach(miss, None if row.under is None else row.under * miss, row.low, True)
            )
        if row.high is not None and people > row.high:
            miss = people - row.high
            found.append(Breach(miss, None if row.over is None else row.over * miss, row.high))
        for breach in found:
            message = f"{_described(ward, row, people)}, {breach.limit()}"
            yield breach.penalty("cover", None, [row.day], message, priority=row.priority)


def cover(ward: Ward, roster: Roster) -> list[int]:
    """How many people count towards each row of `ward.demand`."""
    on_duty: dict[tuple[int, int], list[tuple[int, Duty]]] = defaultdict(list)
    for position, line in enumerate(roster):
        for day, duties in enumerate(line):
            for duty in duties:
                on_duty[day, duty.shift].append((position, duty))
    return [
        len(
            {
                position
                for shift in row.shifts
                for position, duty in on_duty[row.day, shift]
                if (row.role is None and row.skill is None)
                or _counts(ward, row, ward.staff[position], duty)
            }
        )
        for row in ward.demand
    ]


def _counts(ward: Ward, row: Demand, person: Person, duty: Duty) -> bool:
    return Curve(row.skill, row.role, row.level).counts(ward, person, duty.role)


def _described(ward: Ward, row: Demand, people: int) -> str:
    spec = ward.spec
    everything = len(row.shifts) == len(spec.shifts) > 1
    words = [wording.people(spec, people, row.skill, row.level)]
    words += ["on duty" if everything else f"on {wording.shifts(spec, row.shifts)}"]
    words += [f"as {spec.roles[row.role]}"] if row.role is not None else []
    return " ".join(words)
