"""What a person can choose on one day."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress, islice, product
from typing import NamedTuple, TypeVar

from rostergen.data.ward import Day, Duty, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Either, Not, Off, On, OnLeave, Selector, Shifts
from rostergen.lang.rules import Weekend
from rostergen.lang.spec import Spec

MOST_CHOICES = 20_000

Intervals = Sequence[tuple[int, int]]  # by shift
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

    Unless `with_breaks`, every break is taken at its first start.
    """
    spec, choices = ward.spec, list[Choice]()
    for plain in _plain_days(spec, timetables):
        open_to = [recalled for recalled in returning if may_claim(recalled, plain)]
        cycles = [each.rule for each in completions if each.is_open_to(plain)]
        for duties in _with_breaks(spec, plain, with_breaks):
            for selectors in _subsets(open_to):
                for names in _subsets(cycles):
                    choices.append(Choice(duties, selectors, names))
                    if len(choices) > MOST_CHOICES:
                        raise _too_many(spec, with_breaks)
    return choices


def overlap(spec: Spec, shifts: Sequence[int], times: Intervals) -> bool:
    """Standby may overlap work, but not other standby."""
    return any(
        max(times[a][0], times[b][0]) < min(times[a][1], times[b][1])
        and spec.shifts[a].standby == spec.shifts[b].standby
        for position, a in enumerate(shifts)
        for b in shifts[:position]
    )


def may_claim(recalled: Recalled, duties: Day) -> bool:
    return bool(duties) if isinstance(recalled, Weekend) else may_be_on_duty(recalled, duties)


def may_be_on_duty(selector: Selector, duties: Day) -> bool:
    return any(True in _answers(selector, duty) for duty in duties)


def _plain_days(spec: Spec, timetables: Sequence[Intervals]) -> Iterator[Day]:
    order = sorted(range(len(spec.shifts)), key=lambda shift: spec.shifts[shift].start or 0)
    roles: Sequence[int | None] = range(len(spec.roles)) or [None]
    yield ()
    layer: list[tuple[int, ...]] = [(shift,) for shift in range(len(spec.shifts))]
    for count in range(1, spec.shifts_a_day + 1):
        if count > 1:
            layer = [
                (*shifts, later)
                for shifts in layer
                for later in order[order.index(shifts[-1]) + 1 :]
                if not all(overlap(spec, (*shifts, later), times) for times in timetables)
                and sum(not spec.shifts[s].standby for s in (*shifts, later)) <= spec.work_a_day
            ]
        for shifts in layer:
            for taken in product(roles, repeat=count):
                yield tuple(map(Duty, shifts, taken))


def _with_breaks(spec: Spec, duties: Day, every_start: bool) -> Iterator[Day]:
    pauses = [spec.shifts[duty.shift].breaks for duty in duties]
    starts = [range(len(pause.starts) if every_start else 1) for each in pauses for pause in each]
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
    breaks = with_breaks and spec.has_breaks
    return InputError(
        f"{spec.path}: {'shifts, roles and breaks' if breaks else 'shifts and roles'} combine into"
        f" more than {MOST_CHOICES:,} ways to spend a day; allow fewer shifts a day, or declare"
        " fewer"
    )


def _answers(selector: Selector, duty: Duty) -> set[bool]:
    """What a selector can say of a duty, on one day or another."""
    match selector:
        case Shifts(shifts, roles):
            return {duty.shift in shifts and (roles is None or duty.role in roles)}
        case Off() | OnLeave():
            return {False}
        case On(inner):
            return _answers(inner, duty) | {False}
        case Not(inner):
            return {not answer for answer in _answers(inner, duty)}
        case Either(parts):
            each = [_answers(part, duty) for part in parts]
            return {any(True in part for part in each), not all(False in part for part in each)}
