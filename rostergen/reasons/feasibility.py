"""Whether a set of conditions can be kept."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.terms.workload import STEP
from rostergen.data.ward import Override, Roster, Ward
from rostergen.errors import InputError
from rostergen.reasons.conditions import Condition, has_priced_rules, keeping
from rostergen.reasons.solver import Solver
from rostergen.reoptimisation.kinds import team_rules
from rostergen.reoptimisation.timed_work import softened

_ONE = Fraction(1)


class Finding(NamedTuple):
    conflicting: bool  # proven
    roster: Roster | None  # keeps the conditions on each person, but perhaps not the others


def examine(ward: Ward, conditions: Iterable[Condition], solver: Solver) -> Finding:
    """Where nothing else costs, any bound above 0 on the priced misses proves a conflict.

    That comes long before the search would rule out every roster under hard limits.
    """
    try:
        kept = keeping(ward, conditions)
        if has_priced_rules(kept):
            report = solver.any(kept)
            return Finding(report.status == "infeasible", report.roster)
        report = solver.free_or_not(_misses_priced(kept))
    except InputError:  # an attribute can overflow on lines that a lifted rule would forbid
        return Finding(False, None)
    return Finding(report.status == "infeasible" or (report.bound or 0) > 0, report.roster)


def _misses_priced(kept: Ward) -> Ward:
    demand = tuple(
        replace(
            row,
            under=_ONE if row.under is None else row.under,
            over=_ONE if row.over is None else row.over,
        )
        for row in kept.demand
    )
    overrides = dict(kept.overrides)
    for rule in team_rules(kept.spec):
        # A weight for a rule with a cost of its own would price its soft side too.
        plain = not (rule.under or rule.over)
        if plain and overrides.get(rule.name, Override(None)).mode != "off":
            overrides[rule.name] = Override("soft", _ONE)
    return softened(replace(kept, demand=demand, overrides=overrides), _ONE, Fraction(60, STEP))
