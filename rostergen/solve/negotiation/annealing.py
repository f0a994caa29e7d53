"""Makes rosters by negotiations that start soft and end stiff."""

import itertools
import math
from dataclasses import dataclass
from typing import NamedTuple

from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.master import Floats
from rostergen.solve.negotiation.levelling import level_of
from rostergen.solve.negotiation.parley import SWEEPS, Parley

_CALM = 4  # calls without a change, after which a legal roster is taken to be stuck
_OVERTIME = 1.3
_FIRST_SWEEPS = 500
_TASK_WINDOW, _CURVE_WINDOW = 7, 21  # days


class Schedule(NamedTuple):
    first: float  # the stiffness, as a share of the rows' mean price
    last: float
    step: float
    from_root: bool = False


# Only one person is wanted for a task, so long steps would set its price swinging. Which shifts
# are worked is settled while it is soft, and tight packings are found where it is stiff.
_FOR_TASKS = (
    Schedule(0.04, 0.4, 0.2),
    Schedule(0.15, 1.0, 0.08),
    Schedule(0.3, 1.0, 0.1, from_root=True),
)
_FOR_CURVES = (Schedule(0.3, 1.5, 1.0),)


def schedules(lane: Lane) -> tuple[Schedule, ...]:
    return _FOR_TASKS if lane.engine.has_tasks else _FOR_CURVES


class _DaysOff:
    """Lets a few people change their days off while a workload's negotiation is soft.

    A hard row that this breaks, such as the size of a cycle's group, can be too dear to mend once
    the lines have settled around it. The days off then go back to what they were.
    """

    def __init__(self, parley: Parley, first_shortfall: int) -> None:
        self._parley, self._first = parley, first_shortfall
        self._last, self._is_restored = first_shortfall, False

    def review(self, done: float, shortfall: int) -> None:
        is_stuck = done > 0.2 and shortfall >= self._last > self._first
        if is_stuck and not self._is_restored:
            self._parley.restore_days_off()
            self._is_restored = True
        self._last = shortfall
        is_settled = self._is_restored or (done > 0.5 and not shortfall)
        self._parley.keep_days_off(1 if is_settled else 0.95)


def anneal(
    lane: Lane, days: slice, prices: Floats, schedule: Schedule, sweeps: int, budget: float
) -> Task[float]:
    """From the best roster, until either runs out. Leaves the days' early prices in `prices`.

    Returns by what share the best roster is cheaper than the one that it ends with.
    """
    assert lane.board.best is not None
    parley = Parley(lane, lane.board.best, days, prices)
    first = schedule.first * level_of(lane, prices[parley.rows]) * lane.random.uniform(0.8, 1.2)
    began, calm, done, now, is_kept = lane.spent, 0, 0.0, (0, 0), False
    days_off = _DaysOff(parley, lane.board.best.shortfall)
    for calls in itertools.count(1):
        if not lane.engine.has_tasks and calls % 4 == 1:
            days_off.review(done, now[0])
        # In overtime it stiffens fast, to settle whatever is still missed.
        rho = first * (schedule.last / schedule.first) ** done * 1e9 ** max(done - 1, 0)
        before, now = now, parley.talk(min(rho, lane.hard_penalty), schedule.step).last
        calm = calm + 1 if now == before and not now[0] else 0
        done = max(calls * SWEEPS / sweeps, (lane.spent - began) / budget)
        if done > 0.25 and not is_kept:
            prices[parley.rows], is_kept = parley.prices[parley.rows], True
        yield
        if calm >= _CALM or done > _OVERTIME:
            break
    lane.tallies["annealings"] += 1
    return 1.0 if now[0] else 1 - min(lane.board.cost / max(now[1], 1), 1)


@dataclass
class _Record:
    schedule: Schedule
    prices: Floats
    loss: float = -1.0  # lately; one that is untried goes first


def anneal_for_ever(lane: Lane, prices: Floats) -> Task[None]:
    """Ever more slowly, and mostly by the schedule that has done best.

    A long period is mostly taken a window at a time, so that what one part gains is not lost in
    another. Each lane starts in a part of its own.
    """
    days, has_tasks = lane.engine.problem.days, lane.engine.has_tasks
    width = _TASK_WINDOW if has_tasks else _CURVE_WINDOW
    middle = days * lane.number // lane.settings.threads
    records = [_Record(schedule, prices.copy()) for schedule in schedules(lane)]
    for number in itertools.count():
        window, sweeps = slice(0, days), _FIRST_SWEEPS * (1 + number)
        if days > 2 * width and number and (not has_tasks or number % 4 != 1):
            middle = (middle + lane.random.randrange(width // 2, width)) % days
            window = slice(max(middle - width // 2, 0), middle + width // 2 + 1)
            sweeps = int(_FIRST_SWEEPS * (1 + number) ** 0.25)
        record = min(records, key=lambda record: record.loss)
        if number >= len(records) and lane.random.random() < 0.4:
            record = lane.random.choice(records)
        if record.schedule.from_root and lane.board.root is not None:
            record.prices = lane.board.root.prices.copy()
        budget = 0.25 * lane.budget
        loss = yield from anneal(lane, window, record.prices, record.schedule, sweeps, budget)
        if lane.board.cost == math.inf:
            lane.press_harder()
        record.loss = loss if record.loss < 0 else (record.loss + loss) / 2
