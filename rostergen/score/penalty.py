"""What scoring finds: each breach of a rule, and their sum."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Penalty:
    """One breach of one rule. A soft breach that costs nothing is not listed."""

    rule: str
    person: int | None  # a position in Ward.staff; None for cover and most rules across people
    days: tuple[int, ...]  # in order, and all within the period
    hard: bool
    miss: int  # how far outside the limit, in the rule's own unit (minutes for time)
    cost: Fraction  # 0 when hard
    message: str  # names neither the rule nor `person`
    others: tuple[int, ...] = ()  # further people whom a rule across people concerns
    priority: int | None = None  # that of the table's row; `penalty_priority` adds the rule's


@dataclass(frozen=True)
class Score:
    penalties: tuple[Penalty, ...]

    @property
    def cost(self) -> Fraction:
        """The sum of the soft penalties, whether or not the roster is legal."""
        return sum((penalty.cost for penalty in self.penalties), Fraction(0))

    @property
    def legal(self) -> bool:
        return not any(penalty.hard for penalty in self.penalties)

    def by_rule(self) -> dict[str, Fraction]:
        """The cost of each rule that is broken, in the order of the penalties."""
        costs: dict[str, Fraction] = {}
        for penalty in self.penalties:
            costs[penalty.rule] = costs.get(penalty.rule, Fraction(0)) + penalty.cost
        return costs
