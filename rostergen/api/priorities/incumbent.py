"""The best roster so far in the order of the priorities, and what is proven about it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.ward import Factor, Roster, Ward
from rostergen.errors import InternalError
from rostergen.report import Report
from rostergen.report.priorities import total_bound
from rostergen.score import Score, score
from rostergen.score.priorities import RankedCosts, ranked_costs

_PLEASE_REPORT = "This is a fault in rostergen; please report it with the spec and the data."


def weighted_cost(factors: Sequence[Factor], costs: RankedCosts) -> Fraction:
    """Over as many levels as there are factors."""
    return sum((f.times * cost for f, cost in zip(factors, costs, strict=False)), Fraction(0))


def pays_where_hard(factors: Sequence[Factor], costs: RankedCosts) -> bool:
    return any(factor.hard and cost for factor, cost in zip(factors, costs, strict=True))


class Candidate(NamedTuple):
    """A roster, scored in the user's own ward."""

    costs: RankedCosts
    roster: Roster
    score: Score

    @classmethod
    def of(cls, ward: Ward, roster: Roster) -> "Candidate":
        scored = score(ward, roster)
        return cls(ranked_costs(ward, scored), roster, scored)


@dataclass(frozen=True)
class WeightedBound:
    """A bound on the sum of the costs up to `level`, each multiplied by its factor."""

    level: int
    factors: Sequence[Factor]
    bound: Fraction

    def beside(self, costs: RankedCosts) -> Fraction:
        """The least cost at this level of any roster that is no worse than `costs` before it."""
        if pays_where_hard(self.factors, costs):
            return Fraction(0)  # the search left such rosters out
        rest = self.bound - weighted_cost(self.factors[: self.level], costs)
        return max(Fraction(0), rest / self.factors[self.level].times)


@dataclass
class Incumbent:
    ward: Ward
    best: Candidate | None = None
    proofs: list[WeightedBound] = field(default_factory=list)

    def offer(self, found: Candidate) -> None:
        if self.best is None or found.costs < self.best.costs:
            self.best = found

    def rescored(self, report: Report, factors: Sequence[Factor]) -> Candidate:
        """The roster of a search under these factors. Its two scores must agree."""
        assert report.roster is not None and report.score is not None
        found = Candidate.of(self.ward, report.roster)
        if not found.score.legal or weighted_cost(factors, found.costs) != report.score.cost:
            raise InternalError(f"the costs of the priorities do not add up. {_PLEASE_REPORT}")
        return found

    def bounds(self) -> tuple[Fraction, ...]:
        """For each level, the best bound that holds beside the best roster."""
        assert self.best is not None
        costs, found = self.best.costs, [Fraction(0)] * len(self.best.costs)
        for proof in self.proofs:
            found[proof.level] = max(found[proof.level], proof.beside(costs))
        if any(bound > cost for bound, cost in zip(found, costs, strict=True)):
            raise InternalError(f"a priority's bound rules out a legal roster. {_PLEASE_REPORT}")
        return tuple(found)

    def report(self) -> Report:
        assert self.best is not None
        costs, bounds = self.best.costs, self.bounds()
        status = "optimal" if bounds == costs else "feasible"
        bound = total_bound(costs, bounds)
        return Report(
            self.ward, self.best.roster, self.best.score, status, bound, priority_bounds=bounds
        )
