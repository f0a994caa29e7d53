"""The same ward with other prices on its tasks and workload, or with less of them to cover."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from rostergen.data.terms import Rulebook, Terms
from rostergen.data.terms.clause import Clause
from rostergen.data.terms.tasks import task_weights
from rostergen.data.ward import Override, Ward
from rostergen.lang.rules import CoverTasks, CoverWorkload, Rule


def task_prices(ward: Ward) -> list[Fraction | None]:
    """For each task, the cost of each person missing. None is hard."""
    book = Rulebook(ward)
    return [
        weight for rule in ward.spec.rules_of(CoverTasks) for weight in task_weights(book, rule)
    ]


def with_task_prices(ward: Ward, prices: Iterable[Fraction | None]) -> Ward:
    """The ward with these prices. A task at 0 is lifted but stays, as rosters use positions."""
    tasks = tuple(replace(t, weight=price) for t, price in zip(ward.tasks, prices, strict=True))
    return replace(_made_plain(ward, ward.spec.rules_of(CoverTasks)), tasks=tasks)


def shared_terms(ward: Ward, rule: Rule) -> Terms | None:
    """The terms of a rule across people, even one priced pro rata, or None if it is off."""
    return Clause(ward, rule, None, 0, ward.days - 1).terms


def hard_workload_rules(ward: Ward) -> list[Rule]:
    return [
        rule
        for rule in ward.spec.rules_of(CoverWorkload)
        if (terms := shared_terms(ward, rule)) and terms.over and terms.over.price is None
    ]


def softened(ward: Ward, person: Fraction, hour: Fraction) -> Ward:
    """With a price for each person that a hard task lacks, and for each hour of hard workload."""
    ward = with_task_prices(ward, (person if p is None else p for p in task_prices(ward)))
    hard = hard_workload_rules(ward)
    ward = _made_plain(ward, hard)
    return replace(
        ward, overrides={**ward.overrides, **{rule.name: Override("soft", hour) for rule in hard}}
    )


def judging_only(ward: Ward, steps: Mapping[str, Mapping[Any, Sequence[range]]]) -> Ward:
    """The rules that are named need people in these steps of each curve, and in no others."""
    return replace(ward, judged_steps={**ward.judged_steps, **steps})


def _made_plain(ward: Ward, rules: Sequence[Rule]) -> Ward:
    """The ward with these rules hard, whatever the spec and the `rules` table say."""
    names = {rule.name for rule in rules}
    plain = (replace(r, over=None) if r.name in names else r for r in ward.spec.rules)
    overrides = {name: each for name, each in ward.overrides.items() if name not in names}
    return replace(ward, spec=replace(ward.spec, rules=tuple(plain)), overrides=overrides)
