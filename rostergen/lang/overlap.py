"""Whether one day can match two selectors."""

from collections.abc import Sequence
from typing import Protocol

from rostergen.lang.expr import Either, Not, Off, On, OnLeave, Selector, Shifts
from rostergen.lang.spec import Shift


class Declared(Protocol):
    """A spec, or the checker's part of one."""

    @property
    def shifts(self) -> Sequence[Shift]: ...

    @property
    def shifts_a_day(self) -> int: ...


def may_overlap(one: Selector, other: Selector, spec: Declared) -> bool:
    """False only if no day, with any shifts, matches both."""
    if one == Not(other) or other == Not(one):
        return False
    days: list[frozenset[int] | None] = [frozenset()]
    if spec.shifts_a_day == 1:
        days += [frozenset([shift]) for shift in range(len(spec.shifts))]
    else:
        days.append(None)
    return any(all(True in _answers(s, day, spec) for s in (one, other)) for day in days)


def can_match_off(selector: Selector, spec: Declared) -> bool:
    return True in _answers(selector, frozenset(), spec)


def matches_only_leave(selector: Selector, spec: Declared) -> bool:
    days = None, frozenset[int]()
    return not any(True in _answers(selector, day, spec, leave=False) for day in days)


def shifts_matched(selector: Selector, spec: Declared) -> list[int]:
    """The shifts that can match, in some role and on some day."""
    every = range(len(spec.shifts))
    return [shift for shift in every if True in _answers(selector, frozenset([shift]), spec)]


def _answers(
    selector: Selector, shifts: frozenset[int] | None, spec: Declared, leave: bool = True
) -> set[bool]:
    """The answers possible for a day with these shifts. None stands for any work at all.

    `leave` says whether a day without shifts may be one of leave.
    """
    match selector:
        case Off():
            return {shifts == frozenset()}
        case OnLeave():
            return {leave and shifts == frozenset(), False}
        case Shifts():
            if shifts is not None and not shifts & selector.shifts:
                return {False}
            named = shifts is not None or len(selector.shifts) == len(spec.shifts)
            plain = selector.roles is None and selector.times is None
            return {True} if named and plain else {True, False}
        case On():
            return _answers(selector.inner, shifts, spec, leave) | {False}
        case Not():
            return {not answer for answer in _answers(selector.inner, shifts, spec, leave)}
        case Either():
            parts = [_answers(part, shifts, spec, leave) for part in selector.parts]
            return {any(True in part for part in parts), not all(False in part for part in parts)}
