"""One run: a ward's data is loaded, searched, and the roster rescored."""

import contextlib
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from rostergen.api.background import BackgroundSearch
from rostergen.api.checkpoint import Checkpoint, Keeper
from rostergen.api.options import Options
from rostergen.api.paths import FilePath
from rostergen.api.reserve import scoring_seconds
from rostergen.api.result import Progress
from rostergen.data.rotas.crews import designs_rota
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError, InternalError, OutOfMemoryError
from rostergen.report import Report
from rostergen.report.wording import number, plain_number
from rostergen.score import Score, score
from rostergen.system import peak_memory_mb

if TYPE_CHECKING:
    from rostergen.codegen import Translation
    from rostergen.codegen.load import Loaded
    from rostergen.solve.outcome import Outcome, SearchProgress
    from rostergen.solve.problem import Lines, Problem

_PLEASE_REPORT = "This is a fault in rostergen; please report it with the spec and the data."


@dataclass(frozen=True)
class Compiled:
    """A spec's translation, and the module built from it."""

    translation: "Translation"
    module: Any
    build_seconds: float


@dataclass(frozen=True)
class Run:
    options: Options
    started: float  # on the monotonic clock; the time limit and the trace count from here
    checkpoint: FilePath | None = None
    on_progress: Callable[[Progress], object] | None = None
    stop: threading.Event | None = None
    reserve: float = 0.0  # the seconds that the caller needs afterwards, within the time limit
    first_roster: bool = False
    log: Callable[[str], object] | None = None  # takes the lines of `--verbose`, from any thread

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started


def solve_ward(compiled: Compiled, ward: Ward, run: Run, start: Roster | None = None) -> Report:
    """The best roster found, which is never worse than a legal `start` or checkpoint."""
    checkpoint = None if run.checkpoint is None else Checkpoint(run.checkpoint, ward)
    if not ward.spec.priorities:
        return _solve_once(compiled, ward, run, start, checkpoint)
    from rostergen.api.priorities import solve_in_order

    return solve_in_order(partial(_solve_once, compiled), ward, run, start, checkpoint)


def rescued_report(error: OutOfMemoryError, ward: Ward) -> Report | None:
    """The best roster before memory ran out, unless that search was of a changed ward."""
    report = error.report
    is_ours = isinstance(report, Report) and report.ward is ward and report.roster is not None
    return cast(Report, report) if is_ours else None


def _solve_once(
    compiled: Compiled, ward: Ward, run: Run, start: Roster | None, checkpoint: Keeper | None
) -> Report:
    """One search for the lowest total cost, whatever the priorities."""
    # numpy is imported here, so that compiling does not wait for it.
    if designs_rota(ward):
        from rostergen.codegen.load.rotas import load_design as load
    else:
        from rostergen.codegen.load import load

    known = {"the start roster": start, "the checkpoint": checkpoint.read() if checkpoint else None}
    solving = _Solving(ward, load(ward, compiled.translation, compiled.module), run, checkpoint)
    for what, roster in known.items():
        if roster is not None:
            solving.consider(what, roster)
    outcome = solving.search()
    report = solving.report(outcome, compiled.build_seconds)
    if checkpoint and report.roster is not None and (trouble := checkpoint.save(lambda: report)):
        notes = list(dict.fromkeys([*report.stats["notes"], trouble]))
        report = replace(report, stats={**report.stats, "notes": notes})
    if outcome.out_of_memory:
        raise OutOfMemoryError(report)
    return report


def _search_for(problem: "Problem") -> Callable[..., "Outcome"]:
    """Only one of the two searches is imported, since each takes a while."""
    from rostergen.solve.rota.problem import DesignProblem

    if isinstance(problem, DesignProblem):
        from rostergen.solve.rota.search import search_rotas

        return search_rotas
    from rostergen.solve.search import search

    return search


