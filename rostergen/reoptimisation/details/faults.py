"""The days of a roster that break the built-in rule `shifts`."""

from collections.abc import Iterator

from rostergen.data.ward import Roster, Ward
from rostergen.score import Penalty, Scorer
from rostergen.score.built_in import judge_shifts


def shift_faults(ward: Ward, roster: Roster) -> Iterator[Penalty]:
    for line in Scorer(ward).timelines(roster):
        yield from judge_shifts(line)


def faulty_days(ward: Ward, roster: Roster) -> set[tuple[int | None, int]]:
    """Pairs of a position in Ward.staff and a day."""
    return {(each.person, day) for each in shift_faults(ward, roster) for day in each.days}
