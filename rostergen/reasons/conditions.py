"""A ward's hard conditions, each of which can be lifted by itself."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook, Terms
from rostergen.data.terms.overrides import override_for
from rostergen.data.ward import Override, Person, Roster, Ward
from rostergen.lang.rules import FairShare, Rule, Team, Total
from rostergen.score import Scorer
from rostergen.score.cover import cover

_FREE = Fraction(0)
_OFF = Override("off")


class Condition(NamedTuple):
    """A rule for one person, a rule across people, a request, or one end of one day's demand."""

    rule: str
    person: int | None = None
    row: int | None = None  # a position in the person's requests, or else in the ward's demand
    maximum: bool = False  # for demand


def hard_conditions(ward: Ward) -> list[Condition]:
    book, found = Rulebook(ward), []
    for row, demand in enumerate(ward.demand):
        if demand.low and demand.under is None:
            found.append(Condition("cover", None, row))
        if demand.high is not None and demand.over is None:
            found.append(Condition("cover", None, row, maximum=True))
    for rule in ward.spec.rules:
        if isinstance(rule.body, Team) and _is_hard(book.team_terms(rule)):
            found.append(Condition(rule.name))
    for position, person in enumerate(ward.staff):
        for rule in _own_rules(ward):
            if any(map(_is_hard, _terms(book, rule, person))):
                found.append(Condition(rule.name, position))
        if any(book.role_cost(person, role) is None for role in range(len(ward.spec.roles))):
            found.append(Condition("roles", position))
        for row, request in enumerate(person.requests):
            if request.weight is None:
                found.append(Condition(request.rule, position, row))
    return found


def keeping(ward: Ward, conditions: Iterable[Condition]) -> Ward:
    """The ward with no other hard condition than these, and with next to no costs.

    A fair share is worked out from the demand and from who takes part. So what is lifted stays in
    the tables at no cost, where removing it would move the limits that are kept.
    """
    book, kept = Rulebook(ward), set(conditions)
    names = {condition.rule for condition in kept if condition.row is None}
    demand = tuple(
        replace(
            each,
            under=None if Condition("cover", None, row) in kept else _FREE,
            over=None if Condition("cover", None, row, True) in kept else _FREE,
        )
        for row, each in enumerate(ward.demand)
    )

    def relieved(position: int, person: Person) -> Person:
        overrides = dict(person.overrides)
        for rule in _own_rules(ward):
            if Condition(rule.name, position) in kept:
                overrides |= _hard_side_only(book, rule, person)
            else:
                shared = isinstance(rule.limit, FairShare) and rule.name in names
                shares = shared and override_for(ward, rule.name, person).mode != "off"
                overrides[rule.name] = Override("soft", _FREE) if shares else _OFF
        if Condition("roles", position) not in kept:
            overrides["roles"] = _OFF
        elif override_for(ward, "roles", person).mode is None:
            overrides["roles"] = Override(None, _FREE)
        requests = tuple(
            request
            for row, request in enumerate(person.requests)
            if Condition(request.rule, position, row) in kept
        )
        return replace(person, overrides=overrides, requests=requests)

    teams = dict(ward.overrides)
    for rule in ward.spec.rules:
        if isinstance(rule.body, Team):
            teams |= _hard_side_only(book, rule, None) if rule.name in names else {rule.name: _OFF}
    staff = tuple(relieved(*each) for each in enumerate(ward.staff))
    return replace(ward, staff=staff, demand=demand, overrides=teams)


def has_priced_rules(ward: Ward) -> bool:
    """After `keeping`, true only of a rule that a blank weight makes hard in part."""
    book = Rulebook(ward)
    every = [book.team_terms(rule) for rule in ward.spec.rules if isinstance(rule.body, Team)]
    every += [t for p in ward.staff for rule in _own_rules(ward) for t in _terms(book, rule, p)]
    prices = [side.price for terms in every if terms for side in (terms.under, terms.over) if side]
    return any(price and (any(price.table) if price.table else price.weight) for price in prices)


def broken(ward: Ward, roster: Roster, among: Collection[Condition]) -> Iterator[Condition]:
    scorer = Scorer(keeping(ward, among))  # which has the fewest rules to judge
    ruled = {condition.person for condition in among if condition.row is None}
    scores = {p: scorer.across(roster) if p is None else scorer.line(p, roster[p]) for p in ruled}
    rules = {(each.rule, p) for p in ruled for each in scores[p].penalties if each.hard}
    on_duty = cover(ward, roster)
    for condition in among:
        name, position, row, maximum = condition
        if row is None:
            holds = (name, position) not in rules
        elif position is None:
            demand = ward.demand[row]
            holds = (
                on_duty[row] <= (demand.high or 0) if maximum else on_duty[row] >= (demand.low or 0)
            )
        else:
            person, line = ward.staff[position], roster[position]
            request, calendar = person.requests[row], scorer.book.calendar
            holds = all(
                matches_day(calendar, request.selector, line[day], day, person) == request.wanted
                for day in request.days
            )
        if not holds:
            yield condition


def _hard_side_only(book: Rulebook, rule: Rule, person: Person | None) -> dict[str, Override]:
    """A weight of 0, unless that would also fill a blank weight, which makes its side hard."""
    override = override_for(book.ward, rule.name, person)
    days = [first for first, _ in person.contracts] if person else [0]
    weights = [cost.weight for cost in (rule.under, rule.over) if cost]
    blank = override.weight is None and any(
        book.value(weight, person, day) is None for weight in weights for day in days
    )
    return {} if override.mode == "hard" or blank else {rule.name: Override(None, _FREE)}


def _terms(book: Rulebook, rule: Rule, person: Person) -> list[Terms | None]:
    parts = (book.windows if isinstance(rule.body, Total) else book.spans)(rule, person)
    return [part.terms for part in parts]


def _own_rules(ward: Ward) -> list[Rule]:
    return [rule for rule in ward.spec.rules if not isinstance(rule.body, Team)]


def _is_hard(terms: Terms | None) -> bool:
    return terms is not None and any(s and s.price is None for s in (terms.under, terms.over))
