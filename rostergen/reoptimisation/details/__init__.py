"""Gives a roster an earlier one's breaks, activities and tasks back, wherever that costs nothing.

The search prices a changed shift, but is free to move everything inside the shifts. With the
shifts settled, what is left is a small assignment problem for each day.
"""

from collections.abc import Callable

from rostergen.data.calendar import DAY
from rostergen.data.pinning import bare
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InternalError
from rostergen.lang.rules import CoverTasks, CoverWorkload, WithinWorkload
from rostergen.reoptimisation.details.reassignment import Reassignment
from rostergen.reoptimisation.details.spells import Keeping, with_earlier_spells
from rostergen.reoptimisation.details.working_roster import WorkingRoster
from rostergen.score.priorities import ranked_costs


def with_earlier_details(
    ward: Ward,
    roster: Roster,
    earlier: Roster,
    spent: Callable[[], bool] = lambda: False,
    kept: Keeping | None = None,
) -> Roster:
    """The same shifts, breaking no more rules and at no higher cost. It stops once `spent`.

    In a flexible ward `kept` may name less that has to be kept, and the cost may then rise.
    """
    if ward.spec.is_flexible:
        roster = with_earlier_spells(ward, roster, earlier, kept or Keeping(ward), spent)
        if not ward.tasks:
            return roster
    if not ward.spec.rules_of(CoverTasks, CoverWorkload, WithinWorkload):
        return overlaid(roster, earlier)
    standing = WorkingRoster(ward, roster)
    # A night shift competes for tasks and breaks with the shifts of the next day.
    reach = 1 + any((shift.end or 0) > DAY for shift in ward.spec.shifts)
    for day in range(ward.days):
        pairs = zip(standing.lines, earlier, strict=True)
        moved = any(new[day] != old[day] and bare(new[day]) == bare(old[day]) for new, old in pairs)
        if moved and not spent():
            Reassignment(standing, earlier, range(day, min(day + reach, ward.days))).solve()
    near = tuple(map(tuple, standing.lines))
    before, after = standing.scorer.across(roster), standing.scorer.across(near)
    if after.cost > before.cost or (before.legal and not after.legal):
        raise InternalError("keeping breaks and tasks spoilt a roster; please report it")
    # The days were solved for the sum of the costs, which may have traded one priority for another.
    return near if ranked_costs(ward, after) <= ranked_costs(ward, before) else roster


def overlaid(roster: Roster, earlier: Roster) -> Roster:
    """With the earlier breaks and tasks on each day that has the same shifts, legal or not."""
    return tuple(
        tuple(old if bare(old) == bare(new) else new for new, old in zip(*lines, strict=True))
        for lines in zip(roster, earlier, strict=True)
    )
