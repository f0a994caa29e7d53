"""Runs CP-SAT for a search thread, and schedules its runs on the whole problem."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np

from rostergen.solve.cp_sat.patience import Patience
from rostergen.solve.cp_sat.translation import TooLargeError, Translation, Translator
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.reduced_cost_fixing import useful_choices
from rostergen.solve.native.engine import Masks, Solution
from rostergen.solve.problem import Lines
from rostergen.solve.search_thread import SearchThread, Steps

if TYPE_CHECKING:
    from rostergen.solve.cp_sat.solver import SatResult

# "cores" raises the bound by unsatisfiable cores, with no linear program. It is strong where hard
# rules interlock. "linear" is branch and cut, which is strong where totals must add up.
Strategy = Literal["cores", "linear"]

STRATEGIES: tuple[Strategy, ...] = get_args(Strategy)

_LIGHT_PRESOLVE = "cp_model_probing_level:0 max_presolve_iterations:1"
OPTIONS = {
    "cores": f"optimize_with_core:true linearization_level:0 {_LIGHT_PRESOLVE}",
    "linear": "linearization_level:2",
}
_ANY_ROSTER = f"linearization_level:0 initial_polarity:POLARITY_RANDOM {_LIGHT_PRESOLVE}"
NEIGHBOURHOOD_OPTIONS = {
    "cores": f"{OPTIONS['cores']} symmetry_level:0",
    "linear": f"{OPTIONS['linear']} {_LIGHT_PRESOLVE} symmetry_level:0",
}


@dataclass(frozen=True)
class SatParameters:
    """A model's *size* is its variables and constraints. *Effort* is CP-SAT's own count of work."""

    most_size: int = 400_000  # CP-SAT is not tried on a larger model
    size_per_choice: float = 3.0  # a guess at the size, for each choice of each person and day
    work_per_size: float = 5e-5  # the work of building and presolving a model
    import_work: float = 0.2
    work_per_effort: float = 3.0
    first_work: float = 1.5  # the first run on the whole problem gets at least this much work,
    first_work_per_size: float = 2e-4  # and more for a larger model
    early_work: float = 0.1  # the work before the first run on a small ward with flexible shifts
    cutting_work: float = 4.5  # a linear run gets this much more, since its cuts show no progress
    growth: float = 2.0  # each later run is this many times as long
    any_bound_gap: float = 0.99  # a search with a wider gap only asks whether the cost can be 0
    small_size: int = 6000  # the largest model that CP-SAT usually settles in a moment
    near_bound: float = 0.5  # CP-SAT's bound is progress once it is this share of the best one


PARAMETERS = SatParameters()


class SatSearch:
    """What one search thread keeps between its runs of CP-SAT."""

    def __init__(self, thread: SearchThread, beside_annealing: bool = False) -> None:
        self.thread, self._beside_annealing = thread, beside_annealing
        # The size of the whole problem's model, which is a guess until one has been built.
        choices, curves = int(np.count_nonzero(thread.engine.masks)), thread.engine.problem.curves
        marks = thread.engine.people * curves.shape_of.size if curves else 0
        self.size = PARAMETERS.size_per_choice * max(choices, 1) + marks
        self._has_run = False

    @property
    def is_small(self) -> bool:
        return self.size <= PARAMETERS.small_size

    @property
    def gives_way(self) -> bool:
        """Annealing shows nothing until it ends, but is quicker than CP-SAT on a large model."""
        return self._beside_annealing and not self.is_small

    @property
    def setup_work(self) -> float:
        """About the work of importing CP-SAT and reading the rules, until that has been done."""
        return (
            0.0 if self._has_run else PARAMETERS.import_work + PARAMETERS.work_per_size * self.size
        )

    @cached_property
    def _translator(self) -> Translator:
        return Translator(self.thread.engine)

    def translate(
        self, masks: Masks, around: Solution | None = None, hard_penalty: int | None = None
    ) -> Translation:
        return Translation(self._translator, masks, PARAMETERS.most_size, around, hard_penalty)

    def run(
        self, translation: Translation, most_cost: float, options: str, work: float, is_whole: bool
    ) -> tuple["SatResult", Solution | None]:
        """Offers each roster as it is found, and returns the best.

        `is_whole` says that the model holds every roster of cost `most_cost` or less, so that its
        bounds count. Such a run goes on beyond `work` while it gains, unless it must be repeatable.
        """
        # OR-Tools takes a while to import, and many searches end without it.
        from rostergen.solve.cp_sat.solver import solve

        thread, incumbent, found = self.thread, self.thread.incumbent, list[Solution]()
        patience = Patience(math.inf)
        if thread.settings.work is not None:
            work = min(work, max(thread.budget - thread.work, 0))
        if is_whole and thread.settings.work is None:
            patience = Patience(thread.cost_of(work))
        else:
            options += f" max_deterministic_time:{work / PARAMETERS.work_per_effort}"

        def take(lines: Lines) -> None:
            found.append(thread.evaluate(lines))
            if incumbent.offer(found[-1]):
                thread.stats["cp_sat_wins"] += 1
                thread.is_gaining = is_whole and thread.settings.work is None
                patience.renew()

        def prove(bound: float) -> None:
            if is_whole:
                incumbent.prove(bound)
                if bound > PARAMETERS.near_bound * max(incumbent.bound, 0):
                    patience.renew()

        options += f" random_seed:{thread.random.getrandbits(30)}"
        result = solve(thread.engine, translation, most_cost, options, take, prove, patience)
        thread.workspace.other_work += PARAMETERS.work_per_size * translation.model.size
        thread.workspace.other_work += PARAMETERS.work_per_effort * result.effort
        thread.stats["cp_sat_runs"] += 1
        thread.is_gaining, self._has_run = False, True
        return result, min(found, key=lambda solution: solution.rank, default=None)


class WholeSearch:
    """Runs CP-SAT again and again, each time for longer and with the latest cost to beat."""

    def __init__(self, sat: SatSearch, root: BranchingDecisions, strategy: Strategy) -> None:
        self._sat, self._thread, self._root, self._strategy = sat, sat.thread, root, strategy
        self._runs = 0
        self.fruitless_runs = 0  # the latest runs, which did nothing for the gap

    @property
    def _work(self) -> float:
        first = max(PARAMETERS.first_work, PARAMETERS.first_work_per_size * self._sat.size)
        return first * PARAMETERS.growth**self._runs

    def next_cost(self) -> float:
        """A question of yes or no goes to the cores at once, since they are the best at it.

        It is either whether there is any roster, or whether a small ward has one that is free.
        A small ward with flexible shifts waits little, since nothing else branches there.
        """
        thread, sat = self._thread, self._sat
        asks_for_any = thread.incumbent.cost == math.inf and not sat.gives_way
        asks_for_free = thread.settings.gap > PARAMETERS.any_bound_gap and sat.is_small
        is_urgent = (asks_for_any or asks_for_free) and not self._runs
        if is_urgent and self._strategy == "cores":
            return 0.0
        is_only_proof = thread.engine.problem.curves and sat.is_small and not self._runs
        return thread.cost_of(PARAMETERS.early_work if is_only_proof else self._work)

    def run(self) -> Steps[None]:
        thread, incumbent, for_any = self._thread, self._thread.incumbent, False
        while self._sat.size <= PARAMETERS.most_size:
            most_cost, masks = incumbent.cost - incumbent.unit, self._root.masks
            if incumbent.root is not None and math.isfinite(most_cost):
                masks = useful_choices(thread, self._root, incumbent.root, most_cost)
            try:
                translation = self._sat.translate(masks)
            except TooLargeError:
                return
            expected, self._sat.size = self._work, translation.model.size
            if self._work > PARAMETERS.growth * expected and incumbent.cost < math.inf:
                yield  # it has not yet earned the time for a model of this size
                continue
            options = OPTIONS[self._strategy]
            # Every other run without a roster looks for any legal one, which is often far easier.
            for_any = incumbent.cost == math.inf and self._strategy == "cores" and not for_any
            if for_any:
                translation.model.forget_costs()
                options = _ANY_ROSTER
            gained = incumbent.own_gain
            work = self._work + PARAMETERS.cutting_work * (self._strategy == "linear")
            result, _ = self._sat.run(translation, most_cost, options, work, is_whole=True)
            self._runs += not (for_any and result.is_complete)
            self.fruitless_runs = 0 if incumbent.own_gain > gained else self.fruitless_runs + 1
            thread.log(
                f"cp-sat {self._strategy}  size {self._sat.size}  bound {result.bound}"
                f"  best {incumbent.cost}"
            )
            yield
            if result.is_complete and not for_any:
                return  # if the gap is still open, the model leaves out a rule that matters
