"""Solves a model of the rotas again and again, and tightens it wherever its solution is no rota.

Every model is a relaxation, so each of its bounds holds. Every solution is judged by the generated
code before it counts.
"""

import math
import random
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rostergen.solve.cp_sat.translation import Translator
from rostergen.solve.native.engine import Engine
from rostergen.solve.outcome import Outcome, SearchProgress, Status
from rostergen.solve.problem import FORBIDDEN, Lines
from rostergen.solve.rota.flows import FlowLine
from rostergen.solve.rota.formulation import Formulation
from rostergen.solve.rota.model import DesignModel
from rostergen.solve.rota.playing import judge
from rostergen.solve.rota.positions import PositionLine
from rostergen.solve.rota.problem import DesignProblem, RotaLine
from rostergen.solve.rota.rounds import run_round
from rostergen.solve.settings import Settings


@dataclass(frozen=True)
class _Tuning:
    first_effort: float = 2.0  # CP-SAT's deterministic time for a round, which then grows
    growth: float = 1.5
    least_work: float = 0.01  # charged for a round, so that a work limit ends a series of them
    most_misfits: int = 3  # flows that were dearer as a line, before it is modelled day by day
    # CP-SAT's parameters. A round that runs out of effort is followed by one with the next.
    for_flows: tuple[str, ...] = (
        "linearization_level:2 symmetry_level:0 cp_model_probing_level:0 max_presolve_iterations:1",
        "linearization_level:2 search_branching:PORTFOLIO_WITH_QUICK_RESTART_SEARCH",
    )
    for_positions: tuple[str, ...] = (
        "linearization_level:0 search_branching:PORTFOLIO_WITH_QUICK_RESTART_SEARCH",
        "linearization_level:2",
        "optimize_with_core:true",
    )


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
        self._translator, self._unit = Translator(self._engine), problem.cost_unit
        self._formulations = [Formulation(line) for line in self._problem.rotas]
        self._chance = random.Random(settings.seed)
        self._best: Lines | None = None
        self._cost, self._bound = math.inf, 0.0
        self._trace: list[tuple[float, int | None, int | None]] = []
        self._work, self._rounds, self._cuts, self._misfits = 0.0, 0, 0, 0
        self._tightenings: list[Callable[[], object]] = []  # to make once the round is over
        self._latest: list[list[int]] = []  # the last lines that a model gave
        self._model = self._new_model()

    def run(self, start: Lines | None) -> Outcome:
        if start is not None:
            self._begin_with(start)
        effort, lapses = _TUNING.first_effort, 0
        while not self._is_over():
            left = (self._settings.work or math.inf) - self._work
            parameters = f"{self._parameters(lapses)} max_deterministic_time:{min(effort, left)}"
            most = self._cost - self._unit
            ended = run_round(
                self._model.sat, most, parameters, self._take, self._prove, self._ends
            )
            self._work += max(ended.effort, _TUNING.least_work)
            self._rounds += 1
            if not ended.is_complete and ended.effort >= effort:
                effort, lapses = effort * _TUNING.growth, lapses + 1
            self._log()
            if not self._is_over():
                self._tighten()
        return self._outcome()

    def _new_model(self) -> DesignModel:
        model = DesignModel(self._translator, self._formulations, self._problem.weight)
        if self._settings.first_roster:
            model.sat.forget_costs()
        for modelled, line in zip(model.lines, self._latest, strict=False):
            if isinstance(modelled, PositionLine):
                modelled.hint(line)
        return model

    def _parameters(self, lapses: int) -> str:
        settings = self._settings
        seed = f"random_seed:{(settings.seed + self._rounds) % 2**31}"
        if lapses and settings.threads > 1 and settings.work is None:
            return f"{seed} num_workers:{settings.threads}"
        by_day = self._model.others or any(each.by_position for each in self._formulations)
        kinds = _TUNING.for_positions if by_day else _TUNING.for_flows
        return f"{seed} num_workers:1 {kinds[lapses % len(kinds)]}"

    def _take(self, values: list[int]) -> None:
        """Keeps a solution of the model if it is the best, and notes what it gets wrong."""
        model, found = self._model, []
        for modelled in model.lines:
            if isinstance(modelled, PositionLine):
                found.append(modelled.choices(values))
            elif len(tours := modelled.tours(values)) == 1:
                found.append(modelled.choices(tours[0], values, self._chance))
            else:
                self._tightenings += [partial(modelled.cut_off, tour) for tour in tours]
        if len(found) < len(model.lines):
            return
        self._latest, lines = found, model.other_lines(values)
        cost, objective = self._offer(found, lines), model.sat.objective
        claimed = objective.constant + sum(values[x] * c for x, c in objective.terms.items())
        if cost > claimed:
            self._tightenings.append(partial(self._exclude, found, lines, model))

    def _offer(self, found: list[list[int]], lines: Lines) -> float:
        """Lays the rotas over `lines`, and returns the roster's exact cost."""
        cost: float = 0
        for rota, line in zip(self._problem.rotas, found, strict=True):
            if (of_turn := judge(rota.rules, line).cost) >= FORBIDDEN:
                return math.inf
            cost += rota.weight * of_turn
            _lay_out(rota, _from_a_break(line) if rota.is_uniform else line, lines)
        solution = self._engine.evaluate(lines)
        self._engine.raise_fault()
        cost = math.inf if solution.shortfall else cost + self._problem.weight * solution.cost
        if cost < self._cost:
            self._best, self._cost = lines, cost
            self._note()
        return cost

    def _exclude(self, found: list[list[int]], lines: Lines, model: DesignModel) -> None:
        """Rules out a solution that is illegal, or that has been counted at its true cost."""
        if model is not self._model:
            return
        for person in model.others:
            if self._engine.line_cost(person, lines[person]) >= FORBIDDEN:
                model.sat.clause([~literal for literal in model.literals(person, lines)])
                return
        chosen = [literal for person in model.others for literal in model.literals(person, lines)]
        for each, modelled, line in zip(self._formulations, model.lines, found, strict=True):
            if isinstance(modelled, FlowLine):
                self._misfit()
                return
            for day in judge(each.line.rules, line).breaches:
                modelled.forbid(line, day, each.memory)
            chosen += [modelled.made(day, choice) for day, choice in enumerate(line)]
        model.sat.clause([~literal for literal in chosen])

    def _misfit(self) -> None:
        """A flow stands for many lines, so that one of them alone cannot be ruled out."""
        self._misfits += 1
        if self._misfits >= _TUNING.most_misfits:
            for each in self._formulations:
                each.by_position = True
            self._model = self._new_model()

    def _tighten(self) -> None:
        tightenings, self._tightenings = self._tightenings, []
        self._cuts += len(tightenings)
        for tighten in tightenings:
            tighten()

    def _begin_with(self, start: Lines) -> None:
        """Takes the rotas of a roster, if it has them whole, with everyone else's lines."""
        found = []
        for rota in self._problem.rotas:
            line = np.zeros(7 * rota.weeks, np.int16)
            for person, week in rota.starts.items():
                if week is not None:
                    line[(7 * week + np.arange(start.shape[1])) % len(line)] = start[person]
            found.append(line.tolist())
        self._offer(found, start.copy())

    def _prove(self, bound: float) -> None:
        if math.isfinite(bound):
            bound = -(-int(bound) // self._unit) * self._unit
        if (bound := min(bound, self._cost)) > self._bound:
            self._bound = bound
            self._note()

    def _ends(self) -> bool:
        """A round without any rota ends at the first solution that calls for a cut."""
        return self._is_over() or (self._best is None and bool(self._tightenings))

    def _is_over(self) -> bool:
        settings = self._settings
        if self._best is not None:
            if settings.first_roster or self._cost - self._bound <= settings.gap * self._cost:
                return True
        elif self._bound == math.inf:
            return True
        seconds = (settings.seconds or math.inf) + settings.grace * (self._best is None)
        is_spent = self._elapsed() >= seconds or self._work >= (settings.work or math.inf)
        return is_spent or self._stop.is_set()

    def _elapsed(self) -> float:
        return time.monotonic() - self._began

    def _note(self) -> None:
        point = self._elapsed(), _whole(self._cost), _whole(min(self._bound, self._cost))
        self._trace += [point] * (point[1:] != (None, None))
        if self._on_progress:
            self._on_progress(SearchProgress(*point, self._best))

    def _log(self) -> None:
        if self._settings.log:
            how = "day by day" if self._formulations[0].by_position else "as a flow"
            self._settings.log(
                f"rota round {self._rounds}, {how}: {self._model.sat.size:,} variables and"
                f" constraints, {len(self._tightenings)} to cut off"
            )

    def _outcome(self) -> Outcome:
        status: Status = "infeasible" if self._bound == math.inf else "unknown"
        if self._best is not None:
            status = "optimal" if self._bound >= self._cost else "feasible"
        by_position = any(each.by_position for each in self._formulations)
        stats = {
            "method": "line of days" if by_position else "flow round the week",
            "people": self._engine.people,
            "rows": len(self._engine.problem.rows),
            "network_arcs": sum(each.network.size for each in self._formulations),
            "rounds": self._rounds,
            "cuts": self._cuts,
            "work": round(self._work, 3),
        }
        cost, bound = _whole(self._cost), _whole(min(self._bound, self._cost))
        return Outcome(status, self._best, cost, bound, None, tuple(self._trace), stats)


def _lay_out(rota: RotaLine, line: list[int], lines: Lines) -> None:
    choices, days = np.array(line), np.arange(lines.shape[1])
    for person, week in rota.starts.items():
        lines[person] = 0 if week is None else choices[(7 * week + days) % len(line)]


def _from_a_break(line: list[int]) -> list[int]:
    """The same rota, begun after a day off if it can be, and with a shift in its last week.

    That shift lets a roster of one week show how many weeks the line has.
    """
    first = max(
        range(0, len(line), 7),
        key=lambda day: (any(line[day - 7 :][:7]), not line[day - 1], bool(line[day])),
    )
    return line[first:] + line[:first]


def _whole(cost: float) -> int | None:
    return int(cost) if math.isfinite(cost) else None