class _Solving:
    def __init__(self, ward: Ward, loaded: "Loaded", run: Run, checkpoint: Keeper | None):
        self.ward, self.loaded, self.run, self.checkpoint = ward, loaded, run, checkpoint
        self.notes: list[str] = []
        self.start: tuple[Roster, Score] | None = None  # the best legal roster that was given
        self.start_lines: Lines | None = None
        self.saved_cost: int | None = None
        self.search_began = 0.0
        self.stopped = False

    def consider(self, what: str, roster: Roster) -> None:
        scored = score(self.ward, roster)
        if scored.legal:
            if self.start is None or scored.cost < self.start[1].cost:
                self.start, self.start_lines = (roster, scored), self.loaded.lines(roster)
            return
        rules = dict.fromkeys(penalty.rule for penalty in scored.penalties if penalty.hard)
        self.notes.append(f"{what} breaks hard rules ({', '.join(rules)}), so it is only a hint")
        if self.start is None:
            # The search keeps the lines that are legal. Some days cannot even be written down.
            with contextlib.suppress(InputError):
                self.start_lines = self.loaded.lines(roster)

    def search(self) -> "Outcome":
        from rostergen.solve.settings import Settings

        search = _search_for(self.loaded.problem)
        options = self.run.options
        if self.loaded.problem.curves and (unused := options.for_columns):
            self.notes.append(f"{unused} not used, since flexible shifts have their own search")
        self.search_began = self.run.elapsed
        seconds, grace = self._seconds_left()
        settings = Settings(
            seconds=seconds,
            grace=grace,
            work=options.work,
            gap=float(options.gap),
            threads=options.cores,
            seed=int(options.seed),
            first_roster=self.run.first_roster,
            pricing=options.pricing,
            master=options.master,
            log=self.run.log,
            block_days=None if options.block_days is None else int(options.block_days),
        )
        background = BackgroundSearch(
            lambda tell, stop: search(self.loaded.problem, settings, self.start_lines, tell, stop)
        )
        outcome = background.watch(self._tick, self.run.stop)
        self.stopped = background.stopped and outcome.status in ("feasible", "unknown")
        return outcome

    def report(self, outcome: "Outcome", build_seconds: float) -> Report:
        found = None if outcome.lines is None else self._rescored(outcome.lines, outcome.cost)
        best = min(filter(None, (found, self.start)), key=lambda pair: pair[1].cost, default=None)
        status, bound = outcome.status, self._exact(outcome.bound)
        if best is not None:
            if status == "infeasible" or (bound is not None and bound > best[1].cost):
                raise InternalError(
                    f"the solver ruled out a legal roster of cost {number(best[1].cost)}. "
                    + _PLEASE_REPORT
                )
            status = "optimal" if bound == best[1].cost else "feasible"
        root = outcome.root_bound
        stats = {
            **outcome.stats,
            "root_bound": None if root is None else root / float(self.loaded.cost_scale),
            "trace": [
                (round(self.search_began + seconds, 3), self._plain(cost), self._plain(proven))
                for seconds, cost, proven in outcome.trace
            ],
            "seconds": round(self.run.elapsed, 3),
            "build_seconds": round(build_seconds, 3),
            "load_seconds": round(self.search_began, 3),
            "peak_memory_mb": peak_memory_mb(),
            "threads": self.run.options.cores,
            "seed": self.run.options.seed,
            "notes": self.notes,
        }
        roster, scored = best or (None, None)
        return Report(self.ward, roster, scored, status, bound, stats, stopped=self.stopped)

    def _seconds_left(self) -> tuple[float | None, float]:
        """For the search, and how much of the rest it may take while it has no roster."""
        limit = self.run.options.seconds
        if limit is None:
            return None, 0.0
        reserve = self.run.reserve + scoring_seconds(self.ward)
        left = limit - self.run.elapsed
        # A roster that comes a little late is worth more than none.
        seconds = max(0.01, left - min(reserve, limit / 2))
        return seconds, max(0.0, left - seconds)

    def _tick(self, latest: "SearchProgress | None") -> None:
        cost, bound = (latest.cost, latest.bound) if latest else (None, None)
        if self.run.on_progress:
            seconds = self.run.elapsed
            self.run.on_progress(
                Progress(seconds=seconds, cost=self._plain(cost), bound=self._plain(bound))
            )
        if latest and self.checkpoint and self.checkpoint.due:
            self._save(self.checkpoint, latest)

    def _save(self, checkpoint: Keeper, latest: "SearchProgress") -> None:
        lines, cost = latest.lines, latest.cost
        if lines is None or cost is None or cost == self.saved_cost:
            return
        if self.start and Fraction(cost) / self.loaded.cost_scale > self.start[1].cost:
            return
        self.saved_cost, bound = cost, self._exact(latest.bound)
        trouble = checkpoint.save(
            lambda: Report(self.ward, *self._rescored(lines, cost), "feasible", bound)
        )
        if trouble and trouble not in self.notes:
            self.notes.append(trouble)

    def _rescored(self, lines: "Lines", claimed: int | None) -> tuple[Roster, Score]:
        roster = self.loaded.roster(lines)
        claimed = claimed and claimed - self.loaded.slack(lines)
        scored, cost = score(self.ward, roster), self._exact(claimed)
        for penalty in scored.penalties:
            if penalty.hard:
                raise InternalError(
                    f"the solver's roster breaks the hard rule `{penalty.rule}`: "
                    f"{penalty.message}. {_PLEASE_REPORT}"
                )
        if scored.cost != cost:
            raise InternalError(
                f"the solver says that its roster costs {self._plain(claimed)}, "
                f"but the scorer says {number(scored.cost)}. {_PLEASE_REPORT}"
            )
        return roster, scored

    def _exact(self, cost: int | None) -> Fraction | None:
        return None if cost is None else Fraction(int(cost)) / self.loaded.cost_scale

    def _plain(self, cost: int | None) -> float | None:
        exact = self._exact(cost)
        return None if exact is None else plain_number(exact)
