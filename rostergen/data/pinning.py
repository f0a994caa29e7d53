"""The selectors that pin a duty or a whole day, for locks, requests and repairs."""

from collections.abc import Callable

from rostergen.data.ward import Day, Duty
from rostergen.lang.expr import Either, Not, Off, Selector, Shifts, TimeBounds
from rostergen.lang.spec import Spec

Bounds = Callable[[int, int], TimeBounds | None]  # from a flexible duty's start and end


def bare(duties: Day) -> Day:
    """What can be pinned: shifts, roles and times, without breaks, tasks and activities."""
    return tuple(Duty(duty.shift, duty.role, times=duty.times) for duty in duties)


def just(spec: Spec, duty: Duty, bounds: Bounds = TimeBounds.exactly) -> Shifts:
    """Matches the duty's shift, and its role and its times if it has them."""
    roles = None if duty.role is None else spec.posts.members(duty.role)
    return Shifts(frozenset({duty.shift}), roles, bounds(*duty.times) if duty.times else None)


def exactly(spec: Spec, duties: Day, bounds: Bounds = TimeBounds.exactly) -> Selector:
    """Matches a day with these duties and no others, whatever their breaks, tasks or activities."""
    each = list(dict.fromkeys(just(spec, duty, bounds) for duty in duties))
    if not each:
        return Off()
    if len(each) == 1 == spec.shifts_a_day:
        return each[0]
    others = frozenset(range(len(spec.shifts))) - {duty.shift for duty in duties}
    return Not(Either((*map(Not, each), *([Shifts(others)] if others else []))))
