"""`cover workload`: the people at work against the workload, step by step."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, groupby

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import STEP, Curve, Need, covered_steps, needs, step_count
from rostergen.data.ward import Duty
from rostergen.data.written import clock_text
from rostergen.lang.rules import CoverWorkload
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline


class Workload:
    """Depends on no roster, so it serves every roster scored for that ward."""

    def __init__(self, book: Rulebook) -> None:
        self.book, self.calendar = book, book.calendar
        self._steps: dict[tuple[int, int, tuple[int, ...]], list[range]] = {}

    @cached_property
    def needs(self) -> list[tuple[str, Need]]:
        """What each rule, by name, needs of each curve."""
        rules = self.book.ward.spec.rules_of(CoverWorkload)
        return [(rule.name, need) for rule in rules for need in needs(self.book, rule)]

    def judge(self, lines: Sequence[Timeline]) -> Iterator[Penalty]:
        cover = {curve: self.cover(curve, lines) for curve in {n.curve for _, n in self.needs}}
        for rule, need in self.needs:
            pairs = zip(need.people, cover[need.curve], strict=True)
            missing = [wanted - there if wanted > there else 0 for wanted, there in pairs]
            for day, steps in _shortages(self.calendar, missing):
                short = missing[steps.start : steps.stop]
                cost = None if need.weight is None else need.weight * sum(short)
                message = _described(self.calendar, need.curve, day, steps, short)
                yield Breach(STEP * sum(short), cost).penalty(rule, None, [day], message)

    def cover(self, curve: Curve, lines: Sequence[Timeline]) -> list[int]:
        """How many of these people cover each step."""
        ward = self.book.ward
        changes = [0] * (step_count(self.calendar) + 1)
        roles = None, *range(len(ward.spec.roles))
        for line in lines:
            counting = {role for role in roles if curve.counts(ward, line.person, role)}
            spans = [
                (steps.start, steps.stop)
                for day in range(max(line.first, -2), line.last + 1)
                for duty in line.duties[day]
                if duty.role in counting
                for steps in self._covered(day, duty)
            ]
            counted = 0  # up to this step, so that shifts which overlap are still one person
            for first, after in sorted(spans):
                if after > counted:
                    changes[max(first, counted)] += 1
                    changes[after] -= 1
                    counted = after
        return list(accumulate(changes[:-1]))

    def _covered(self, day: int, duty: Duty) -> list[range]:
        key = day, duty.shift, duty.breaks
        if key not in self._steps:
            self._steps[key] = covered_steps(self.calendar, day, duty)
        return self._steps[key]


def _shortages(calendar: Calendar, missing: list[int]) -> Iterator[tuple[int, range]]:
    """Each unbroken run of steps that lack people, cut at midnight, with its day."""
    for day in range(calendar.ward.days):
        first, after = calendar.midnight(day) // STEP, calendar.midnight(day + 1) // STEP
        for is_short, run in groupby(missing[first:after], bool):
            steps = range(first, first + len(list(run)))
            if is_short:
                yield day, steps
            first = steps.stop


def clock_span(calendar: Calendar, day: int, steps: range) -> tuple[str, str]:
    """What the clock shows when some steps of one day begin and end."""
    opens, closes = calendar.midnight(day), calendar.midnight(day + 1)

    def shown(time: int) -> str:
        clock = time - opens
        if closes - opens != DAY and calendar.reached(day, clock) != time:
            clock = DAY - (closes - time)  # the clocks have changed by then
        return "24:00" if time == closes else clock_text(clock)

    return shown(STEP * steps.start), shown(STEP * steps.stop)


def _described(calendar: Calendar, curve: Curve, day: int, steps: range, short: list[int]) -> str:
    who = wording.people(calendar.ward.spec, max(short), curve.skill, curve.level, curve.role)
    varies = "up to " if min(short) < max(short) else ""
    start, end = clock_span(calendar, day, steps)
    return f"short of {varies}{who} from {start} to {end}, {wording.time(STEP * sum(short))} in all"
