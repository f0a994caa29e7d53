"""Mends a published roster: the fewest changes first, and then the lowest cost.

Each aim is a search of its own on a repriced ward, so that each has its own proof.
"""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Protocol

from rostergen.data.ward import Override, Roster, Ward
from rostergen.lang.rules import ACROSS_PEOPLE, CoverTasks, CoverWorkload
from rostergen.reasons.conflict import counted_conflict
from rostergen.reoptimisation.changes import differences, kept_close
from rostergen.reoptimisation.details import overlaid, with_earlier_details
from rostergen.reoptimisation.details.tasks import doable, without_tasks
from rostergen.reoptimisation.freezing import check_possible, each_alone, from_day, frozen, thawed
from rostergen.reoptimisation.repricing import Excuse, repriced
from rostergen.report import Report
from rostergen.score import score

Enough = Callable[[Report], bool]

_ONE = Fraction(1)


class Solve(Protocol):
    def __call__(self, ward: Ward, start: Roster, share: float, enough: Enough) -> Report:
        """Search for `share` of what is left of the limit, and longer if that is not `enough`."""

    def spent(self) -> bool:
        """Whether a limit that the user stated has been reached."""


@dataclass(frozen=True)
class Repaired:
    status: str  # "optimal" if both aims are proven, "feasible", "infeasible" or "unknown"
    roster: Roster | None = None
    least_changes: int | None = None  # no repair has fewer
    blocked: Ward | None = None  # if infeasible: the ward that has no roster, to look for reasons


def repair(
    ward: Ward, published: Roster, first: int, solve: Solve, change_cost: Fraction | None = None
) -> Repaired:
    """Days before `first` stay. With `change_cost`, a change is made whenever it saves more."""
    check_possible(ward, published, first)
    # Counting shows at once a lack of staff that a search may take long to prove.
    unfrozen = from_day(ward, published, first)
    if counted_conflict(unfrozen):
        return Repaired("infeasible", blocked=unfrozen)
    return _Repair(ward, published, first, solve).run(change_cost)


def _nothing(weight: Fraction) -> Fraction:
    return Fraction(0)


