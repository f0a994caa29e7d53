"""What a person can choose on one day."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import compress, islice, product
from typing import NamedTuple, TypeVar

from rostergen.data.ward import Day, Duty, Ward, timings_of
from rostergen.errors import InputError
from rostergen.lang.expr import Either, Not, Off, On, OnLeave, Selector, Shifts
from rostergen.lang.rules import CoverTasks, Weekend
from rostergen.lang.spec import Spec

MOST_CHOICES = 2**15 - 1  # a line holds its choices in 16 bits

Intervals = Sequence[tuple[int, int]]  # by position in `timings_of(spec)`
Recalled = Selector | Weekend
T = TypeVar("T")


class Choice(NamedTuple):
    """Duties, with claims that trackers keep true, so that rows need only sum over choices."""

    duties: Day  # without tasks
    # Under these selectors, on duty yesterday too; in these weekends, on an earlier day too.
    returning: frozenset[Recalled] = frozenset()
    completes: frozenset[str] = frozenset()  # the cycles whose last step is today


class Completion(NamedTuple):
    """The claim to complete a cycle, by which its groups are counted."""

    rule: str
    days: frozenset[int]  # on which a group is counted
    is_open_to: Callable[[Day], bool]  # whether anyone can make it with these duties


def legal_choices(
    ward: Ward,
    timetables: Sequence[Intervals],
    returning: Sequence[Recalled],
    completions: Sequence[Completion],
    with_breaks: bool,
) -> list[Choice]:
    """The day off, then all duties that fit into one day under some timetable.

    The breaks of the shifts that `placed_breaks` leaves out are taken at their first start.
    """
    spec, choices = ward.spec, list[Choice]()
    placed = placed_breaks(spec, with_breaks)
    for plain in _plain_days(spec, timetables):
        open_to = [recalled for recalled in returning if may_claim(recalled, plain)]
        cycles = [each.rule for each in completions if each.is_open_to(plain)]
        for duties in _with_breaks(spec, plain, placed):
            for selectors in _subsets(open_to):
                for names in _subsets(cycles):
                    choices.append(Choice(duties, selectors, names))
                    if len(choices) > MOST_CHOICES:
                        raise _too_many(spec, with_breaks)
    return choices


def placed_breaks(spec: Spec, with_breaks: bool) -> frozenset[int]:
    """The shifts that have a choice for each placing of their breaks.

    The search places a flexible shift's breaks itself, unless tasks must fit between them.
    """
    floating_too = bool(spec.rules_of(CoverTasks))
    shifts = enumerate(spec.shifts if with_breaks else ())
    return frozenset(number for number, shift in shifts if floating_too or not shift.flexible)


def overlap(standby: Sequence[bool], timings: Sequence[int], times: Intervals) -> bool:
    """Standby may overlap work, but not other standby. `standby` is indexed like `times`."""
    return any(
        max(times[a][0], times[b][0]) < min(times[a][1], times[b][1]) and standby[a] == standby[b]
        for position, a in enumerate(timings)
        for b in timings[:position]
    )


def may_claim(recalled: Recalled, duties: Day) -> bool:
    return bool(duties) if isinstance(recalled, Weekend) else may_be_on_duty(recalled, duties)


def may_be_on_duty(selector: Selector, duties: Day) -> bool:
    return any(True in _answers(selector, duty) for duty in duties)


def _plain_days(spec: Spec, timetables: Sequence[Intervals]) -> Iterator[Day]:
    timings = timings_of(spec)
    standby = [spec.shifts[duty.shift].standby for duty in timings]
    order = sorted(range(len(timings)), key=lambda timing: timings[timing].clock(spec)[0] or 0)
    rank = {timing: position for position, timing in enumerate(order)}
    roles: Sequence[int | None] = range(len(spec.roles)) or [None]

    @cache
    def of_other_shifts(*shifts: int) -> list[int]:
        return [timing for timing in order if timings[timing].shift not in shifts]

    def extended(days: list[tuple[int, ...]]) -> Iterator[tuple[int, ...]]:
        for day in days:
            for later in of_other_shifts(*(timings[timing].shift for timing in day)):
                if (
                    rank[later] > rank[day[-1]]
                    and sum(not standby[timing] for timing in (*day, later)) <= spec.work_a_day
                    and not all(overlap(standby, (*day, later), times) for times in timetables)
                ):
                    yield *day, later

    yield ()
    layer: Iterator[tuple[int, ...]] = ((timing,) for timing in range(len(timings)))
    for count in range(1, spec.shifts_a_day + 1):
        found = []
        for day in layer:
            found.append(day)
            for taken in product(roles, repeat=count):
                yield tuple(timings[t]._replace(role=r) for t, r in zip(day, taken, strict=True))
        layer = extended(found)


def _with_breaks(spec: Spec, duties: Day, placed: frozenset[int]) -> Iterator[Day]:
    pauses = [duty.as_worked(spec).breaks for duty in duties]
    starts = [
        range(len(pause.starts) if duty.shift in placed else 1)
        for duty, each in zip(duties, pauses, strict=True)
        for pause in each
    ]
    for taken in map(iter, product(*starts)):
        yield tuple(
            duty._replace(breaks=tuple(islice(taken, len(each))))
            for duty, each in zip(duties, pauses, strict=True)
        )


def _subsets(items: Sequence[T]) -> Iterator[frozenset[T]]:
    """The empty one first."""
    for taken in product((False, True), repeat=len(items)):
        yield frozenset(compress(items, taken))


def _too_many(spec: Spec, with_breaks: bool) -> InputError:
    if flexible := [shift for shift in spec.shifts if shift.flexible]:
        largest = max(flexible, key=lambda shift: len(shift.timings))
        factors = {
            "roles and sites": len(spec.roles) > 1,
            "shifts a day": spec.shifts_a_day > 1,
            "times for breaks": spec.has_breaks and placed_breaks(spec, with_breaks),
        }
        others = "".join(f", or allow fewer {name}" for name, grows in factors.items() if grows)
        return InputError(
            f"{spec.path}: there are more than {MOST_CHOICES:,} ways to spend a day, and"
            f" `{largest.name}` alone can be timed in {len(largest.timings):,}; give it a longer"
            f" step after `every`, or fewer starts or lengths{others}"
        )
    breaks = with_breaks and spec.has_breaks
    return InputError(
        f"{spec.path}: {'shifts, roles and breaks' if breaks else 'shifts and roles'} combine into"
        f" more than {MOST_CHOICES:,} ways to spend a day; allow fewer shifts a day, or declare"
        " fewer"
    )


def _answers(selector: Selector, duty: Duty) -> set[bool]:
    """What a selector can say of a duty, on one day or another."""
    match selector:
        case Shifts(shifts, roles, times):
            named = duty.shift in shifts and (roles is None or duty.role in roles)
            if named and times:
                return {times.hold(*duty.times)} if duty.times else {True, False}
            return {named}
        case Off() | OnLeave():
            return {False}
        case On(inner):
            return _answers(inner, duty) | {False}
        case Not(inner):
            return {not answer for answer in _answers(inner, duty)}
        case Either(parts):
            each = [_answers(part, duty) for part in parts]
            return {any(True in part for part in each), not all(False in part for part in each)}
