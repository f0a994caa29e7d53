"""The soft demand, tasks and workload that a repair should keep covered, priced in changes.

What the published roster left short on purpose is not at stake, so a sick call does not set off
a new search for cover in all the weeks that follow.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby, takewhile
from typing import NamedTuple

from rostergen.data.pinning import bare
from rostergen.data.selecting import is_one_of
from rostergen.data.terms.priorities import priority_of, priority_order
from rostergen.data.terms.workload import STEP, Curve
from rostergen.data.ward import Demand, Override, Person, Roster, Ward
from rostergen.lang.expr import Shifts
from rostergen.lang.rules import CoverTasks, CoverWorkload
from rostergen.planning.published import Published
from rostergen.planning.stand_ins import with_stand_ins
from rostergen.reoptimisation.priorities import FIRST, blended, unranked, with_first_aim
from rostergen.reoptimisation.repricing import nothing, repriced
from rostergen.reoptimisation.timed_work import judging_only, shared_terms, task_prices
from rostergen.score import Scorer, score, unplaced_tasks
from rostergen.score.cover import cover
from rostergen.score.priorities import ranked_costs

_CHANGES_A_PLACE = 7  # what the cheapest place that would be lost is worth; dearer ones in step
_SHIFT_HOURS = 8  # of workload, which count as one place


class _Workload(NamedTuple):
    weight: Fraction
    steps: Mapping[Curve, Sequence[range]]


@dataclass(frozen=True)
class Stakes:
    demand: tuple[Demand, ...] = ()  # each has a soft minimum and nothing else
    tasks: Mapping[int, Fraction] = field(default_factory=dict)  # by position in Ward.tasks
    workload: Mapping[str, _Workload] = field(default_factory=dict)  # by rule

    def __bool__(self) -> bool:
        return bool(self.demand or self.tasks or self.workload)

    def added_to(self, ward: Ward, change: Fraction = Fraction(1)) -> Ward:
        """Adds the stakes' prices to a repriced ward in which a change costs `change`.

        A rule on the workload has one weight, so its steps that are not at stake become free.
        """
        demand = (replace(r, under=change * (r.under or 0), priority=FIRST) for r in self.demand)
        tasks = list(ward.tasks)
        for at, weight in self.tasks.items():
            tasks[at] = replace(tasks[at], weight=(tasks[at].weight or 0) + change * weight)
        overrides = {rule: Override(None, change * w.weight) for rule, w in self.workload.items()}
        ward = judging_only(ward, {rule: each.steps for rule, each in self.workload.items()})
        return replace(
            with_first_aim(ward, self._timed_rules(ward)),
            demand=(*ward.demand, *demand),
            tasks=tuple(tasks),
            overrides={**ward.overrides, **overrides},
        )

    def outranked(self, ward: Ward, roster: Roster) -> tuple[Fraction, ...]:
        """What the roster costs at the priorities that come before all of the stakes."""
        if not ward.spec.priorities:
            return ()
        own = {priority_of(ward, "cover", None, row.priority) for row in self.demand}
        own |= {priority_of(ward, rule) for rule in self._timed_rules(ward)}
        earlier = takewhile(lambda priority: priority not in own, priority_order(ward.spec))
        return ranked_costs(ward, score(ward, roster))[: len(list(earlier))]

    def _timed_rules(self, ward: Ward) -> list[str]:
        return [*self.workload, *(r.name for r in ward.spec.rules_of(CoverTasks) if self.tasks)]

    def lost(self, ward: Ward, roster: Roster) -> Fraction:
        """What the roster leaves short of them."""
        return score(self.added_to(repriced(ward, nothing)), roster).cost if self else Fraction(0)


def at_stake(ward: Ward, published: Published, fewest: Roster, first: int) -> tuple[Stakes, Roster]:
    """The stakes, and a roster from which to look for cover. `fewest` has the fewest changes.

    They are what the published roster covered, and what else a free colleague can take at a gain.
    """
    ward = blended(ward)
    start = with_stand_ins(ward, fewest, first)
    demand = list(_demand(ward, published, start))
    vacated = _vacated(published)
    unplaced, prices = unplaced_tasks(ward, published.roster), task_prices(ward)
    tasks = {
        at: price
        for at, (task, price) in enumerate(zip(ward.tasks, prices, strict=True))
        if price and (unplaced.get(at, 0) < task.people or task.day in vacated)
    }
    workload, workload_lost = _workload(ward, published.roster, fewest, vacated)

    on_duty = cover(replace(ward, demand=tuple(demand)), fewest)
    lost = [r.under for r, there in zip(demand, on_duty, strict=True) if there < (r.low or 0)]
    lost += [tasks[at] for at in unplaced_tasks(ward, fewest).keys() & tasks.keys()]
    lost += [_SHIFT_HOURS * workload[rule].weight for rule in workload_lost]
    cheapest = min(filter(None, lost), default=None)

    def changes(weight: Fraction | None) -> Fraction:
        """Prices a place in changes. If no cover is lost, 1 is enough to keep it that way."""
        return Fraction(
            math.ceil(_CHANGES_A_PLACE * weight / cheapest) if weight and cheapest else 1
        )

    stakes = Stakes(
        tuple(replace(row, under=changes(row.under)) for row in demand),
        {at: changes(price) for at, price in tasks.items()} if cheapest else {},
        {r: w._replace(weight=changes(w.weight)) for r, w in workload.items()} if cheapest else {},
    )
    return stakes, start


def worth_rearranging(ward: Ward, published: Published, repaired: Roster) -> Ward:
    """The ward in which nothing costs but the workload that the published roster covered.

    Of a step that was already short, only one that a changed day touches counts.
    """
    unchanged = tuple(
        tuple(old if bare(old) == bare(new) else () for old, new in zip(*lines, strict=True))
        for lines in zip(published.roster, repaired, strict=True)
    )
    ward = unranked(blended(ward))
    workload, _ = _workload(ward, published.roster, unchanged, _vacated(published))
    return Stakes(workload=workload).added_to(repriced(ward, nothing))


def _vacated(published: Published) -> set[int]:
    """The days on which someone who has left was to work."""
    return {
        day for line in published.departed.values() for day, duties in enumerate(line) if duties
    }


def keeping_leave(ward: Ward, roster: Roster) -> Ward:
    """Soft leave that `roster` keeps becomes hard, since nobody on leave is free to cover."""

    def kept(person: Person, worked: Sequence[object]) -> Person:
        requests = (
            replace(r, weight=None) if r.rule == "leave" and not worked[r.days[0]] else r
            for r in person.requests
        )
        return replace(person, requests=tuple(requests))

    return replace(ward, staff=tuple(map(kept, ward.staff, roster)))


def _demand(ward: Ward, published: Published, start: Roster) -> Iterator[Demand]:
    # The skills of those who have left are not known, so they count towards every row.
    gone = published.departed.values()
    counts = zip(ward.demand, cover(ward, published.roster), cover(ward, start), strict=True)
    for row, before, now in counts:
        counted = Shifts(row.shifts, None, row.times() if ward.spec.is_flexible else None)
        before += sum(is_one_of(ward.spec, counted, d) for line in gone for d in line[row.day])
        if row.under and (people := min(row.low or 0, max(before, now))):
            yield replace(row, low=people, high=None, over=None)


def _workload(
    ward: Ward, published: Roster, fewest: Roster, vacated: set[int]
) -> tuple[dict[str, _Workload], set[str]]:
    """The stakes by rule, and the rules of which `fewest` leaves any short."""
    scorer, lost = Scorer(ward), set[str]()
    steps: dict[str, dict[Curve, list[range]]] = defaultdict(dict)
    midnight = scorer.book.calendar.midnight
    open_steps = {s for d in vacated for s in range(midnight(d) // STEP, midnight(d + 1) // STEP)}
    for rule, need in scorer.workload.needs:
        if need.weight:
            before, now = (
                scorer.workload.cover(need.curve, scorer.timelines(roster))
                for roster in (published, fewest)
            )
            kept = [
                people > 0 and (before[at] >= people or before[at] > now[at] or at in open_steps)
                for at, people in enumerate(need.people)
            ]
            runs = (list(run) for on, run in groupby(range(len(kept)), kept.__getitem__) if on)
            steps[rule][need.curve] = [range(run[0], run[-1] + 1) for run in runs]
            if any(on and now[at] < need.people[at] for at, on in enumerate(kept)):
                lost.add(rule)
    stakes = {}
    for each in ward.spec.rules_of(CoverWorkload):
        terms = shared_terms(ward, each)
        if each.name in steps and terms and terms.over and terms.over.price:
            stakes[each.name] = _Workload(terms.over.price.weight, steps[each.name])
    return stakes, lost
