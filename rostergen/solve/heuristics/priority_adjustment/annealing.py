"""Makes rosters by priority adjustment whose penalty starts low and ends high."""

import itertools
import math
from dataclasses import dataclass
from typing import NamedTuple

from rostergen.solve.heuristics.priority_adjustment.adjustment import SWEEPS, PriorityAdjustment
from rostergen.solve.heuristics.priority_adjustment.price_estimation import level_of
from rostergen.solve.native.master import Floats
from rostergen.solve.search_thread import SearchThread, Steps


class Schedule(NamedTuple):
    first: float  # the penalty at the start, as a share of the rows' mean price
    last: float  # the penalty at the end
    step: float  # the share of the way to its price that a multiplier moves after each sweep
    from_root: bool = False  # it starts from the prices of the root's relaxation


@dataclass(frozen=True)
class AnnealingParameters:
    """A *call* is SWEEPS sweeps, and *progress* runs from 0 to 1 over one annealing."""

    # Only one person is wanted for a task, so long steps would set its price swinging. A low
    # penalty settles which shifts are worked, and a high one finds tight packings.
    for_tasks: tuple[Schedule, ...] = (
        Schedule(0.04, 0.4, 0.2),
        Schedule(0.15, 1.0, 0.08),
        Schedule(0.3, 1.0, 0.1, from_root=True),
    )
    for_curves: tuple[Schedule, ...] = (Schedule(0.3, 1.5, 1.0),)
    jitter: tuple[float, float] = (0.8, 1.2)  # the range of a random factor on the penalty
    calm_calls: int = 4  # a legal roster is stuck after this many calls without a change
    overtime: float = 1.3  # an annealing may go on to this progress
    overtime_growth: float = 1e9  # the factor on the penalty for each unit of progress beyond 1
    keep_prices_at: float = 0.25  # the prices at this progress are kept for the next annealing
    sweeps: int = 500  # the length of the first annealing; later ones are longer
    window_growth: float = 0.25  # the n-th annealing of a window is n to this power times as long
    share: float = 0.25  # the most of a thread's budget that one annealing takes
    exploration: float = 0.4  # the chance of a random schedule, in place of the best so far
    task_window: int = 7  # the days annealed at once, with tasks
    curve_window: int = 21  # the days annealed at once, with a workload curve
    whole_every: int = 4  # with tasks, one annealing in this many takes the whole period
    review_calls: int = 4  # the calls between two reviews of who may change their days off
    kept_days_off: float = 0.95  # the share of the people who keep their days off, early on
    restore_after: float = 0.2  # the progress from which a broken hard row restores days off
    settle_after: float = 0.5  # the progress from which everyone keeps their days off


PARAMETERS = AnnealingParameters()


def schedules(thread: SearchThread) -> tuple[Schedule, ...]:
    return PARAMETERS.for_tasks if thread.engine.has_tasks else PARAMETERS.for_curves


class _DaysOff:
    """Lets a few people change their days off early in the annealing of a workload.

    A hard row that this breaks, such as the size of a cycle's group, can be too dear to mend once
    the lines have settled around it. The days off then go back to what they were.
    """

    def __init__(self, adjustment: PriorityAdjustment, first_shortfall: int) -> None:
        self._adjustment, self._first = adjustment, first_shortfall
        self._last, self._is_restored = first_shortfall, False

    def review(self, done: float, shortfall: int) -> None:
        is_stuck = done > PARAMETERS.restore_after and shortfall >= self._last > self._first
        if is_stuck and not self._is_restored:
            self._adjustment.restore_days_off()
            self._is_restored = True
        self._last = shortfall
        is_settled = self._is_restored or (done > PARAMETERS.settle_after and not shortfall)
        self._adjustment.keep_days_off(1 if is_settled else PARAMETERS.kept_days_off)


def anneal(
    thread: SearchThread,
    days: slice,
    prices: Floats,
    schedule: Schedule,
    sweeps: int,
    budget: float,
) -> Steps[float]:
    """Anneals from the best roster, and stops when `sweeps` are done or `budget` is spent.

    It leaves the days' early prices in `prices`, and returns by what share the best roster is
    cheaper than the one that it ends with.
    """
    p, adjustment = PARAMETERS, PriorityAdjustment(thread, thread.best, days, prices)
    first = schedule.first * level_of(thread, prices[adjustment.rows])
    first *= thread.random.uniform(*p.jitter)
    began, calm, done, now, is_kept = thread.spent, 0, 0.0, (0, 0), False
    days_off = _DaysOff(adjustment, thread.best.shortfall)
    for calls in itertools.count(1):
        if not thread.engine.has_tasks and calls % p.review_calls == 1:
            days_off.review(done, now[0])
        # In overtime the penalty rises fast, to settle whatever is still missed.
        rho = first * (schedule.last / schedule.first) ** done
        rho *= p.overtime_growth ** max(done - 1, 0)
        before, now = now, adjustment.sweep(min(rho, thread.hard_penalty), schedule.step).last
        calm = calm + 1 if now == before and not now[0] else 0
        done = max(calls * SWEEPS / sweeps, (thread.spent - began) / budget)
        if done > p.keep_prices_at and not is_kept:
            prices[adjustment.rows], is_kept = adjustment.prices[adjustment.rows], True
        yield
        if calm >= p.calm_calls or done > p.overtime:
            break
    thread.stats["annealings"] += 1
    return 1.0 if now[0] else 1 - min(thread.incumbent.cost / max(now[1], 1), 1)


@dataclass
class _Record:
    schedule: Schedule
    prices: Floats
    loss: float = -1.0  # how far it has lately ended from the best roster; -1 while untried


def anneal_for_ever(thread: SearchThread, prices: Floats) -> Steps[None]:
    """Anneals again and again, ever more slowly, and mostly by the schedule that has done best.

    A long period is mostly taken a window at a time, so that what one part gains is not lost in
    another. Each thread starts in a part of its own.
    """
    p, days, has_tasks = PARAMETERS, thread.engine.problem.days, thread.engine.has_tasks
    width = p.task_window if has_tasks else p.curve_window
    middle = days * thread.number // thread.settings.threads
    records = [_Record(schedule, prices.copy()) for schedule in schedules(thread)]
    for number in itertools.count():
        window, sweeps = slice(0, days), p.sweeps * (1 + number)
        if days > 2 * width and number and (not has_tasks or number % p.whole_every != 1):
            middle = (middle + thread.random.randrange(width // 2, width)) % days
            window = slice(max(middle - width // 2, 0), middle + width // 2 + 1)
            sweeps = int(p.sweeps * (1 + number) ** p.window_growth)
        record = min(records, key=lambda record: record.loss)
        if number >= len(records) and thread.random.random() < p.exploration:
            record = thread.random.choice(records)
        if record.schedule.from_root and thread.incumbent.root is not None:
            record.prices = thread.incumbent.root.prices.copy()
        budget = p.share * thread.budget
        loss = yield from anneal(thread, window, record.prices, record.schedule, sweeps, budget)
        if thread.incumbent.cost == math.inf:
            thread.raise_hard_penalty()
        record.loss = loss if record.loss < 0 else (record.loss + loss) / 2
