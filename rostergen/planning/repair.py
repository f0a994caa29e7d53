"""Mends a published roster: it keeps the cover, with the fewest changes and then the least cost.

Each aim is a search of its own on a repriced ward, so that each has its own proof.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import CoverTasks, CoverWorkload
from rostergen.planning.published import Published
from rostergen.planning.stakes import Stakes, at_stake, keeping_leave, worth_rearranging
from rostergen.planning.undoing import without_needless_changes
from rostergen.reasons.conflict import counted_conflict
from rostergen.reoptimisation.changes import kept_close, least_size, total_size
from rostergen.reoptimisation.details import overlaid, with_earlier_details
from rostergen.reoptimisation.details.spells import Keeping
from rostergen.reoptimisation.details.tasks import doable, without_tasks
from rostergen.reoptimisation.excuses import Excuses, find_excuses, has_history
from rostergen.reoptimisation.freezing import check_possible, from_day, frozen, thawed
from rostergen.report import Report
from rostergen.score import score
from rostergen.score.priorities import ranked_costs

Enough = Callable[[Report], bool]

_ONE = Fraction(1)
_DEAR = Fraction(10**6)  # the price of an excused breach, where only the scorer reads it


class Solve(Protocol):
    def __call__(self, ward: Ward, start: Roster, share: float, enough: Enough) -> Report:
        """Search for `share` of what is left of the limit, and longer if that is not `enough`."""

    def spent(self) -> bool:
        """Whether a limit that the user stated has been reached."""


@dataclass(frozen=True)
class Repaired:
    status: str  # "optimal" if all aims are proven, "feasible", "infeasible" or "unknown"
    roster: Roster | None = None
    least_changes: int | None = None  # no repair has fewer, whatever it leaves short
    for_cover: bool = False  # the fewest changes would have lost cover, so that was an aim too
    blocked: Ward | None = None  # if infeasible: the ward that has no roster, to look for reasons
    suspect: Ward | None = None  # instead of `blocked`, if a worse breach might give a roster
    smallest: bool = False  # it is proven that no repair's changes have a smaller `total_size`


@dataclass(frozen=True)
class Aim:
    """What a repair seeks. By default, soft demand that was met stays met if that is possible."""

    fewest_changes: bool = False  # whatever they leave short
    change_cost: Fraction | None = None  # a change is made whenever it saves more


def repair(ward: Ward, published: Published, first: int, solve: Solve, aim: Aim) -> Repaired:
    """Mends the published roster. Days before `first` stay as they are."""
    check_possible(ward, published.roster, first)
    # Counting shows at once a lack of staff that a search may take long to prove.
    unfrozen = from_day(ward, published.roster, first)
    if counted_conflict(unfrozen):
        return Repaired("infeasible", blocked=unfrozen)
    return _Repair(ward, unfrozen, published, first, solve).run(aim)


class _Repair:
    def __init__(
        self, ward: Ward, unfrozen: Ward, published: Published, first: int, solve: Solve
    ) -> None:
        self.unfrozen, self.original, self.first, self.solve = unfrozen, published, first, solve
        self.frozen = frozen(ward, published.roster, first)
        self.published = doable(self.frozen, without_tasks(published.roster, first))
        self.timed = bool(ward.spec.rules_of(CoverTasks, CoverWorkload))
        self.open = range(first, ward.days)
        self.excuses = Excuses()
        self.unit = least_size(ward.spec)
        self.least_size: Fraction | None = None  # of the changes in any repair, once it is proven

    def run(self, aim: Aim) -> Repaired:
        fewest = self._fewest()
        if fewest.roster is None:
            return fewest
        least, stakes = fewest.least_changes, Stakes()
        roster = self._familiar(fewest.roster, stakes)
        flexible = self.frozen.spec.is_flexible
        settled, for_cover, start = aim.change_cost is not None, False, roster
        if aim == Aim():
            stakes, start = at_stake(self.frozen, self.original, roster, self.first)
            if for_cover := bool(stakes.lost(self.frozen, roster)):
                self.frozen = keeping_leave(self.frozen, start)
                roster, settled = self._covering(start, stakes)
        roster, cheapest = self._cheapest(roster, stakes, aim.change_cost)
        if for_cover and stakes.outranked(self.frozen, roster) > stakes.outranked(
            self.frozen, start
        ):
            roster, cheapest = start, False  # cover is never bought with a priority above it
        if flexible and aim.change_cost is None:
            found, roster = roster, self._familiar(roster, stakes)
            costs = self._costs(roster)
            cheapest = not any(costs) or (cheapest and costs <= self._costs(found))
        else:
            roster = roster if flexible else thawed(roster, self.published, self.first)
            roster = with_earlier_details(self.frozen, roster, self.published, self.solve.spent)
        smallest = self.least_size == self._changes(roster)
        settled = settled or (not for_cover and smallest)
        status = "optimal" if cheapest and settled else "feasible"
        roster = thawed(roster, self.original.roster, self.first)
        return Repaired(status, roster, least, for_cover, smallest=smallest)

    def _fewest(self) -> Repaired:
        """Finds any repair with the fewest changes, and the excuses if any are needed."""
        # A breach costs more than changing every day, so that none is made to spare changes.
        breach = Fraction(len(self.open) * len(self.frozen.staff) + 1)

        def search(start: Roster) -> Report:
            hard_only = self.excuses.only_breaches(self.frozen, breach)
            close = kept_close(hard_only, self.published, _ONE, self.open)
            return self.solve(close, start, 0.6, lambda found: self._allowed(found.roster))

        found = search(self.published)
        if found.status == "infeasible" and (self.first or has_history(self.frozen)):
            excusing = find_excuses(self.frozen, self.published, self.unfrozen, self._proven_best)
            if excusing.roster is None:
                return Repaired(excusing.status, blocked=excusing.blocked)
            self.excuses = excusing.excuses
            found = search(excusing.roster) if self.excuses else found
        unavoidable = breach * self.excuses.allowed
        if self._allowed(found.roster):
            if found.bound is None:
                return Repaired("feasible", found.roster)
            units = math.ceil((Fraction(found.bound) - unavoidable) / self.unit)
            self.least_size = max(0, units) * self.unit
            return Repaired("feasible", found.roster, math.ceil(self.least_size))
        if found.status == "infeasible":
            return Repaired("infeasible", blocked=self.excuses.lifted(self.frozen))
        beyond = found.bound is not None and found.bound >= unavoidable + breach
        if not beyond:
            return Repaired("unknown")
        return Repaired("infeasible", suspect=self.excuses.lifted(self.frozen))

    def _familiar(self, roster: Roster, stakes: Stakes) -> Roster:
        """Restores the published breaks, activities and tasks, which the searches ignore.

        In a flexible ward it also undoes the changes that neither a rule nor the `stakes` need.
        """
        if self.frozen.spec.is_flexible:
            kept = Keeping(worth_rearranging(self.frozen, self.original, roster))
            spent = self.solve.spent
            roster = with_earlier_details(self.frozen, roster, self.published, spent, kept)
            if self._changes(roster) == self.least_size:
                return roster
            needed = stakes.added_to(self.excuses.only_breaches(self.frozen, _DEAR))
            fewer = without_needless_changes(needed, roster, self.published, spent)
            if fewer == roster or not self._allowed(fewer):
                return roster
            return with_earlier_details(self.frozen, fewer, self.published, spent, kept)
        if self.timed:
            familiar = doable(self.frozen, overlaid(roster, self.published))
            if score(self.excuses.only_breaches(self.frozen), familiar).legal:
                return min(familiar, roster, key=self._costs)
        return roster

    def _covering(self, start: Roster, stakes: Stakes) -> tuple[Roster, bool]:
        """The least sum of the changes and the cover that is lost, and whether that is proven."""
        breach = Fraction(math.floor(self._changes(start) + stakes.lost(self.frozen, start)) + 1)
        priced = stakes.added_to(self.excuses.only_breaches(self.frozen, breach))
        return self._best(priced, _ONE, start, 0.6)

    def _cheapest(
        self, start: Roster, stakes: Stakes, change_cost: Fraction | None
    ) -> tuple[Roster, bool]:
        """The lowest cost with no more changes or lost cover, and whether that is proven."""
        changes = self._changes(start)
        if not (self.timed or changes) and change_cost is None:
            return start, True
        if self.frozen.spec.is_flexible and not changes and change_cost is None:
            # A saving could only come from rearranging shifts, which stay as they were published.
            return start, not score(self.frozen, start).cost
        # No cost is negative, so a price above all that `start` pays can never be earned back.
        cost, lost = score(self.frozen, start).cost, stakes.lost(self.frozen, start)
        change = (math.floor(cost) + 1) / self.unit if change_cost is None else change_cost
        breach = Fraction(math.floor(change * (changes + lost) + cost) + 1)
        priced = stakes.added_to(self.excuses.ahead_of_costs(self.frozen, breach), change)
        try:
            share = 0.8 if self.timed else 1
            roster, proven = self._best(priced, change, start, share, first=change_cost is None)
        except InputError:
            if not stakes:
                raise
            return start, False  # weights so far apart do not fit into the solver's 32 bits
        # Tasks at stake go before every priority, together with their own costs.
        reordered = bool(stakes.tasks and self.frozen.spec.priorities)
        return roster, proven and not (stakes.workload or reordered)

    def _best(
        self, priced: Ward, change: Fraction, start: Roster, share: float, first: bool = False
    ) -> tuple[Roster, bool]:
        close = kept_close(priced, self.published, change, self.open, first=first)
        found = self.solve(close, start, share, lambda _: True)
        if found.roster is None or not self._allowed(found.roster):
            return start, False
        return found.roster, found.status == "optimal"

    def _proven_best(self, ward: Ward, start: Roster) -> Report:
        return self.solve(ward, start, 0.5, lambda found: found.status == "optimal")

    def _allowed(self, roster: Roster | None) -> bool:
        """Whether a search's roster misses the excused rules by no more than it must."""
        return roster is not None and (not self.excuses or self.excuses.allow(self.frozen, roster))

    def _changes(self, roster: Roster) -> Fraction:
        return total_size(self.published, roster)

    def _costs(self, roster: Roster) -> tuple[Fraction, ...]:
        return ranked_costs(self.frozen, score(self.frozen, roster))