class _Repair:
    def __init__(self, ward: Ward, published: Roster, first: int, solve: Solve) -> None:
        self.ward, self.original, self.first, self.solve = ward, published, first, solve
        self.frozen = frozen(ward, published, first)
        self.published = doable(self.frozen, without_tasks(published, first))
        self.timed = bool(ward.spec.rules_of(CoverTasks, CoverWorkload))
        self.open = range(first, ward.days)
        self.excused: set[Excuse] = set()
        self.allowed = Fraction(0)  # the breach of excused rules that cannot be helped

    def run(self, change_cost: Fraction | None) -> Repaired:
        # Dearer than changing every day, so that no breach is made to spare changes.
        breach = Fraction(len(self.open) * len(self.ward.staff) + 1)
        fewest = self._fewest(breach, self.published)
        if fewest.status == "infeasible" and self.first:
            excusing = self._excuse()
            if excusing.roster is None:
                return Repaired(excusing.status, blocked=excusing.blocked)
            if self.excused:
                fewest = self._fewest(breach, excusing.roster)
        if fewest.roster is None or self._breach(fewest.roster) > self.allowed:
            beyond = fewest.bound is not None and fewest.bound >= breach * (self.allowed + 1)
            if fewest.status != "infeasible" and not beyond:
                return Repaired("unknown")
            return Repaired("infeasible", blocked=None if fewest.roster else self._lenient())
        least = None
        if fewest.bound is not None:
            least = max(0, math.ceil(fewest.bound - breach * self.allowed))
        roster, cheapest = self._cheapest(fewest.roster, change_cost)
        settled = change_cost is not None or least == len(differences(self.published, roster))
        roster = thawed(roster, self.published, self.first)
        roster = with_earlier_details(self.frozen, roster, self.published, self.solve.spent)
        status = "optimal" if cheapest and settled else "feasible"
        return Repaired(status, thawed(roster, self.original, self.first), least)

    def _fewest(self, breach: Fraction, start: Roster) -> Report:
        hard_only = repriced(self.frozen, _nothing, self.excused, breach)
        return self.solve(
            kept_close(hard_only, self.published, _ONE, self.open),
            start,
            0.6,
            lambda found: found.roster is not None and self._breach(found.roster) <= self.allowed,
        )

    def _cheapest(self, start: Roster, change_cost: Fraction | None) -> tuple[Roster, bool]:
        changes = len(differences(self.published, start))
        if self.timed:
            # The search for the fewest changes paid no heed to soft tasks and workload.
            familiar = doable(self.frozen, overlaid(start, self.published))
            if score(repriced(self.frozen, _nothing, self.excused), familiar).legal:
                start = min(familiar, start, key=lambda roster: score(self.frozen, roster).cost)
        elif not changes and change_cost is None:
            return start, True
        # No cost is negative, so a price above all that `start` pays can never be earned back.
        cost = score(self.frozen, start).cost
        change = Fraction(math.floor(cost) + 1) if change_cost is None else change_cost
        breach = Fraction(math.floor(change * changes + cost) + 1)
        priced = repriced(self.frozen, lambda weight: weight, self.excused, breach)
        close = kept_close(priced, self.published, change, self.open)
        found = self.solve(close, start, 0.8 if self.timed else 1, lambda _: True)
        if found.roster is None or self._breach(found.roster) > self.allowed:
            return start, False
        return found.roster, found.status == "optimal"

    def _excuse(self) -> Repaired:
        """Find the hard rules that the past leaves people no way to keep, and by how much."""
        alone = each_alone(self.frozen)
        troubled = self._broken(alone, self.published)
        people = {person for person, _ in troubled}
        own = [r.name for r in self.ward.spec.rules if not isinstance(r.body, ACROSS_PEOPLE)]
        anything = [(person, rule) for person in people for rule in (*own, "roles")]
        least = self._alone(repriced(alone, _nothing, anything), people)
        if least.status == "infeasible":
            return Repaired("infeasible", blocked=self.frozen)
        if least.roster is None or least.status != "optimal":
            return Repaired("unknown")  # only a breach that is proven unavoidable is excused
        self.excused = self._broken(alone, least.roster)
        self.allowed = self._breach(least.roster)
        if self.excused:
            # The past is to blame only if another past would have done.
            stuck = {person for person, _ in self.excused}
            unfrozen = each_alone(from_day(self.ward, self.original, self.first))
            otherwise = self._alone(repriced(unfrozen, _nothing), stuck, least.roster)
            if otherwise.roster is None:
                proven = otherwise.status == "infeasible"
                return Repaired(otherwise.status, blocked=unfrozen if proven else None)
        return Repaired("feasible", least.roster)

    def _alone(self, ward: Ward, people: Collection[int], roster: Roster | None = None) -> Report:
        """Search for these people only. The others have legal lines in `roster`."""
        roster = roster or self.published
        others = [person for person in range(len(ward.staff)) if person not in people]
        fixed = kept_close(ward, roster, None, people=others)
        return self.solve(fixed, roster, 0.5, lambda found: found.status == "optimal")

    def _lenient(self) -> Ward:
        """The frozen ward with the excused rules free. Turning them off could change others."""
        staff = list(self.frozen.staff)
        for position, rule in self.excused:
            overrides = {**staff[position].overrides, rule: Override("soft", Fraction(0))}
            staff[position] = replace(staff[position], overrides=overrides)
        return replace(self.frozen, staff=tuple(staff))

    def _breach(self, roster: Roster) -> Fraction:
        if not self.excused:
            return Fraction(0)
        return score(repriced(self.frozen, _nothing, self.excused), roster).cost

    @staticmethod
    def _broken(ward: Ward, roster: Roster) -> set[Excuse]:
        penalties = score(ward, roster).penalties
        return {(p.person, p.rule) for p in penalties if p.hard and p.person is not None}
