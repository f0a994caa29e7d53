"""The terms of a rule across people."""

from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from rostergen.data.terms.clause import Clause
from rostergen.data.terms.limits import Price, Side, Terms
from rostergen.data.ward import Ward
from rostergen.lang.rules import Apart, GroupSize, HeadCount, Rule, Team

if TYPE_CHECKING:
    from rostergen.data.terms.rulebook import Rulebook


def team_terms(book: "Rulebook", rule: Rule) -> Terms | None:
    """For a rule that goes by the clock, the costs are those of one minute."""
    clause = Clause(book.ward, rule, None, 0, book.ward.days - 1)
    if (terms := clause.terms) and isinstance(rule.body, Team | GroupSize):
        if isinstance(rule.body, Team) and rule.body.hours:
            terms = Terms(_for_one_minute(terms.under), _for_one_minute(terms.over))
        least, most = _team_range(book, rule)
        if terms.under:
            _check_convex(clause, terms.under.price, terms.under.bound - least)
        if terms.over:
            _check_convex(clause, terms.over.price, most - terms.over.bound)
    return terms


def contract_changes(ward: Ward) -> list[int]:
    """Day 0, and the later days of the period on which anyone's columns change."""
    days = {day for person in ward.staff for day, _ in person.contracts[1:]}
    return sorted({0} | {day for day in days if 0 < day < ward.days})


def beside_history(terms: Terms, counted: int) -> Terms:
    """Moves a limit that history's people, who add `counted`, push the sum beyond."""
    under = terms.under
    if under and counted < min(0, under.bound):
        under = Side(counted, under.price)
    return Terms(under, terms.after_history(counted).over if counted > 0 else terms.over)


def _for_one_minute(side: Side | None) -> Side | None:
    if side is None or side.price is None:
        return side
    return Side(side.bound, replace(side.price.times(Fraction(1, side.price.step)), step=1))


def _team_range(book: "Rulebook", rule: Rule) -> tuple[int, int]:
    """The least and the greatest value that a rule across people can take on any day."""
    if not isinstance(rule.body, Team):
        return 0, len(book.ward.staff)
    test, staff = rule.body.test, book.ward.staff
    if not isinstance(test, Apart | HeadCount):
        return 0, 1
    least = most = 0
    for day in contract_changes(book.ward):
        if isinstance(test, Apart):
            most = max([most, *(len(group) - 1 for group in book.groups(rule, test.by, day))])
            continue
        low = high = 0
        for person in staff:
            clause = book.clause(rule, person, day)
            terms = [t for t in test.terms if clause.applies and clause.value(t.who)]
            new = sum(t.coefficient for t in terms if not t.returning)
            returning = sum(t.coefficient for t in terms)
            low, high = low + min(0, new, returning), high + max(0, new, returning)
        least, most = min(least, low), max(most, high)
    return least, most


def _check_convex(clause: Clause, price: Price | None, largest: int) -> None:
    if price is None:
        return
    # Past the end of a table or at a cap the cost is level, so the last step tells for the rest.
    misses = sorted({*range(1, min(largest, len(price.table) + 2) + 1), max(largest, 1)})
    rise = Fraction(0)
    for miss in misses:
        step = price.cost(miss) - price.cost(miss - 1)
        if step < rise:
            raise clause.error(
                f"can be missed by {largest}, but a miss of {miss} adds {float(step):g} to the"
                f" cost after an earlier step of {float(rise):g}; across people, the steps of a"
                " cost must never shrink, so extend the table or use `each`"
            )
        rise = step
