"""Reads a rota off the roster of a period that follows it."""

from collections import Counter
from typing import NamedTuple

from rostergen.data.pinning import bare
from rostergen.data.rotas.crews import Crew
from rostergen.data.rotas.following import into_week, locked_days
from rostergen.data.ward import Day, Roster, Rota, Ward


class Inferred(NamedTuple):
    rota: Rota
    unseen: list[int]  # the days of the line that nobody is on; they stand as days off


def inferred(ward: Ward, crew: Crew, roster: Roster) -> Inferred:
    """Each day of the line is what most of those on it work.

    A day of leave has no say. A locked day has one only where no other day shows the line.
    """
    weeks = crew.lengths[0]
    if crew.fewest:
        used = (n for n, team in enumerate(crew.teams, 1) if any(any(roster[p]) for p in team))
        weeks = min(max([weeks, *used]), crew.lengths[-1])
    starts, votes = crew.starts(weeks), [Counter[Day]() for _ in range(7 * weeks)]
    locked_votes = [Counter[Day]() for _ in votes]
    for position, start in starts.items():
        person = ward.staff[position]
        locked = locked_days(person)
        for day, duties in enumerate(roster[position]) if start is not None else ():
            if duties or day not in person.leave:
                on_line = (7 * (start or 0) + into_week(ward) + day) % len(votes)
                (locked_votes if day in locked else votes)[on_line][duties] += 1
    votes = [free or pinned for free, pinned in zip(votes, locked_votes, strict=True)]
    line = tuple(_most_worked(each) for each in votes)
    names = {ward.staff[position].name: start for position, start in starts.items()}
    people = tuple(ward.staff[position] for position in starts)
    unseen = [day for day, each in enumerate(votes) if not each]
    return Inferred(Rota(crew.rule.name, line, names, people), unseen)


def _most_worked(votes: Counter[Day]) -> Day:
    alike = Counter[Day]()
    for duties, count in votes.items():
        alike[bare(duties)] += count
    return alike.most_common(1)[0][0] if alike else ()
