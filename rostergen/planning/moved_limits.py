"""What the `carry` table does to each person's limits, so that none of them moves unseen."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from rostergen.data.terms import Rulebook, Window, measures_time
from rostergen.data.ward import Carry, Ward
from rostergen.lang.rules import FairShare, Rule, Total
from rostergen.score import wording


class MovedLimit(NamedTuple):
    employee: str
    rule: str
    usual: str  # without the `carry` table
    moved: str  # what is left for the period's own days
    reason: str


def moved_limits(ward: Ward) -> Iterator[MovedLimit]:
    """By rule and then by person."""
    book = Rulebook(ward)
    plain = Rulebook(replace(ward, staff=tuple(replace(p, carry={}) for p in ward.staff)))
    for rule in ward.spec.rules_of(Total):
        if not any(rule.name in person.carry for person in ward.staff):
            continue
        for person, without in zip(ward.staff, plain.ward.staff, strict=True):
            pairs = zip(plain.windows(rule, without), book.windows(rule, person), strict=False)
            for usual, moved in ((_spelt(rule, a), _spelt(rule, b)) for a, b in pairs):
                if usual != moved:
                    reason = _reason(rule, person.carry.get(rule.name, Carry()))
                    yield MovedLimit(person.name, rule.name, usual, moved, reason)


def _amount(rule: Rule, value: int) -> str:
    return wording.time(value) if measures_time(rule) else str(value)


def _spelt(rule: Rule, window: Window) -> str:
    low, high = (
        side and _amount(rule, max(0, side.bound - window.start))
        for side in (window.terms.under, window.terms.over)
    )
    if low and high:
        return low if low == high else f"{low} to {high}"
    return f"at least {low}" if low else f"at most {high}"


def _reason(rule: Rule, carry: Carry) -> str:
    if carry.debit:
        return f"did {_amount(rule, carry.debit)} less than others"
    if not isinstance(rule.limit, FairShare):
        return f"has {_amount(rule, carry.start)} so far"
    side = "ahead of" if carry.start > 0 else "behind"
    if carry.start:
        return f"is {_amount(rule, abs(carry.start))} {side} the fair share"
    return "shares what others carry"
