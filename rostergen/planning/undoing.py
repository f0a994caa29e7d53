"""Takes back the changes that a heuristic search has left in a repair without need."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from operator import attrgetter

from rostergen.data.ward import Roster, Ward
from rostergen.planning.offers import with_day
from rostergen.reoptimisation.changes import Change, differences
from rostergen.score import Score, Scorer

_MOST_DUTIES = 100_000  # scored in all, which is a few seconds


def without_needless_changes(
    ward: Ward, roster: Roster, published: Roster, spent: Callable[[], bool]
) -> Roster:
    """Undoes a day's changes, a person's or a single one, where no rule of `ward` is the worse."""
    scorer = Scorer(ward)
    trials = _MOST_DUTIES // (1 + sum(len(duties) for line in roster for duties in line))
    across = scorer.across(roster)
    for group in _groups(differences(published, roster)):
        tried = roster
        for person, day, before, _ in group:
            tried = with_day(tried, person, day, before)
        people = [p for p in {change.person for change in group} if tried[p] != roster[p]]
        pairs = ((scorer.line(p, tried[p]), scorer.line(p, roster[p])) for p in people)
        if not people or any(_is_worse(*pair) for pair in pairs):
            continue
        if (trials := trials - 1) < 0 or spent():
            break
        if not _is_worse(after := scorer.across(tried), across):
            roster, across = tried, after
    return roster


def _groups(changes: list[Change]) -> Iterator[list[Change]]:
    for key in attrgetter("day"), attrgetter("person"):
        groups: dict[Hashable, list[Change]] = defaultdict(list)
        for change in changes:
            groups[key(change)].append(change)
        yield from (group for group in groups.values() if len(group) > 1)
    yield from ([change] for change in changes)


def _is_worse(new: Score, old: Score) -> bool:
    return not new.legal or new.cost > old.cost
