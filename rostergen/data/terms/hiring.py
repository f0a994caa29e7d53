"""What `use only if needed` makes of a person."""

from fractions import Fraction
from typing import NamedTuple

from rostergen.data.selecting import matches_day
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Person
from rostergen.lang.rules import OnlyIfNeeded, Rule


class Hire(NamedTuple):
    """Someone is unused if they are `optional` and work no shift. Otherwise they pay the fees."""

    fees: tuple[tuple[Rule, Fraction | None], ...]  # none for ordinary staff; None is hard
    optional: bool


def hire(book: Rulebook, person: Person) -> Hire:
    fees = tuple(
        (rule, terms.over.price.cost(1) if terms.over.price else None)
        for rule in book.ward.spec.rules_of(OnlyIfNeeded)
        if (terms := book.terms(rule, person, 0)) and terms.over
    )
    return Hire(fees, bool(fees) and not _is_locked_in(book, person))


def _is_locked_in(book: Rulebook, person: Person) -> bool:
    return any(
        matches_day(book.calendar, request.selector, (), day, person) != request.wanted
        for request in person.requests
        if request.rule == "locked" and request.weight is None
        for day in request.days
    )
