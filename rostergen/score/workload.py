"""The people at work against the workload, step by step."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, groupby

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import (
    STEP,
    Curve,
    Need,
    ceilings,
    covered_steps,
    needs,
    step_count,
    steps_within,
)
from rostergen.data.ward import Duty, Line
from rostergen.data.written import clock_text
from rostergen.lang.rules import CoverWorkload, WithinWorkload
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline

# By activity, or None for any: the first step, the step after the last, and the role.
_Spans = dict[int | None, list[tuple[int, int, int | None]]]


class Workload:
    """Depends on no roster, so it serves every roster scored for that ward."""

    def __init__(self, book: Rulebook) -> None:
        self.book, self.calendar = book, book.calendar
        self._steps: dict[Hashable, list[range]] = {}
        self._last: dict[int, tuple[Line, _Spans]] = {}  # by person

    @cached_property
    def needs(self) -> list[tuple[str, Need]]:
        """What each rule, by name, needs of each curve."""
        rules = self.book.ward.spec.rules_of(CoverWorkload)
        return [(rule.name, need) for rule in rules for need in needs(self.book, rule)]

    @cached_property
    def ceilings(self) -> list[tuple[str, Need]]:
        """What each rule, by name, allows on each curve."""
        rules = self.book.ward.spec.rules_of(WithinWorkload)
        return [(rule.name, most) for rule in rules for most in ceilings(self.book, rule)]

    def judge(self, lines: Sequence[Timeline]) -> Iterator[Penalty]:
        floors = [(rule, need) for rule, need in self.needs if need.weight != 0]
        roofs = [(rule, most) for rule, most in self.ceilings if most.weight != 0]
        curves = {need.curve for _, need in (*floors, *roofs)}
        cover = {curve: self.cover(curve, lines) for curve in curves}
        for rule, need in floors:
            yield from self._misses(rule, need, "short of", need.people, cover[need.curve])
        for rule, most in roofs:
            yield from self._misses(rule, most, "an excess of", cover[most.curve], most.people)

    def _misses(
        self, rule: str, need: Need, what: str, lower: list[int], upper: list[int]
    ) -> Iterator[Penalty]:
        """One for each stretch in which what should be the lower number is the higher."""
        misses = [a - b if a > b else 0 for a, b in zip(lower, upper, strict=True)]
        for day, steps in _stretches(self.calendar, misses):
            missed = misses[steps.start : steps.stop]
            units = sum(n * n for n in missed) if need.squared else sum(missed)
            cost = None if need.weight is None else need.weight * units
            message = f"{what} {_described(self.calendar, need.curve, day, steps, missed)}"
            yield Breach(STEP * sum(missed), cost).penalty(rule, None, [day], message)

    def cover(self, curve: Curve, lines: Sequence[Timeline]) -> list[int]:
        """How many of these people cover each step."""
        ward = self.book.ward
        changes = [0] * (step_count(self.calendar) + 1)
        roles = None, *range(len(ward.spec.roles))
        for line in lines:
            counting = {role for role in roles if curve.counts(ward, line.person, role)}
            own = self._spans_of(line).get(curve.activity, ())
            spans = [(first, after) for first, after, role in own if role in counting]
            counted = 0  # up to this step, so that shifts which overlap are still one person
            for first, after in sorted(spans):
                if after > counted:
                    changes[max(first, counted)] += 1
                    changes[after] -= 1
                    counted = after
        return list(accumulate(changes[:-1]))

    def _spans_of(self, line: Timeline) -> _Spans:
        """A person's last line is remembered, since most of a roster stays from one to the next."""
        known, spans = self._last.get(line.position, (None, {}))
        if known is not line.period:
            spans = defaultdict(list)
            for day in range(max(line.first, -2), line.last + 1):
                for duty in line.duties[day]:
                    for activity, steps in self._covered(day, duty):
                        spans[activity].append((steps.start, steps.stop, duty.role))
            self._last[line.position] = line.period, spans
        return spans

    def _covered(self, day: int, duty: Duty) -> Iterator[tuple[int | None, range]]:
        key = day, duty.shift, duty.breaks, duty.times
        if key not in self._steps:
            self._steps[key] = covered_steps(self.calendar, day, duty)
        yield from ((None, steps) for steps in self._steps[key])
        if self.book.ward.spec.activities:
            for activity, *times in self.calendar.spells(day, duty):
                yield from ((activity, steps) for steps in steps_within(self.calendar, [times]))


def _stretches(calendar: Calendar, missing: list[int]) -> Iterator[tuple[int, range]]:
    """Each unbroken run of steps with a miss, cut at midnight, with its day."""
    for day in range(calendar.ward.days):
        first, after = calendar.midnight(day) // STEP, calendar.midnight(day + 1) // STEP
        for is_short, run in groupby(missing[first:after], bool):
            steps = range(first, first + len(list(run)))
            if is_short:
                yield day, steps
            first = steps.stop


def clock_span(calendar: Calendar, day: int, steps: range) -> tuple[str, str]:
    """What the clock shows when some steps of one day begin and end."""
    return clock_time(calendar, day, STEP * steps.start), clock_time(
        calendar, day, STEP * steps.stop
    )


def clock_time(calendar: Calendar, day: int, time: int) -> str:
    """What the clock shows at a time on or near `day`. The midnight that closes it is 24:00."""
    if time == calendar.midnight(day + 1):
        return "24:00"
    while time >= calendar.midnight(day + 1):
        day += 1
    opens, closes = calendar.midnight(day), calendar.midnight(day + 1)
    clock = time - opens
    if closes - opens != DAY and calendar.reached(day, clock) != time:
        clock = DAY - (closes - time)  # the clocks have changed by then
    return clock_text(clock)


def _described(calendar: Calendar, curve: Curve, day: int, steps: range, short: list[int]) -> str:
    who = wording.people(calendar.ward.spec, max(short), curve.skill, curve.level, curve.role)
    if curve.activity is not None:
        who += f" on {calendar.ward.spec.activities[curve.activity].name}"
    varies = "up to " if min(short) < max(short) else ""
    start, end = clock_span(calendar, day, steps)
    return f"{varies}{who} from {start} to {end}, {wording.time(STEP * sum(short))} in all"
