"""The terms of the rules that add up over both people and days."""

import math
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from rostergen.data.selecting import listed_leave
from rostergen.data.terms.clause import Clause, Number
from rostergen.data.terms.limits import Price, Terms, Window
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.terms.windows import block_windows, rolling_windows
from rostergen.data.ward import Carry, Person
from rostergen.lang.expr import Type
from rostergen.lang.rules import Amount, Balance, PaidTime, PairTotal, Rule, Total, WardTotal

_LARGEST_PART = 100  # finer proportions would make the solver's numbers too large


class Shares(NamedTuple):
    """With `whole` the sum of the parts, a person's value is `whole * own - part * total`."""

    parts: dict[int, int]  # by position in Ward.staff
    whole: int
    terms: Terms  # on that value


def ward_windows(book: Rulebook, rule: Rule, body: WardTotal | PairTotal) -> list[Window]:
    """The windows that have a limit, in order."""
    clause = Clause(book.ward, rule, None, -book.calendar.history_days, book.ward.days - 1)
    total, none = Total(PaidTime(), body.scope), frozenset[int]()  # the measure moves no window
    if body.scope.rolls:
        windows = rolling_windows(book.calendar, total, [clause], none)
    else:
        windows = block_windows(book.calendar, total, [clause], Carry(), none)
    return [window for window in windows if window.last >= body.since]


def rate(book: Rulebook, rule: Rule, amount: Amount, person: Person, day: int) -> Number:
    """What one unit of the measure adds to the total: 1, or hundredths of money."""
    clause = book.clause(rule, person, day)
    if not clause.applies or amount.rate is None:
        return int(clause.applies)
    return Fraction(
        100 * (clause.number(amount.rate) or 0), 60 if isinstance(amount.measure, PaidTime) else 1
    )


def rounded(rate: Number, measured: int) -> int:
    """The product, to the nearest hundredth of money, with halves going up."""
    return (2 * rate.numerator * measured + rate.denominator) // (2 * rate.denominator)


def pro_rata(price: Price, miss: int, unit: int) -> Fraction:
    """The cost of a miss in 1 / `unit` of the rule's own unit. It is linear between whole steps."""
    steps, part = divmod(Fraction(miss, price.step * unit), 1)
    lower, upper = price.cost(steps * price.step), price.cost((steps + 1) * price.step)
    return lower + part * (upper - lower)


def shares(book: Rulebook, rule: Rule, body: Balance) -> Shares | None:
    """None if the rule is off, or nobody takes part."""
    clause = Clause(book.ward, rule, None, 0, book.ward.days - 1)
    parts = _whole_numbers(_parts(book, rule, body)) if clause.applies else {}
    if not (whole := sum(parts.values())):
        return None
    # Less than one away from the share is the same as from it rounded down to it rounded up.
    free = whole - 1
    if body.within is not None:
        if (within := clause.number(body.within)) is None:
            return None
        if within < 0:
            raise clause.error("has a negative `within`")
        free = math.floor(within * whole)
    return Shares(parts, whole, clause.priced(-free, free))


def pairs(book: Rulebook, rule: Rule, body: PairTotal, day: int) -> list[tuple[int, int]]:
    """The pairs that are judged under the contracts of that day, each with the lower one first."""
    staff = book.ward.staff
    if body.by is not None:
        return [
            pair for group in book.groups(rule, body.by, day) for pair in combinations(group, 2)
        ]
    under_rule = [at for at, person in enumerate(staff) if book.applies(rule, person, day)]
    if body.company is None:
        return list(combinations(under_rule, 2))
    values = [book.value(body.company, person, day) for person in staff]
    found = set()
    for one in under_rule:
        listed = own if isinstance(own := values[one], tuple) else ()
        for other, person in enumerate(staff):
            named = person.name in listed if body.company.type is Type.PEOPLE else values[other]
            if named and other != one:
                found.add((min(one, other), max(one, other)))
    return sorted(found)


def _parts(book: Rulebook, rule: Rule, body: Balance) -> dict[int, Fraction]:
    """The expression after `by`, summed over the days on which the rule applies."""
    parts = {}
    for position, person in enumerate(book.ward.staff):
        days = set(range(book.ward.period_days)) - listed_leave(book.calendar, body.skipped, person)
        clauses = (book.clause(rule, person, day) for day in days)
        daily = [(clause, clause.number(body.by)) for clause in clauses if clause.applies]
        for clause, by in daily:
            if by is not None and by < 0:
                raise clause.error(f"shares by a negative amount ({float(by):g})")
        if daily and all(by is not None for _, by in daily):
            parts[position] = Fraction(sum(by or 0 for _, by in daily))
    return parts


def _whole_numbers(parts: dict[int, Fraction]) -> dict[int, int]:
    """The same proportions, or else the nearest in per cent of the largest part."""
    if not (largest := max(parts.values(), default=0)):
        return {}
    scale = min(math.lcm(*((part / largest).denominator for part in parts.values())), _LARGEST_PART)
    whole = {position: round(part / largest * scale) for position, part in parts.items()}
    common = math.gcd(*whole.values())
    return {position: part // common for position, part in whole.items()}
