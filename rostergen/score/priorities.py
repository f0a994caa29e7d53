"""A roster's cost at each priority."""

from fractions import Fraction

from rostergen.data.terms.priorities import priority_of, priority_order
from rostergen.data.ward import Ward
from rostergen.score.penalty import Penalty, Score

# One cost for each priority, and one for the rest. The lesser tuple is the better roster's.
RankedCosts = tuple[Fraction, ...]


def ranked_costs(ward: Ward, score: Score) -> RankedCosts:
    """Without priorities, the tuple holds the whole cost alone."""
    costs = dict.fromkeys(priority_order(ward.spec), Fraction(0))
    for penalty in score.penalties:
        costs[penalty_priority(ward, penalty)] += penalty.cost
    return tuple(costs.values())


def is_better(ward: Ward, score: Score, other: Score) -> bool:
    """Whether `score` costs less at the first priority where the two differ."""
    return ranked_costs(ward, score) < ranked_costs(ward, other)


def penalty_priority(ward: Ward, penalty: Penalty) -> int | None:
    if not ward.spec.priorities:
        return None
    person = None if penalty.person is None else ward.staff[penalty.person]
    return priority_of(ward, penalty.rule, person, penalty.priority)
