"""What a person can choose on one day."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from rostergen.data.ward import Day, Duty, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Either, Not, Off, On, Selector, Shifts

MOST_CHOICES = 20_000

Intervals = Sequence[tuple[int, int]]  # by shift


class Choice(NamedTuple):
    duties: Day
    # The selectors under which the choice says that the person was on duty yesterday too.
    returning: frozenset[Selector] = frozenset()


def legal_choices(
    ward: Ward, timetables: Sequence[Intervals], returning: Sequence[Selector]
) -> list[Choice]:
    """The day off, then all duties that fit into one day under some timetable."""
    spec = ward.spec
    order = sorted(range(len(spec.shifts)), key=lambda shift: spec.shifts[shift].start or 0)
    roles: Sequence[int | None] = range(len(spec.roles)) or [None]
    choices = [Choice(())]
    layer: list[tuple[int, ...]] = [(shift,) for shift in range(len(spec.shifts))]
    for count in range(1, spec.shifts_a_day + 1):
        if count > 1:
            layer = [
                (*shifts, later)
                for shifts in layer
                for later in order[order.index(shifts[-1]) + 1 :]
                if not all(overlap((*shifts, later), times) for times in timetables)
            ]
        for shifts in layer:
            for taken in product(roles, repeat=count):
                choices += _with_claims(tuple(map(Duty, shifts, taken)), returning)
            if len(choices) > MOST_CHOICES:
                raise InputError(
                    f"{spec.path}: shifts and roles combine into more than {MOST_CHOICES:,}"
                    " ways to spend a day; allow fewer shifts a day, or declare fewer"
                )
    return choices


def overlap(shifts: Sequence[int], times: Intervals) -> bool:
    return any(
        max(times[a][0], times[b][0]) < min(times[a][1], times[b][1])
        for position, a in enumerate(shifts)
        for b in shifts[:position]
    )


def may_be_on_duty(selector: Selector, duties: Day) -> bool:
    return any(True in _answers(selector, duty) for duty in duties)


def _with_claims(duties: Day, returning: Sequence[Selector]) -> Iterator[Choice]:
    open_to = [selector for selector in returning if may_be_on_duty(selector, duties)]
    for claims in product((False, True), repeat=len(open_to)):
        yield Choice(duties, frozenset(s for s, made in zip(open_to, claims, strict=True) if made))


def _answers(selector: Selector, duty: Duty) -> set[bool]:
    """What a selector can say of a duty, on one day or another."""
    match selector:
        case Shifts(shifts, roles):
            return {duty.shift in shifts and (roles is None or duty.role in roles)}
        case Off():
            return {False}
        case On(inner):
            return _answers(inner, duty) | {False}
        case Not(inner):
            return {not answer for answer in _answers(inner, duty)}
        case Either(parts):
            each = [_answers(part, duty) for part in parts]
            return {any(True in part for part in each), not all(False in part for part in each)}
