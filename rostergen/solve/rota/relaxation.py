"""A model of the rotas that is solved again and again, and tightened where its solution is wrong.

Every version of the model is a relaxation, so each of its bounds holds.
"""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.rota.candidates import BestDesign, Candidate
from rostergen.solve.rota.flows import FlowLine
from rostergen.solve.rota.model import DesignModel
from rostergen.solve.rota.playing import judge
from rostergen.solve.rota.positions import PositionLine
from rostergen.solve.rota.rounds import Round, run_round
from rostergen.solve.settings import Settings


@dataclass(frozen=True)
class _Tuning:
    first_effort: float = 0.5  # CP-SAT's deterministic time for a round, which then grows
    growth: float = 1.4
    size_per_work: int = 100_000  # variables and constraints that take one unit of work to load
    least_work: float = 0.01  # charged for a round, so that a work limit ends a series of them
    first_freed: float = 6  # blocks that a neighbourhood frees; it grows while it is easy
    # CP-SAT's parameters. A round that runs out of effort is followed by one with the next.
    for_flows: tuple[str, ...] = (
        "cut_level:0 symmetry_level:0 cp_model_probing_level:0 max_presolve_iterations:1",
        "linearization_level:2 symmetry_level:0 cp_model_probing_level:0",
    )
    for_days: tuple[str, ...] = (
        "linearization_level:0 search_branching:PORTFOLIO_WITH_QUICK_RESTART_SEARCH",
        "optimize_with_core:true linearization_level:0",
        "linearization_level:2",
    )
    for_neighbourhoods: str = "symmetry_level:0 cp_model_probing_level:0 max_presolve_iterations:1"


_TUNING = _Tuning()


class Relaxation:
    def __init__(
        self, model: DesignModel, best: BestDesign, settings: Settings, is_over: Callable[[], bool]
    ) -> None:
        self.model, self._best, self._settings, self._is_over = model, best, settings, is_over
        self.work, self.rounds, self.cuts = 0.0, 0, 0
        self.lapses = 0  # rounds that ran out of effort
        self.misfits = 0  # flows whose tour was illegal, or cost more than the model said
        self.latest: Candidate | None = None
        self._chance, self._freed = random.Random(settings.seed), _TUNING.first_freed
        self._tightenings: list[Callable[[], object]] = []  # to make once the round is over
        if settings.first_roster:
            model.sat.forget_costs()

    def solve(self, most_work: float) -> None:
        """Runs one round on the whole model."""
        effort, settings = _TUNING.first_effort * _TUNING.growth**self.lapses, self._settings
        has_flows = any(isinstance(line, FlowLine) for line in self.model.lines)
        kinds = _TUNING.for_flows if has_flows else _TUNING.for_days
        parameters = f"num_workers:1 {kinds[self.lapses % len(kinds)]}"
        if self.lapses >= len(kinds) and settings.threads > 1 and settings.work is None:
            parameters = f"num_workers:{settings.threads}"
        ended = self._round(parameters, min(effort, most_work), self._best.prove, ())
        self.lapses += not ended.is_complete and ended.effort >= effort

    def improve(self, most_work: float) -> None:
        """Runs one round in which all but a few weeks and people keep what the best roster has."""
        assert self._best.best is not None
        blocks = self.model.blocks(self._best.best)
        freed: set[int] = set()
        while len(freed) < min(self._freed, len(blocks)):
            first = self._chance.randrange(len(blocks))
            freed |= {(first + n) % len(blocks) for n in range(self._chance.randint(1, 4))}
        kept = [literal for n, block in enumerate(blocks) if n not in freed for literal in block]
        parameters = f"num_workers:1 {_TUNING.for_neighbourhoods}"
        effort = min(_TUNING.first_effort / 2, most_work)
        ended = self._round(parameters, effort, lambda _: None, kept)
        self._freed = max(2, min(self._freed * (1.2 if ended.is_complete else 0.8), len(blocks)))

    def _round(
        self, parameters: str, effort: float, prove: Callable[[float], None], kept: Sequence[int]
    ) -> Round:
        seed, sat = (self._settings.seed + self.rounds) % 2**31, self.model.sat
        parameters += f" random_seed:{seed} max_deterministic_time:{effort}"
        most = self._best.cost - self.model.cost_unit
        ended = run_round(sat, kept, most, parameters, self._take, prove, self._ends)
        self.work += max(ended.effort + sat.size / _TUNING.size_per_work, _TUNING.least_work)
        self.rounds += 1
        self.cuts += len(self._tightenings)
        while self._tightenings and not self._is_over():
            self._tightenings.pop()()
        return ended

    def _ends(self) -> bool:
        """A round without any rota ends at the first solution that calls for a cut."""
        return self._is_over() or (self._best.best is None and bool(self._tightenings))

    def _take(self, values: list[int]) -> None:
        """Offers a solution of the model, and notes what it gets wrong."""
        model, rotas = self.model, []
        for line in model.lines:
            if isinstance(line, PositionLine):
                rotas.append(line.choices(values))
            elif len(tours := line.tours(values)) == 1:
                choices, work = line.choices(tours[0], values, self._chance)
                rotas.append(choices)
                self.work += work
            else:
                self._tightenings += [partial(line.cut_off, tour) for tour in tours]
        if len(rotas) < len(model.lines):
            return
        self.latest, objective = Candidate(rotas, model.other_lines(values)), model.sat.objective
        claimed = objective.constant + sum(values[x] * c for x, c in objective.terms.items())
        if (cost := self._best.offer(self.latest)) > claimed:
            self._tightenings.append(partial(self._exclude, self.latest, math.isinf(cost)))

    def _exclude(self, found: Candidate, is_illegal: bool) -> None:
        """Rules out a solution that is illegal, or that has been counted at its true cost."""
        model, lines = self.model, found.lines
        for person in model.others if is_illegal else ():
            if model.engine.line_cost(person, lines[person]) >= FORBIDDEN:
                model.sat.clause([~literal for literal in model.literals(person, lines)])
                return
        for each, modelled, line in zip(model.formulations, model.lines, found.rotas, strict=True):
            if isinstance(modelled, FlowLine):
                self.misfits += 1  # a flow stands for many lines, so it cannot be ruled out
                return
            for day in judge(each.line.rules, line).breaches:
                modelled.forbid(line, day, each.memory)
        model.sat.clause([~literal for block in model.blocks(found) for literal in block])
