"""Debts, such as a short rest or a Sunday worked, that must be repaid within a time."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import TYPE_CHECKING

from rostergen.data.notices import Notice, Place
from rostergen.data.ward import Roster
from rostergen.lang.rules import Repay
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline

if TYPE_CHECKING:
    from rostergen.score.scorer import Scorer

# The order of what happens within one day. The shifts' own numbers lie between these.
_DAY_REPAYS, _DAY_OWES, _EVENING_REPAYS = -1, 10**8, 10**9


@dataclass
class Debt:
    day: int
    what: str
    settled: int | None = None  # the day on which it was repaid or fell due
    repaid: bool = False


def judge_repay(rule: Binding, line: Timeline, repay: Repay) -> Iterator[Penalty]:
    for debt in debts(line, repay):
        if debt.repaid or (debt.settled is None and not repay.closed_end):
            continue
        day = line.last if debt.settled is None else debt.settled
        for breach in breaches(rule.terms(day), 1):
            by = wording.date(line.calendar, day)
            message = f"{debt.what} is not repaid by {by} with {_repayment(line, repay)}"
            yield rule.penalty(breach, (debt.day, day), message)


def owed(scorer: "Scorer", roster: Roster) -> list[Notice]:
    """A warning for each debt that the roster leaves to the next period."""
    ward, found = scorer.ward, []
    for line in scorer.timelines(roster) if ward.spec.rules_of(Repay) else ():
        for rule in scorer.bindings(line.position):
            repay = rule.rule.body
            if not isinstance(repay, Repay) or repay.closed_end or not rule.terms(line.last):
                continue
            for debt in (debt for debt in debts(line, repay) if debt.settled is None):
                by = wording.date(line.calendar, debt.day + repay.days)
                message = f"{line.person.name} is still owed {_repayment(line, repay)} by {by}"
                place = Place(ward.spec.path, row=rule.rule.line)
                found.append(Notice("still_owed", f"{message}, for {debt.what}", place))
    return found


def _repayment(line: Timeline, repay: Repay) -> str:
    if isinstance(repay.repayment, int):
        return f"a rest of {wording.time(repay.repayment)}"
    return f"a day of `{wording.selector(line.calendar.ward.spec, repay.repayment)}`"


def debts(line: Timeline, repay: Repay) -> list[Debt]:
    """All that the known days hold. A repayment settles the oldest one that is open."""
    events: dict[int, list[tuple[int, str]]] = defaultdict(list)
    for day, order, what in (*_owing(line, repay), *_repaying(line, repay)):
        events[day].append((order, what))
    found: list[Debt] = []
    waiting: list[Debt] = []
    for day in range(line.first, line.last + 1):
        for _, what in sorted(events.get(day, ())):
            if what and not (waiting and waiting[-1].day == day):
                found.append(Debt(day, what))
                waiting.append(found[-1])
            elif not what and waiting:
                oldest = waiting.pop(0)
                oldest.settled, oldest.repaid = day, True
        if waiting and waiting[0].day + repay.days == day:
            waiting.pop(0).settled = day
    return found


def _owing(line: Timeline, repay: Repay) -> Iterator[tuple[int, int, str]]:
    spec, calendar = line.calendar.ward.spec, line.calendar
    if not isinstance(repay.debt, int):
        for day in line.days(repay.debt):
            done = wording.day(spec, line.duties[day])
            yield day, _DAY_OWES, f"{done} on {wording.date(calendar, day)}"
        return
    for number, (earlier, later) in enumerate(pairwise(line.work)):
        if (rest := later.start - earlier.end) < repay.debt:
            when = wording.date(calendar, later.day)
            yield (
                later.day,
                2 * number + 1,
                f"the rest of {wording.time(max(rest, 0))} before {when}",
            )


def _repaying(line: Timeline, repay: Repay) -> Iterator[tuple[int, int, str]]:
    if not isinstance(repay.repayment, int):
        yield from ((day, _DAY_REPAYS, "") for day in line.days(repay.repayment))
        return
    evenings = [line.calendar.midnight(day + 1) for day in range(line.first, line.last + 1)]
    for number, (earlier, later) in enumerate(zip_longest(line.work, line.work[1:])):
        reached = earlier.end + repay.repayment
        if later is None or reached <= later.start:
            day = line.first + bisect_left(evenings, reached)
            yield day, 2 * number if later and later.day == day else _EVENING_REPAYS, ""
