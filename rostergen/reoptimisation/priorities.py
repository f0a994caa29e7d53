"""A ward with priorities as an ordinary ward, whose one cost is a weighted sum of theirs."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.terms import Price, Rulebook
from rostergen.data.terms.clause import Clause
from rostergen.data.terms.priorities import priority_of, priority_order, weighted
from rostergen.data.ward import Demand, Factor, Person, Request, Task, Ward
from rostergen.lang.rules import ACROSS_PEOPLE, CoverTasks, Rule
from rostergen.lang.spec import Priority

FIRST = 0  # a spec's own priorities are numbered from 1
_HEAVIEST_BLENDED = Fraction(10_000)  # later stages multiply these weights, within 32 bits


class WeightRange(NamedTuple):
    """The weights above 0 that one priority has."""

    unit: Fraction  # their greatest common divisor
    least: Fraction
    most: Fraction


def weighted_sum(ward: Ward, factors: Sequence[Factor]) -> Ward:
    """The ward with each priority's costs multiplied by its factor, given in their order."""
    ward = replace(ward, factors=dict(zip(priority_order(ward.spec), factors, strict=True)))

    def request(person: Person, row: Request) -> Request:
        # A hard lock would oblige someone optional to work, which a soft one does not.
        priority = priority_of(ward, row.rule, person, row.priority)
        return replace(row, weight=weighted(ward, priority, row.weight, row.rule != "locked"))

    def demand(row: Demand) -> Demand:
        priority = priority_of(ward, "cover", None, row.priority)
        under, over = (weighted(ward, priority, weight) for weight in (row.under, row.over))
        return replace(row, under=under, over=over)

    def task(row: Task) -> Task:
        # A task without a weight takes its rule's, so it cannot be made hard by itself.
        return replace(row, weight=weighted(ward, tasks_priority, row.weight, may_harden=False))

    tasks_priority = _tasks_priority(ward)
    return replace(
        ward,
        staff=tuple(
            replace(person, requests=tuple(request(person, row) for row in person.requests))
            for person in ward.staff
        ),
        demand=tuple(map(demand, ward.demand)),
        tasks=tuple(map(task, ward.tasks)),
    )


def blended(ward: Ward) -> Ward:
    """A rough weighted sum, in which any one penalty outweighs any one of a later priority.

    It is for scoring and for heuristics. A ward without priorities is returned as it is.
    """
    if not ward.spec.priorities:
        return ward
    factors, heaviest = list[Factor](), Fraction(0)
    for weights in reversed(weight_ranges(ward)):
        times = Fraction(1)
        if weights:
            times = min(max(2 * heaviest, Fraction(1)), _HEAVIEST_BLENDED) / weights.least
            heaviest = times * weights.most
        factors.insert(0, Factor(times))
    return weighted_sum(ward, factors)


def unranked(ward: Ward) -> Ward:
    """The ward in which all costs simply add up, as if its spec had no priorities."""
    return replace(ward, spec=replace(ward.spec, priorities=())) if ward.spec.priorities else ward


def with_first_aim(
    ward: Ward, rules: Iterable[str] = (), own_rules: Collection[tuple[int, str]] = ()
) -> Ward:
    """The ward with a priority `FIRST` before its own, for an aim such as the fewest changes.

    It holds the rows that name it, these `rules`, and `own_rules`: pairs of a position in
    Ward.staff and a rule. A ward without priorities is returned as it is.
    """
    spec = ward.spec
    if not spec.priorities:
        return ward
    earlier = [rule for each in spec.priorities if each.number == FIRST for rule in each.rules]
    first = Priority(FIRST, None, (*earlier, *rules))
    priorities = (first, *(each for each in spec.priorities if each.number != FIRST))
    staff = list(ward.staff)
    for position, rule in own_rules:
        person = staff[position]
        staff[position] = replace(person, priorities={**person.priorities, rule: FIRST})
    return replace(ward, spec=replace(spec, priorities=priorities), staff=tuple(staff))


def weight_ranges(ward: Ward) -> list[WeightRange | None]:
    """For each priority in order, its weights, or None if nothing can cost anything there."""
    found: dict[int | None, set[Fraction]] = defaultdict(set)
    for priority, weights in _weights(ward):
        found[priority].update(filter(None, weights))
    return [_range(found, priority) for priority in priority_order(ward.spec)]


def _range(found: Mapping[int | None, set[Fraction]], priority: int | None) -> WeightRange | None:
    if not (weights := found.get(priority)):
        return None
    numerator = math.gcd(*(weight.numerator for weight in weights))
    denominator = math.lcm(*(weight.denominator for weight in weights))
    return WeightRange(Fraction(numerator, denominator), min(weights), max(weights))


def _weights(ward: Ward) -> Iterator[tuple[int | None, Iterable[Fraction | None]]]:
    book = Rulebook(ward)
    for rule in ward.spec.rules:
        for whose in [None] if isinstance(rule.body, ACROSS_PEOPLE) else ward.staff:
            for price in _prices(ward, rule, whose):
                amounts = price.table or (price.weight,)
                yield priority_of(ward, rule.name, whose), (*amounts, price.cap)
    for person in ward.staff:
        roles = range(len(ward.spec.roles))
        yield priority_of(ward, "roles", person), [book.role_cost(person, role) for role in roles]
        for request in person.requests:
            yield priority_of(ward, request.rule, person, request.priority), (request.weight,)
    for row in ward.demand:
        yield priority_of(ward, "cover", None, row.priority), (row.under, row.over)
    yield _tasks_priority(ward), [task.weight for task in ward.tasks]


def _prices(ward: Ward, rule: Rule, person: Person | None) -> Iterator[Price]:
    """The rule's prices under each contract that the person has in the period."""
    changes = [day for day, _ in person.contracts[1:] if 0 < day < ward.days] if person else []
    for day in 0, *changes:
        clause = Clause(ward, rule, person, day, day)
        if clause.applies:
            terms = clause.priced(0, 0)
            yield from (side.price for side in (terms.under, terms.over) if side and side.price)


def _tasks_priority(ward: Ward) -> int | None:
    return next((priority_of(ward, rule.name) for rule in ward.spec.rules_of(CoverTasks)), None)
