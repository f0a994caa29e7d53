"""Weights from past rosters: equation 5.1 of Pieter Smet's thesis on nurse rostering (2015).

A rule weighs as much as the share of its instances in which it was kept.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from rostergen.data.terms import Price, Rulebook, Terms, override_for
from rostergen.data.ward import Roster, Ward
from rostergen.lang.rules import ACROSS_PEOPLE, Rule
from rostergen.lang.spec import BUILT_IN_RULES
from rostergen.planning.instances import instances, timed_instances
from rostergen.reoptimisation.kinds import own_terms
from rostergen.reoptimisation.repricing import repriced
from rostergen.reoptimisation.timed_work import shared_terms
from rostergen.score import Scorer, score


@dataclass(frozen=True)
class Proposal:
    rule: str
    instances: int
    violations: int
    now: tuple[Fraction, ...]  # the rule's different weights in the latest data, in order
    weight: Fraction | None  # None without instances
    written: Fraction | None  # for the `rules` table; None leaves the rule as it is
    hard_for: tuple[str, ...] = ()  # those for whom a weight would make a hard rule soft


def propose(past: Sequence[tuple[Ward, Roster]], scale: int = 100) -> list[Proposal]:
    """For each rule that is soft anywhere. The last ward is the one that the table is for."""
    tested, broken = Counter[str](), Counter[str]()
    for ward, roster in past:
        # At a weight of 0 the scorer would not list the breaches.
        penalties = score(repriced(ward, lambda weight: weight or Fraction(1)), roster).penalties
        scorer = Scorer(ward)
        timed = timed_instances(scorer, roster)
        broken.update(each.rule for each in penalties if not each.hard and each.rule not in timed)
        tested += instances(scorer, roster)
        for name, (count, misses) in timed.items():
            tested[name] += count
            broken[name] += misses
    book = Rulebook(past[-1][0])
    rules = {rule.name: rule for rule in book.ward.spec.rules}
    proposals = []
    for name in (*rules, *BUILT_IN_RULES):
        count, weight, written = tested[name], None, None
        misses = min(broken[name], count)  # one instance can miss on both sides
        prices = list(_prices(book, rules[name])) if name in rules else []
        now = {_first_step(p) for p in prices} if name in rules else _built_in(book, name)
        if count:
            # Whole weights keep bounds sharp, and 0 would switch the rule off.
            weight = Fraction(max(1, round(Fraction(scale * (count - misses), count))))
        # One weight for all of a table's rows would lose what the planner wrote in them.
        if weight and now and (name in rules or len(now) == 1):
            written = weight
            if any(price.table for price in prices):
                written = _multiplier(book, name, weight, max(now))
        hard_for = tuple(_hard_by_blank(book, rules[name])) if written and name in rules else ()
        if count or now:
            proposals.append(
                Proposal(name, count, misses, tuple(sorted(now)), weight, written, hard_for)
            )
    return proposals


def _soft(terms: Sequence[Terms | None]) -> Iterator[Price]:
    return (s.price for t in terms if t for s in (t.under, t.over) if s and s.price)


def _prices(book: Rulebook, rule: Rule) -> Iterator[Price]:
    if isinstance(rule.body, ACROSS_PEOPLE):
        yield from _soft([shared_terms(book.ward, rule)])
        return
    for person in book.ward.staff:
        yield from _soft(own_terms(book, rule, person))


def _first_step(price: Price) -> Fraction:
    return next(filter(None, price.table), Fraction(0)) if price.table else price.weight


def _multiplier(book: Rulebook, name: str, weight: Fraction, first: Fraction) -> Fraction | None:
    """The `rules` table multiplies a cost table, whose first cost should become `weight`."""
    if not first:
        return None
    exact = weight * (override_for(book.ward, name).weight or 1) / first
    return Fraction(max(1, round(100 * exact)), 100)


def _hard_by_blank(book: Rulebook, rule: Rule) -> Iterator[str]:
    for person in () if isinstance(rule.body, ACROSS_PEOPLE) else book.ward.staff:
        terms = own_terms(book, rule, person)
        by_table = override_for(book.ward, rule.name, person).mode == "hard"
        if terms and not by_table and not any(_soft(terms)):
            yield person.name


def _built_in(book: Rulebook, name: str) -> set[Fraction]:
    ward = book.ward
    if name == "cover":
        weights = {weight for row in ward.demand for weight in (row.under, row.over)}
    elif name == "roles":
        roles = range(len(ward.spec.roles))
        weights = {book.role_cost(p, role) or None for p in ward.staff for role in roles}
    else:
        weights = {r.weight for person in ward.staff for r in person.requests if r.rule == name}
    return {weight for weight in weights if weight is not None}
