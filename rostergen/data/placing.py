"""Where the tables place the shifts that are declared `by hand`."""

from collections.abc import Iterable
from dataclasses import replace

from rostergen.data.ward import Request, Ward
from rostergen.lang.expr import Shifts, conjuncts


def with_placed_shifts(ward: Ward) -> Ward:
    """Fills `Person.placed`, which stays as it is when a lock is later softened or lifted."""
    by_hand = frozenset(number for number, shift in enumerate(ward.spec.shifts) if shift.by_hand)
    if not by_hand:
        return ward
    staff = (replace(person, placed=_placed(by_hand, person.requests)) for person in ward.staff)
    return replace(ward, staff=tuple(staff))


def _placed(by_hand: frozenset[int], requests: Iterable[Request]) -> dict[int, frozenset[int]]:
    """By day, those that a lock gives, or that a hard request asks for with no alternative."""
    placed: dict[int, frozenset[int]] = {}
    for request in requests:
        if request.wanted and request.weight is None:
            for part in conjuncts(request.selector) or [request.selector]:
                if isinstance(part, Shifts) and len(part.shifts) == 1 and part.shifts <= by_hand:
                    placed |= {day: part.shifts.union(placed.get(day, ())) for day in request.days}
    return placed
