"""The cost and the bound at each priority."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any, TypeVar

from rostergen.data.ward import Ward
from rostergen.lang.spec import Spec
from rostergen.score.penalty import Penalty
from rostergen.score.priorities import penalty_priority

Amount = TypeVar("Amount", float, Fraction)


@dataclass(frozen=True, kw_only=True)
class PriorityCost:
    """One priority's part of a roster's cost. The last one, without a number, is the rest."""

    priority: int | None
    name: str | None
    cost: float
    bound: float | None  # no roster that is as good at every earlier priority costs less here

    @property
    def proven(self) -> bool:
        return self.bound == self.cost

    @property
    def label(self) -> str:
        """Such as "priority 1 (safety)"."""
        return _label(self.priority, self.name)

    def as_json(self) -> dict[str, Any]:
        return {**asdict(self), "proven": self.proven}


def priority_name(spec: Spec, number: int | None) -> str | None:
    return next((each.name for each in spec.priorities if each.number == number), None)


def priority_label(spec: Spec, number: int | None) -> str:
    return _label(number, priority_name(spec, number))


def penalty_label(ward: Ward, penalty: Penalty) -> str:
    """The label of a penalty's priority. It is empty for a hard one, and without priorities."""
    if penalty.hard or not ward.spec.priorities:
        return ""
    return priority_label(ward.spec, penalty_priority(ward, penalty))


def _label(number: int | None, name: str | None) -> str:
    if number is None:
        return "the rest"
    return f"priority {number}" + (f" ({name})" if name else "")


def total_bound(costs: Sequence[Amount], bounds: Sequence[Amount]) -> Amount:
    """What the best roster costs at least, over all priorities together.

    The sum ends with the first priority that is not proven. A roster that does better there may
    have any cost at the later ones.
    """
    total = bounds[0] * 0
    for cost, bound in zip(costs, bounds, strict=True):
        total += bound
        if bound < cost:
            break
    return total
