"""What a `cover workload` rule needs in each step of the period."""

import math
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.sizes import MAX_NUMBER
from rostergen.data.terms.clause import Clause
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Duty, Load, Person, Ward
from rostergen.lang import capacity
from rostergen.lang.rules import CoverWorkload, Rule

STEP = capacity.WORKLOAD_STEP  # minutes; step n starts at the calendar's time n * STEP
_AHEAD = DAY // STEP  # steps before the period, whose work the longest delay brings into it

# Every rule, and the report, reads the same peaks.
_KEPT: "WeakKeyDictionary[Calendar, dict[Curve, list[int | Fraction]]]" = WeakKeyDictionary()


class Curve(NamedTuple):
    """Whose work a part of the workload is."""

    skill: str | None = None
    role: int | None = None
    level: int = 1

    def counts(self, ward: Ward, person: Person, role: int | None) -> bool:
        """Whether this person, working in that role, covers it."""
        if self.role not in (None, role):
            return False
        skill = self.skill
        if skill is None and self.role is not None and self.level > 1:
            skill = ward.spec.roles[self.role]
        return person.holds(skill, self.level)


class Need(NamedTuple):
    curve: Curve
    people: list[int]  # by step
    weight: Fraction | None  # for one person missing for one step; None is hard


def step_count(calendar: Calendar) -> int:
    return calendar.midnight(calendar.ward.days) // STEP


def covered_steps(calendar: Calendar, day: int, duty: Duty) -> list[range]:
    """The steps of the period that a duty covers. The day may be in history."""
    last = step_count(calendar)
    spans = (
        range(max(0, -(-start // STEP)), min(last, end // STEP))
        for start, end in calendar.working(day, duty)
    )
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
    clause = Clause(book.ward, rule, None, 0, book.ward.days - 1)
    if clause.terms is None or clause.terms.over is None:
        return []
    price = clause.terms.over.price
    weight = price.weight * STEP / price.step if price else None
    plus, late = clause.number(rule.body.plus) or 0, clause.number(rule.body.late) or 0
    if not 0 <= plus <= capacity.MARGIN:
        raise clause.error(f"adds {float(plus):g}%; a margin is from 0 to {capacity.MARGIN:,}%")
    if late % STEP or not 0 <= late <= DAY:
        raise clause.error(
            f"is {float(late):g}min late; a delay is a multiple of {STEP}min, from 0 to 24h"
        )
    delay, found = int(late // STEP), []
    judged = book.ward.judged_steps.get(rule.name)
    for curve, peaks in _all_peaks(book.calendar).items():
        raised = {w: math.ceil(Fraction(w * (100 + plus), 100)) for w in set(peaks)}
        if max(raised.values()) > MAX_NUMBER:
            raise clause.error(f"needs more than {MAX_NUMBER:,} people at once")
        people = [raised[w] for w in peaks[_AHEAD:]]
        if delay:
            people = list(map(max, people, map(math.ceil, peaks[_AHEAD - delay :])))
        if judged is not None:
            people = _within(people, judged.get(curve, ()))
        found.append(Need(curve, people, weight))
    return found


def _within(people: list[int], judged: Iterable[range]) -> list[int]:
    kept = [0] * len(people)
    for steps in judged:
        kept[steps.start : steps.stop] = people[steps.start : steps.stop]
    return kept


def _all_peaks(calendar: Calendar) -> dict[Curve, list[int | Fraction]]:
    if calendar not in _KEPT:
        loads: dict[tuple[str | None, int | None, int], list[Load]] = defaultdict(list)
        for load in calendar.ward.workload:
            loads[load[4:]].append(load)
        _KEPT[calendar] = {Curve(*key): _peaks(calendar, own) for key, own in loads.items()}
    return _KEPT[calendar]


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
