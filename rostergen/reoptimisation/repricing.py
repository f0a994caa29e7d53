"""The same ward at other prices, for the same compiled module.

The `rules` table cannot price one side of a rule and leave the other alone. So every weight
becomes a column of its own, which is blank where the side is hard.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from fractions import Fraction

from rostergen.data.terms import Rulebook, measures_time, override_for
from rostergen.data.ward import Override, Person, Ward
from rostergen.lang.expr import Column, Type, Value
from rostergen.lang.rules import ACROSS_PEOPLE, Cost, Rule, Shape
from rostergen.reoptimisation.timed_work import task_prices

Excuse = tuple[int, str]  # a position in Ward.staff, and a rule that this person may break
Reprice = Callable[[Fraction], Fraction]

_SIDES = ("under", "over")


def nothing(weight: Fraction) -> Fraction:
    """The repricing under which every soft rule is free."""
    return Fraction(0)


def repriced(
    ward: Ward, soft: Reprice, excused: Collection[Excuse] = (), breach: Fraction = Fraction(1)
) -> Ward:
    """Every weight passed through `soft`. What is hard costs `breach` where it is excused."""
    book, rules = Rulebook(ward), ward.spec.rules

    def optional(weight: Fraction | None) -> Fraction | None:
        return None if weight is None else soft(weight)

    def columns(person: Person | None, day: int, waived: Collection[str]) -> dict[str, Value]:
        found: dict[str, Value] = {}
        for rule in rules:
            if isinstance(rule.body, ACROSS_PEOPLE) != (person is None):
                continue
            for side in _SIDES:
                weight = optional(_weight(book, rule, getattr(rule, side), person, day))
                hard = breach if rule.name in waived else None
                found[_column(rule, side)] = hard if weight is None else weight
        return found

    staff = []
    for position, person in enumerate(ward.staff):
        waived = {rule for who, rule in excused if who == position}
        person = replace(
            person,
            contracts=tuple(
                (day, {**own, **columns(person, day, waived)}) for day, own in person.contracts
            ),
            requests=tuple(replace(r, weight=optional(r.weight)) for r in person.requests),
        )
        staff.append(_with_overrides(book, person, optional, breach if "roles" in waived else None))
    return replace(
        ward,
        spec=replace(ward.spec, rules=tuple(map(_reading_columns, rules))),
        period={**ward.period, **columns(None, 0, ())},
        staff=tuple(staff),
        demand=tuple(
            replace(row, under=optional(row.under), over=optional(row.over)) for row in ward.demand
        ),
        tasks=tuple(
            replace(task, weight=optional(price))
            for task, price in zip(ward.tasks, task_prices(ward), strict=True)
        ),
        overrides={
            rule.name: Override("off")
            for rule in rules
            if isinstance(rule.body, ACROSS_PEOPLE) and override_for(ward, rule.name).mode == "off"
        },
    )


def _column(rule: Rule, side: str) -> str:
    return f"\0{rule.name} {side}"  # no spec can declare this name


def _reading_columns(rule: Rule) -> Rule:
    def cost(side: str) -> Cost:
        table = "period" if isinstance(rule.body, ACROSS_PEOPLE) else "staff"
        weight = Column(table, _column(rule, side), Type.NUMBER)
        stated: Cost | None = getattr(rule, side)
        if stated is None:
            return Cost(Shape.LINEAR, weight, 60 if measures_time(rule) else 1)
        return replace(stated, weight=weight)

    return replace(rule, under=cost("under"), over=cost("over"))


def _weight(
    book: Rulebook, rule: Rule, cost: Cost | None, person: Person | None, day: int
) -> Fraction | None:
    override = override_for(book.ward, rule.name, person)
    if override.mode in ("hard", "off") or (cost is None and override.mode != "soft"):
        return None
    if override.weight is not None or cost is None:
        return override.weight
    if person and not book.applies(rule, person, day):
        return None  # their columns may not even give a weight
    weight = book.value(cost.weight, person, day)
    assert not isinstance(weight, str | tuple)
    return None if weight is None else Fraction(weight)


def _with_overrides(
    book: Rulebook,
    person: Person,
    optional: Callable[[Fraction | None], Fraction | None],
    breach: Fraction | None,
) -> Person:
    """The person with only their `off` overrides, and with `roles` repriced through skills."""
    ward = book.ward
    overrides = {
        rule.name: Override("off")
        for rule in ward.spec.rules
        if override_for(ward, rule.name, person).mode == "off"
    }
    skills, unskilled, barred = dict(person.skills), breach, False
    for role, name in enumerate(ward.spec.roles):
        cost = optional(book.role_cost(person, role))
        if name not in skills:
            unskilled = breach if cost is None else cost
        elif cost is None and breach is None:
            barred = True
        else:
            skills[name] = replace(
                skills[name], cost=Fraction(breach or 0) if cost is None else cost
            )
    if barred or unskilled is not None:
        overrides["roles"] = Override("hard") if barred else Override("soft", unskilled)
    return replace(person, skills=skills, overrides=overrides)
