"""One day's people against its demand."""

import numpy as np

from rostergen.reasons import wording
from rostergen.reasons.counting.supply import CountedProof, DemandLimit, Supply, families
from rostergen.score.wording import listed


def count_days(supply: Supply) -> CountedProof | None:
    """The first day that fails. The message names the others, to spare a run for each."""
    failed = {
        day: found
        for day in range(supply.ward.days)
        if (found := _too_few(supply, day) or _too_many(supply, day))
    }
    if not failed:
        return None
    first, *others = failed
    message = f"{supply.period.days[first].label}: {failed[first].message}."
    if others:
        message += f" The numbers also fail on {wording.days(supply.period, others)}."
    return CountedProof(message, failed[first].conditions)


def _too_few(supply: Supply, day: int) -> CountedProof | None:
    needs, allowed = supply.minima[day], supply.allowed[:, day]
    able = {n.condition: n.people & allowed[:, n.choices].any(axis=1) for n in needs}
    everything = sum(need.demand.low or 0 for need in needs)
    if all(people.sum() >= everything for people in able.values()):
        return None
    for family in families(needs):
        needed = sum(need.demand.low or 0 for need in family)
        available = np.any([able[need.condition] for need in family], axis=0)
        if available.sum() < needed:
            absent = [
                condition
                for need in family
                for person in np.flatnonzero(need.people & ~available).tolist()
                for condition in supply.against(person, day, need.choices)
            ]
            message = _shortage(supply, family, needed, int(available.sum()))
            return CountedProof(
                message, [need.condition for need in family] + list(dict.fromkeys(absent))
            )
    return None


def _shortage(supply: Supply, family: list[DemandLimit], needed: int, available: int) -> str:
    ordered = sorted(family, key=lambda need: need.condition.row or 0)
    needs = listed(wording.needs(supply.ward, need.demand) for need in ordered)
    total = f", {needed} in all" if len(family) > 1 else ""
    return f"{needs}{total}, but {wording.available(available)}"


def _is_within(inner: DemandLimit, outer: DemandLimit) -> bool:
    return not ((inner.people & ~outer.people).any() or (inner.choices & ~outer.choices).any())


def _too_many(supply: Supply, day: int) -> CountedProof | None:
    for need in supply.maxima[day]:
        inside = [each for each in supply.minima[day] if _is_within(each, need)]
        for family in families(inside):
            if sum(each.demand.low or 0 for each in family) > (need.demand.high or 0):
                needs = listed(wording.needs(supply.ward, each.demand) for each in family)
                message = f"{needs}, but {wording.takes(supply.ward, need.demand)}"
                return CountedProof(message, [each.condition for each in (*family, need)])
        bound = np.flatnonzero(need.people & ~supply.allowed[:, day, ~need.choices].any(axis=1))
        if len(bound) > (need.demand.high or 0):
            placed = [c for p in bound.tolist() for c in supply.against(p, day, ~need.choices)]
            message = f"{wording.takes(supply.ward, need.demand)}, but {len(bound)} must work it"
            return CountedProof(message, [need.condition, *placed])
    return None
