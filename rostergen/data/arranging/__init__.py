"""Chooses the breaks and activities of shifts whose times are settled, one shift at a time.

It completes a roster that was typed without them, and it lets a repair rearrange a few shifts. It
is a heuristic, so it proves nothing.
"""

from rostergen.data.ward import Duty, Roster, Ward
from rostergen.lang.spec import Spec

_SWEEPS = 2  # the second lets the first shifts answer to those that were chosen after them


def completed(ward: Ward, roster: Roster) -> Roster:
    """The roster of a flexible ward, with the breaks and activities that it leaves open."""
    slots = [
        (person, day, at)
        for person, line in enumerate(roster if ward.spec.is_flexible else ())
        for day, duties in enumerate(line)
        for at, duty in enumerate(duties)
        if _is_open(ward.spec, duty)
    ]
    if not slots:
        return roster
    # These need numpy, which is slow to load.
    from rostergen.data.arranging.arrangement import Arrangement
    from rostergen.data.arranging.coverage import Coverage

    standing = Arrangement(Coverage(ward), roster)
    # Whoever can do the fewest activities chooses first.
    slots.sort(key=lambda slot: len(standing.activities_of(slot[0])))
    for _ in range(_SWEEPS if len(slots) > 1 else 1):
        for person, day, at in slots:
            standing.arrange((person, day, at), given=roster[person][day][at])
    return standing.roster


def _is_open(spec: Spec, duty: Duty) -> bool:
    lacks_spells = spec.has_activities(duty.shift) and not duty.spells
    return lacks_spells or (not duty.breaks and bool(duty.as_worked(spec).breaks))
