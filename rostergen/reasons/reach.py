"""How far a person's total can get under their other rules, where its minimum is out of reach."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from rostergen.data.terms import Rulebook
from rostergen.data.ward import Carry, Override, Ward
from rostergen.lang.rules import Rule, Shape, Total
from rostergen.reasons.causes import subjects
from rostergen.reasons.conditions import Condition, keeping
from rostergen.reasons.counting import CountedProof
from rostergen.reasons.counting.totals import amount
from rostergen.reasons.solver import Solver
from rostergen.score import Scorer, total_values


def out_of_reach(
    ward: Ward, conflict: Sequence[Condition], every: Sequence[Condition], solver: Solver
) -> CountedProof | None:
    """Restates a conflict as the most that a total can reach, with all the person's leave."""
    person = conflict[0].person
    if person is None or any(condition.person != person for condition in conflict):
        return None
    names = {condition.rule for condition in conflict}
    whole = [c for c in every if c.person == person and c.rule in names]
    for rule in ward.spec.rules:
        own = Condition(rule.name, person)
        if own not in conflict or not isinstance(rule.body, Total):
            continue
        windows = Rulebook(ward).windows(rule, ward.staff[person])
        under = windows[0].terms.under
        if len(windows) > 1 or rule.body.scope.rolls or not under or under.price:
            continue
        most = _most(keeping(ward, whole), person, rule, under.bound, solver)
        if most is not None and most < under.bound:
            others = [condition for condition in whole if condition != own]
            return CountedProof(
                f"{ward.staff[person].name}: `{rule.name}` needs at least"
                f" {amount(rule, under.bound)}, but with {subjects(others)} it comes to at most"
                f" {amount(rule, most)}.",
                whole,
            )
    return None


def _most(ward: Ward, position: int, rule: Rule, low: int, solver: Solver) -> int | None:
    """The greatest total, if proven. It is found by pricing a minimum far above any total."""
    person = ward.staff[position]
    carry = person.carry.get(rule.name, Carry())
    overrides = {**person.overrides, rule.name: Override("soft", Fraction(1))}
    far, most = 3 * 24 * 60 * ward.days, None
    while True:
        # Time is priced in started hours, so the minimum is set to make one more minute cheaper.
        debit = far if most is None else far + (most + 1 - low) % 60
        carried = {**person.carry, rule.name: replace(carry, debit=carry.debit + debit)}
        drawn = replace(person, overrides=overrides, carry=carried)
        trial = replace(ward, staff=(*ward.staff[:position], drawn, *ward.staff[position + 1 :]))
        scorer = Scorer(trial)
        under = scorer.book.windows(rule, drawn)[0].terms.under
        price = under and under.price
        if not price or price.shape is not Shape.LINEAR or price.cap is not None or 60 % price.step:
            return None
        if price.free:
            return None  # with whole hours, one more minute is not always cheaper
        report = solver.best(trial)
        if report.status != "optimal" or report.roster is None or report.score is None:
            return None
        if any(penalty.rule != rule.name for penalty in report.penalties):
            return None  # another rule's soft side may have held the total down
        value = total_values(scorer, position, report.roster[position])[rule.name][0].value
        if most is not None and value <= most:
            return most
        most = value
