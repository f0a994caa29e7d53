"""What a rule on the workload needs or allows in each step of the period."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.sizes import MAX_NUMBER
from rostergen.data.terms.clause import Clause
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Duty, Load, Person, Ward
from rostergen.lang import capacity
from rostergen.lang.rules import CoverWorkload, Rule, Shape, WithinWorkload

STEP = capacity.WORKLOAD_STEP  # minutes; step n starts at the calendar's time n * STEP
_AHEAD = DAY // STEP  # steps before the period, whose work the longest delay brings into it


class Curve(NamedTuple):
    """Whose work a part of the workload is."""

    skill: str | None = None
    role: int | None = None
    level: int = 1
    activity: int | None = None  # None counts everyone who is at work

    def counts(self, ward: Ward, person: Person, role: int | None) -> bool:
        """Whether this person, working in that role, covers it."""
        in_role = self.role is None or role in ward.spec.posts.members(self.role)
        return in_role and self.suits(ward, person)

    def suits(self, ward: Ward, person: Person) -> bool:
        """Whether this person has the skill and the level."""
        skill = self.skill
        if skill is None and self.role is not None and self.level > 1:
            skill = ward.spec.posts.name(self.role)
        return person.holds(skill, self.level)


_Peaks = dict[Curve, list[int | Fraction]]  # by step, from a day ahead of the period


@dataclass(frozen=True)
class _Clock:
    """A calendar that equals any other with the same steps."""

    steps: object
    calendar: Calendar = field(compare=False)


class Need(NamedTuple):
    curve: Curve
    people: list[int]  # by step
    weight: Fraction | None  # for one person missing for one step; None is hard
    squared: bool = False  # n people missing in a step cost n * n times the weight


def step_count(calendar: Calendar) -> int:
    return calendar.midnight(calendar.ward.days) // STEP


def covered_steps(
    calendar: Calendar, day: int, duty: Duty, activity: int | None = None
) -> list[range]:
    """The steps of the period that a duty covers, or spends on an activity.

    The day may be in history.
    """
    if activity is None:
        times = calendar.working(day, duty)
    else:
        times = [(s.start, s.end) for s in calendar.spells(day, duty) if s.activity == activity]
    return steps_within(calendar, times)


def steps_within(calendar: Calendar, times: Iterable[Sequence[int]]) -> list[range]:
    """The steps of the period that lie wholly between each start and end."""
    last = step_count(calendar)
    spans = (range(max(0, -(-start // STEP)), min(last, end // STEP)) for start, end in times)
    return [span for span in spans if span]


def curves(ward: Ward) -> list[Curve]:
    return [Curve(*key) for key in dict.fromkeys(load[4:] for load in ward.workload)]


def workload(calendar: Calendar, curve: Curve) -> list[int | Fraction]:
    """The bare workload in each step, not rounded."""
    peaks = _all_peaks(calendar).get(curve)
    return peaks[_AHEAD:] if peaks else [0] * step_count(calendar)


def needs(book: Rulebook, rule: Rule) -> list[Need]:
    """One for each curve, or none if the rule is off."""
    assert isinstance(rule.body, CoverWorkload)
    judged = book.ward.judged_steps.get(rule.name)
    return [
        need
        if judged is None
        else need._replace(people=_within(need.people, judged.get(need.curve, ())))
        for need in _raised(book, rule, rule.body, _all_peaks(book.calendar))
    ]


def ceilings(book: Rulebook, rule: Rule) -> list[Need]:
    """For `stay within workload`: the most people in each step, and the cost of one too many.

    A step without a limit has the number of all the staff.
    """
    body, ward, calendar = rule.body, book.ward, book.calendar
    assert isinstance(body, WithinWorkload)
    peaks, found = _all_peaks(calendar), []
    if body.stated:
        peaks = _peaks_by_curve(calendar, ward.workload_limits, unlisted=len(ward.staff))
    starts = [calendar.interval(body.since, n)[0] for n, s in enumerate(ward.spec.shifts) if s.end]
    judged_from = min(starts) // STEP if body.since else 0
    for need in _raised(book, rule, body, peaks):
        most = list(map(max, need.people, history_cover(calendar, need.curve)))
        most[:judged_from] = [len(ward.staff)] * len(most[:judged_from])
        found.append(need._replace(people=[min(each, len(ward.staff)) for each in most]))
    return found


def history_cover(calendar: Calendar, curve: Curve) -> list[int]:
    """By step: the people whose shift runs into the period."""
    covered = [0] * step_count(calendar)
    longest = max((shift.end or 0) // DAY for shift in calendar.ward.spec.shifts)
    for person in calendar.ward.staff:
        spans = [
            span
            for day in range(-min(longest, len(person.history)), 0)
            for duty in person.history[day]
            if curve.counts(calendar.ward, person, duty.role)
            for span in covered_steps(calendar, day, duty, curve.activity)
        ]
        for step in {step for span in spans for step in span}:
            covered[step] += 1
    return covered


def _raised(
    book: Rulebook, rule: Rule, body: CoverWorkload | WithinWorkload, by_curve: _Peaks
) -> Iterator[Need]:
    """Each curve with the rule's margin and delay, in whole people."""
    clause = Clause(book.ward, rule, None, 0, book.ward.days - 1)
    if clause.terms is None or clause.terms.over is None:
        return
    price = clause.terms.over.price
    weight = price.weight * STEP / price.step if price else None
    squared = price is not None and price.shape is Shape.SQUARED
    plus, late = clause.number(body.plus) or 0, clause.number(body.late) or 0
    if not 0 <= plus <= capacity.MARGIN:
        raise clause.error(f"adds {float(plus):g}%; a margin is from 0 to {capacity.MARGIN:,}%")
    if late % STEP or not 0 <= late <= DAY:
        raise clause.error(
            f"is {float(late):g}min late; a delay is a multiple of {STEP}min, from 0 to 24h"
        )
    delay = int(late // STEP)
    for curve, peaks in by_curve.items():
        if body.activities is not None and curve.activity not in body.activities:
            continue
        raised = {w: math.ceil(Fraction(w * (100 + plus), 100)) for w in set(peaks)}
        if max(raised.values()) > MAX_NUMBER:
            raise clause.error(f"needs more than {MAX_NUMBER:,} people at once")
        people = [raised[w] for w in peaks[_AHEAD:]]
        if delay:
            people = list(map(max, people, map(math.ceil, peaks[_AHEAD - delay :])))
        yield Need(curve, people, weight, squared)


def _within(people: list[int], judged: Iterable[range]) -> list[int]:
    kept = [0] * len(people)
    for steps in judged:
        kept[steps.start : steps.stop] = people[steps.start : steps.stop]
    return kept


def _all_peaks(calendar: Calendar) -> _Peaks:
    return _peaks_by_curve(calendar, calendar.ward.workload)


def _peaks_by_curve(calendar: Calendar, loads: tuple[Load, ...], unlisted: int = 0) -> _Peaks:
    """A step that no load reaches has the height `unlisted`."""
    ward = calendar.ward
    return _kept_peaks(
        _Clock((ward.days, ward.start, ward.spec.timezone), calendar), loads, unlisted
    )


@lru_cache(4)  # every rule, the report and each repriced ward read the same peaks
def _kept_peaks(clock: _Clock, loads: tuple[Load, ...], unlisted: int) -> _Peaks:
    calendar = clock.calendar
    by_curve: dict[Curve, list[Load]] = defaultdict(list)
    for load in loads:
        by_curve[Curve(*load[4:])].append(load)
    found = {curve: _peaks(calendar, own) for curve, own in by_curve.items()}
    for curve, own in by_curve.items() if unlisted else ():
        listed = _peaks(calendar, (load._replace(people=1) for load in own))
        found[curve] = [
            peak if n else unlisted for peak, n in zip(found[curve], listed, strict=True)
        ]
    return found


def _peaks(calendar: Calendar, loads: Iterable[Load]) -> list[int | Fraction]:
    """The highest workload within each step, from a day ahead of the period."""
    peaks: list[int | Fraction] = [0] * (_AHEAD + step_count(calendar))
    for start, end, people in _levels(calendar, loads):
        first, after = max(0, _AHEAD + start // STEP), min(len(peaks), _AHEAD - (-end // STEP))
        if first < after:
            # Levels come in order of time, so only the first step can have an earlier one in it.
            peaks[first:after] = [max(peaks[first], people)] + [people] * (after - first - 1)
    return peaks


def _levels(calendar: Calendar, loads: Iterable[Load]) -> Iterable[tuple[int, int, int | Fraction]]:
    """Start, end and height of each level stretch of the loads' sum."""
    changes: dict[int, int | Fraction] = {}
    for load in loads:
        for clock, change in ((load.start, load.people), (load.end, -load.people)):
            time = calendar.reached(load.day, clock)
            changes[time] = changes.get(time, 0) + change
    people: int | Fraction = 0
    for start, end in pairwise(sorted(changes)):
        people += changes[start]
        yield start, end, people
