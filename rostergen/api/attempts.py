"""Lends the solver to the questions of rostergen.reasons, within a run's limits."""

import math
import threading
import time
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from rostergen.api.result import Progress
from rostergen.api.solving import Compiled, Run, solve_ward
from rostergen.data.ward import Ward
from rostergen.report import Report

if TYPE_CHECKING:
    from rostergen.reasons.solver import Attempt, Solver


class Halt(threading.Event):
    """Follows the caller's event, and can be set without setting that."""

    def __init__(self, outer: threading.Event | None) -> None:
        super().__init__()
        self._outer = outer

    def is_set(self) -> bool:
        return super().is_set() or (self._outer is not None and self._outer.is_set())


def solver_for(compiled: Compiled, run: Run, margin: float = 0.0) -> "Solver":
    """`margin` is the time to leave for a last search, whose loading cannot be cut short."""
    from rostergen.reasons.solver import Solver

    halt, options = Halt(run.stop), run.options

    def tick(_: Progress) -> None:
        if run.on_progress:  # the costs of a changed ward would mean nothing to the user
            run.on_progress(Progress(seconds=run.elapsed, cost=None, bound=None))

    def attempt(asked: "Attempt") -> Report:
        seconds = asked.seconds or math.inf
        limits = replace(options, time_limit=seconds, work_limit=asked.work, gap=asked.gap)
        inner = Run(limits, time.monotonic(), None, tick, halt, first_roster=asked.first_roster)
        report = solve_ward(compiled, asked.ward, inner, asked.start)
        if report.stopped:  # Ctrl-C reaches only the search that is running
            halt.set()
        return report

    left = (options.seconds or math.inf) - run.elapsed
    deadline = time.monotonic() + left - min(run.reserve + margin, left / 2)
    return Solver(attempt, deadline, options.work or math.inf, halt)


def cost_unit(compiled: Compiled, ward: Ward) -> Fraction:
    """What divides the cost of every roster."""
    from rostergen.codegen.load import load

    loaded = load(ward, compiled.translation, compiled.module)
    return Fraction(loaded.problem.cost_unit) / loaded.cost_scale
