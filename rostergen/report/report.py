"""Everything that an output can show about one run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from operator import le
from typing import Any, cast

from rostergen.data.notices import Notice
from rostergen.data.terms.priorities import priority_order
from rostergen.data.ward import Roster, Ward
from rostergen.lang.rules import Repay
from rostergen.report.findings import Findings, find
from rostergen.report.findings.rotas import ShownRota, shown_rotas
from rostergen.report.priorities import PriorityCost, priority_name, total_bound
from rostergen.report.reasons import Conflict, Uncovered
from rostergen.score import Scorer
from rostergen.score.penalty import Penalty, Score
from rostergen.score.priorities import ranked_costs
from rostergen.score.repay import owed

Number = int | float | Fraction


@dataclass(frozen=True)
class RuleTotal:
    name: str
    text: str  # the rule as written; empty for the rules that tables bring
    penalties: tuple[Penalty, ...]  # the hard ones first
    hard: int
    cost: Fraction


@dataclass(frozen=True)
class Report:
    """Costs are in the user's units. `roster` and `score` are None when there is no roster.

    `stats["trace"]`, if present, lists (seconds, cost, bound), with None for what is not known yet.
    `stats["method"]`, if present, names a special method that solved the problem.
    """

    ward: Ward
    roster: Roster | None
    score: Score | None
    status: str
    bound: Number | None = None
    stats: Mapping[str, Any] = field(default_factory=dict)
    conflict: Conflict | None = None
    uncovered: Uncovered | None = None  # the roster misses hard minima, and no other hard rule
    stopped: bool = False  # the search was asked to stop before it reached its limit or a proof
    priority_bounds: Sequence[Number] = ()  # after a search: for each priority, then the rest
    excused: bool = False  # the roster breaks only those hard rules that the history forces

    @property
    def penalties(self) -> tuple[Penalty, ...]:
        return self.score.penalties if self.score else ()

    @cached_property
    def findings(self) -> Findings:
        return find(self.ward, self.roster)

    @cached_property
    def rotas(self) -> list[ShownRota]:
        return shown_rotas(self.ward, self.roster)

    @cached_property
    def owed(self) -> tuple[Notice, ...]:
        """The rest and days off that the roster leaves to the next period to repay."""
        if self.roster is None or not self.ward.spec.rules_of(Repay):
            return ()
        return tuple(owed(Scorer(self.ward), self.roster))

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return (*self.ward.warnings, *self.owed)

    @cached_property
    def priorities(self) -> tuple[PriorityCost, ...]:
        """Empty without a roster, or if the spec has no priorities."""
        spec = self.ward.spec
        if self.score is None or not spec.priorities:
            return ()
        costs = ranked_costs(self.ward, self.score)
        return tuple(
            PriorityCost(
                priority=number,
                name=priority_name(spec, number),
                cost=plain_number(cost),
                bound=None if bound is None else plain_number(bound),
            )
            for number, cost, bound in zip_longest(
                priority_order(spec), costs, self.priority_bounds, fillvalue=cast(Any, None)
            )
        )

    @property
    def costs(self) -> list[tuple[str, Number, Number | None]]:
        """A label, a cost and its bound: for each priority, or else for the whole cost."""
        if self.priorities:
            return [(f"Cost of {each.label}", each.cost, each.bound) for each in self.priorities]
        if self.score is None:
            return []
        bound = self.score.cost if self.status == "optimal" else self.bound
        return [("Cost", self.score.cost, bound if self.score.legal else None)]

    @property
    def gap(self) -> float | None:
        """With priorities, this is the gap of the first one that is not proven."""
        if self.score is None or self.bound is None or not self.score.legal:
            return None
        return gap_in_order(self.priorities) or gap_between(self.score.cost, self.bound)

    def with_roster(self, roster: Roster, score: Score) -> "Report":
        """The report for another legal roster, with only the bounds that still hold for it."""
        assert self.score is not None
        if not self.priority_bounds:
            status = "optimal" if self.bound == score.cost else "feasible"
            return replace(self, roster=roster, score=score, status=status)
        old, new = ranked_costs(self.ward, self.score), ranked_costs(self.ward, score)
        # A priority's bound holds only for rosters that are no worse at every earlier one.
        bounds = tuple(
            Fraction(bound) if all(map(le, new[:level], old)) else Fraction(0)
            for level, bound in enumerate(self.priority_bounds)
        )
        status, bound = "optimal" if bounds == new else "feasible", total_bound(new, bounds)
        return replace(
            self, roster=roster, score=score, status=status, bound=bound, priority_bounds=bounds
        )

    def rule_totals(self) -> list[RuleTotal]:
        """The rules that are broken: hard ones first, then by priority, then the dearest."""
        texts = {rule.name: rule.text for rule in self.ward.spec.rules}
        by_rule: dict[str, list[Penalty]] = {}
        for penalty in self.penalties:
            by_rule.setdefault(penalty.rule, []).append(penalty)
        totals = [
            RuleTotal(
                name,
                texts.get(name, ""),
                tuple(sorted(penalties, key=lambda penalty: not penalty.hard)),
                sum(penalty.hard for penalty in penalties),
                sum((penalty.cost for penalty in penalties), Fraction(0)),
            )
            for name, penalties in by_rule.items()
        ]
        return sorted(totals, key=lambda total: (not total.hard, *self.dearest_first(total)))

    def dearest_first(self, total: RuleTotal) -> list[Fraction]:
        """The key by which to sort rules."""
        return [-cost for cost in ranked_costs(self.ward, Score(total.penalties))]


def plain_number(value: Number) -> int | float:
    return int(value) if value == int(value) else float(value)


def gap_in_order(priorities: Sequence[PriorityCost]) -> float:
    """The gap of the first priority that has one, or else 0."""
    gaps = (gap_between(each.cost, each.bound) for each in priorities if each.bound is not None)
    return next(filter(None, gaps), 0.0)


def gap_between(cost: Fraction | float, bound: Fraction | float) -> float:
    """The share of the cost that a better roster might still save."""
    return max(0.0, float((cost - bound) / cost)) if cost else 0.0
