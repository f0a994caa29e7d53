"""Searches for rotas as flows, and also day by day if the flows do not soon settle the problem."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from rostergen.solve.cp_sat.translation import Translator
from rostergen.solve.native.engine import Engine
from rostergen.solve.outcome import Outcome, SearchProgress, Status, whole_cost
from rostergen.solve.problem import Lines
from rostergen.solve.rota.candidates import BestDesign
from rostergen.solve.rota.formulation import Formulation
from rostergen.solve.rota.model import DesignModel
from rostergen.solve.rota.problem import DesignProblem
from rostergen.solve.rota.relaxation import Relaxation
from rostergen.solve.settings import Settings


@dataclass(frozen=True)
class _Tuning:
    head_start: float = 0.02  # the work that the flows have to themselves, for each week
    least_head_start: float = 0.3
    most_misfits: int = 3  # the flows lose their head start after so many `Relaxation.misfits`
    misfit_share: float = 0.3  # they then get this much work for each unit of the other model's
    least_blocks: int = 10  # neighbourhoods need at least so many weeks and other people in all
    neighbourhood_share: float = 0.6  # they get this share of the work on the model of days


_TUNING = _Tuning()


def search_rotas(
    problem: DesignProblem,
    settings: Settings,
    start: Lines | None = None,
    on_progress: Callable[[SearchProgress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """As `rostergen.solve.search.search`, for a period with rotas to design."""
    return _Search(problem, settings, on_progress, stop or threading.Event()).run(start)


class _Search:
    def __init__(
        self,
        problem: DesignProblem,
        settings: Settings,
        on_progress: Callable[[SearchProgress], None] | None,
        stop: threading.Event,
    ) -> None:
        self._began, self._problem = time.monotonic(), problem
        self._settings, self._on_progress, self._stop = settings, on_progress, stop
        self._engine = Engine(problem).build(settings.states)
        self._translator = Translator(self._engine)
        self._formulations = [Formulation(line) for line in problem.rotas]
        self._best = BestDesign(problem, self._engine, self._note)
        self._trace: list[tuple[float, int | None, int | None]] = []
        self._made: list[Relaxation] = []
        has_flows = any(line.is_uniform for line in problem.rotas)
        self._flows = self._relaxation(by_day=False) if has_flows else None
        self._days: Relaxation | None = None
        self._improving = 0.0  # the work that has gone into neighbourhoods

    def run(self, start: Lines | None) -> Outcome:
        if start is not None:
            self._best.offer_roster(start)
        while not self._is_over():
            left = (self._settings.work or math.inf) - self._work
            if self._flows and self._is_due(self._flows):
                self._flows.solve(left)
                self._log("as a flow", self._flows)
            else:
                self._by_day(left)
        return self._outcome()

    def _relaxation(self, by_day: bool) -> Relaxation:
        model = DesignModel(self._translator, self._problem, self._formulations, by_day)
        self._made.append(Relaxation(model, self._best, self._settings, self._is_over))
        return self._made[-1]

    def _is_due(self, flows: Relaxation) -> bool:
        other = self._days.work if self._days else 0.0
        if flows.misfits >= _TUNING.most_misfits:
            return flows.work < _TUNING.misfit_share * other
        weeks = sum(line.weeks for line in self._problem.rotas)
        return flows.work < other + max(_TUNING.head_start * weeks, _TUNING.least_head_start)

    def _by_day(self, left: float) -> None:
        days = self._days = self._days or self._relaxation(by_day=True)
        best, before = self._best.best, days.work
        if near := best or (self._flows and self._flows.latest):
            days.model.hint(near)
        is_large = best and len(days.model.blocks(best)) >= _TUNING.least_blocks
        if is_large and self._improving <= _TUNING.neighbourhood_share * days.work:
            days.improve(left)
            self._improving += days.work - before
            self._log("in a neighbourhood", days)
        else:
            days.solve(left)
            self._log("day by day", days)

    @property
    def _work(self) -> float:
        return sum(each.work for each in self._made)

    def _is_over(self) -> bool:
        settings, best = self._settings, self._best
        if best.best is not None:
            if settings.first_roster or best.cost - best.bound <= settings.gap * best.cost:
                return True
        elif best.bound == math.inf:
            return True
        seconds = (settings.seconds or math.inf) + settings.grace * (best.best is None)
        is_spent = self._elapsed() >= seconds or self._work >= (settings.work or math.inf)
        return is_spent or self._stop.is_set()

    def _elapsed(self) -> float:
        return time.monotonic() - self._began

    def _note(self) -> None:
        point = self._elapsed(), whole_cost(self._best.cost), whole_cost(self._best.bound)
        self._trace += [point] * (point[1:] != (None, None))
        if self._on_progress:
            self._on_progress(SearchProgress(*point, self._best.roster))

    def _log(self, how: str, solved: Relaxation) -> None:
        if self._settings.log:
            self._settings.log(
                f"rota round {sum(each.rounds for each in self._made)}, {how}:"
                f" {solved.model.sat.size:,} variables and constraints, {solved.cuts} cuts"
            )

    def _outcome(self) -> Outcome:
        best = self._best
        status: Status = "infeasible" if best.bound == math.inf else "unknown"
        if best.best is not None:
            status = "optimal" if best.bound >= best.cost else "feasible"
        method = "line of days" if self._days else "flow round the week"
        stats = {
            **({} if status == "unknown" else {"method": method}),
            "people": self._engine.people,
            "rows": len(self._problem.rows),
            "network_arcs": sum(each.network.size for each in self._formulations),
            "rota_rounds": sum(each.rounds for each in self._made),
            "rota_cuts": sum(each.cuts for each in self._made),
            "work": round(self._work, 3),
        }
        cost, bound = whole_cost(best.cost), whole_cost(best.bound)
        return Outcome(status, best.roster, cost, bound, None, tuple(self._trace), stats)
