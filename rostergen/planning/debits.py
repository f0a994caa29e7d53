"""The debit system: algorithm 1 of Pieter Smet's thesis on nurse rostering (2015).

Whoever did less than the most on their contract owes the difference, and both limits of their
next period rise by it.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from fractions import Fraction

from rostergen.data.terms import Rulebook
from rostergen.data.terms.columns import columns_on
from rostergen.data.ward import Carry, Line, Person, Roster
from rostergen.lang.rules import Limit, PaidTime, Rule, Total


def debits(book: Rulebook, rule: Rule, values: Mapping[int, int], roster: Roster) -> dict[int, int]:
    """What each person owes. `values` and the result are by position in Ward.staff."""
    ward = book.ward
    groups: dict[Hashable, dict[int, int]] = defaultdict(dict)
    found = {}
    for position, value in values.items():
        person = ward.staff[position]
        owed = person.carry.get(rule.name, Carry()).debit
        terms = {_terms(book, rule, person, day) for day in range(ward.days)}
        if len(terms) > 1:
            found[position] = owed  # in a period split between contracts, nobody compares
        else:
            # Working off an old debit is not overtime, or debits would swing to and fro.
            groups[terms.pop()][position] = value - owed
    for done in groups.values():
        most = max(done.values())
        for position, value in done.items():
            due = round(most * _present(rule, ward.staff[position], roster[position]))
            found[position] = max(0, due - value) if len(done) > 1 else 0
    return found


def _terms(book: Rulebook, rule: Rule, person: Person, day: int) -> Hashable:
    """A key that is equal for people with the same contract and limits."""
    assert isinstance(rule.limit, Limit)
    if not book.applies(rule, person, day):
        return None
    limits = (end and book.value(end, person, day) for end in (rule.limit.low, rule.limit.high))
    return columns_on(person, day).get("contract"), *limits


def _present(rule: Rule, person: Person, line: Line) -> Fraction:
    """The part of the period that was not leave, for which nobody owes anything."""
    assert isinstance(rule.body, Total)
    away = {day for day in person.leave if 0 <= day < len(line) and not line[day]}
    if rule.body.measure == PaidTime() and away & person.paid_leave.keys():
        return Fraction(1)  # the total counts it already
    return 1 - Fraction(len(away), len(line))
