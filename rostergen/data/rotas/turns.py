"""The ward in which one person works a rota's line turn after turn, with no dates and no leave."""

from collections.abc import Hashable, Iterable
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from typing import Any

from rostergen.data.rotas.crews import joining_day
from rostergen.data.rotas.reach import (
    PERIOD_LENGTHS,
    Reach,
    own_rules,
    parts_of,
    spans_whole_weeks,
)
from rostergen.data.terms import Price, Rulebook
from rostergen.data.terms.columns import columns_on
from rostergen.data.ward import Override, Person, Ward
from rostergen.lang import rules
from rostergen.lang.expr import Column, Const, Expr, HasSkill, Value
from rostergen.lang.rules import Rule
from rostergen.lang.walking import found_in

_FAR = 2**31  # a miss beyond every cap and table


def regular(book: Rulebook, rota: Rule, person: Person) -> Person:
    """The person under the contract with which they join the rota, and with nothing dated."""
    columns = columns_on(person, joining_day(book, rota, person) or 0)
    contracts = ((person.contracts[0][0], columns),)
    return Person(
        person.name,
        contracts,
        person.skills,
        overrides=person.overrides,
        priorities=person.priorities,
    )


def turning_ward(ward: Ward, people: Iterable[Person], weeks: int, days: int) -> Ward:
    """A ward of `days` days, in which only the rules that a rota's line can keep apply.

    `period.weeks` and `period.days` are those of one turn of the line, which has `weeks` weeks.
    """
    kept = {rule.name for rule in own_rules(ward, Reach.ROUND, Reach.TURN)}
    others = {rule.name: Override("off") for rule in ward.spec.rules if rule.name not in kept}
    lengths: dict[Column, Value] = {
        PERIOD_LENGTHS[0]: 7 * weeks,
        PERIOD_LENGTHS[1]: Fraction(weeks),
    }
    turning = tuple(
        _turning(ward, _with_constants(rule, lengths)) if rule.name in kept else rule
        for rule in ward.spec.rules
    )
    return Ward(
        replace(ward.spec, rules=turning, timezone=None),
        days,
        ward.start,
        ward.first_weekday,
        ward.period,
        tuple(replace(person, overrides={**person.overrides, **others}) for person in people),
        (),
        overrides={**ward.overrides, **others},
        factors=ward.factors,
        successions=ward.successions,
    )


def terms_by_rule(turning: Ward) -> list[dict[str, Hashable]]:
    """For each person of a turning ward, all that each rule reads of them."""
    book = Rulebook(turning)
    reads: dict[str, list[Expr]] = {
        rule.name: [
            *found_in(parts := parts_of(turning.spec, rule), Column),
            *found_in(parts, HasSkill),
        ]
        for rule in turning.spec.rules
        if isinstance(rule.body, rules.AttributeCheck)
    }

    def terms(rule: Rule, person: Person) -> Hashable:
        found = book.terms(rule, person, 0)
        return found and (found, *(book.value(each, person) for each in reads.get(rule.name, ())))

    # A large crew has few kinds of people, so the terms are worked out once for each kind.
    every = [turning.spec.rules, turning.spec.attributes]
    read: set[Expr] = {
        *(c for c in found_in(every, Column) if c.table == "staff"),
        *found_in(every, HasSkill),
    }
    known: dict[Hashable, dict[str, Hashable]] = {}

    def of_kind(person: Person) -> dict[str, Hashable]:
        values = tuple(book.value(each, person) for each in read)
        kind = values, tuple(person.overrides.items()), tuple(person.priorities.items())
        if kind not in known:
            known[kind] = {rule.name: terms(rule, person) for rule in turning.spec.rules}
        return known[kind]

    return list(map(of_kind, turning.staff))


def endless_cost(run: rules.Run, price: Price | None, members: int) -> Fraction | None:
    """What a run that never ends pays in a turn that adds `members` to it. None is hard."""
    if price and not price.cost(_FAR):
        return Fraction(0)
    if price is None or run.after or run.open_end:
        return None
    if price.cost(_FAR + 1) == price.cost(_FAR):
        return price.cost(_FAR)
    return price.weight * members if price.shape is rules.Shape.LINEAR else None


def _turning(ward: Ward, rule: Rule) -> Rule:
    """People start a week apart, so a block of several weeks opens with every week of the line."""
    body = rule.body
    if isinstance(body, rules.Total) and spans_whole_weeks(ward, body.scope):
        weeks = body.scope.most_days // 7
        return replace(rule, body=replace(body, scope=rules.Scope("weeks", weeks, weeks > 1)))
    return rule


def _with_constants(node: Any, values: dict[Column, Value]) -> Any:
    if isinstance(node, Column):
        return Const(values[node], node.type) if node in values else node
    if not any(column in values for column in found_in(node, Column)):
        return node
    if is_dataclass(node) and not isinstance(node, type):
        parts = {each.name: getattr(node, each.name) for each in fields(node)}
        return replace(node, **{name: _with_constants(p, values) for name, p in parts.items()})
    return tuple(_with_constants(part, values) for part in node)
