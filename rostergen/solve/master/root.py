"""The relaxation of the whole problem, by the first-order master."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.exact import glop_allowance, solve_exactly
from rostergen.solve.native.engine import Solution
from rostergen.solve.native.master import MET, Columns, Floats, Relaxation, RestrictedMaster
from rostergen.solve.pricing.audit import audit
from rostergen.solve.pricing.bounding import prove_bound
from rostergen.solve.pricing.levels import BOUNDING
from rostergen.solve.search_thread import SearchThread, Steps


@dataclass(frozen=True)
class RootParameters:
    least_gain: float = 0.02  # a round gains if its estimate rises by this share of the precision
    least_fall: float = 0.01  # or if its value falls by this share
    cheap_tables: float = 0.02  # labels follow the bound's tables if those took less of the budget
    patience: int = 40  # the relaxation counts as solved after this many rounds without a gain
    check_rounds: int = 16  # the rounds between two checks of hard rows that are still missed
    held_back: float = 0.9  # a price above this share of the hard penalty is held back by it
    nearly_solved: float = 0.7  # a bound is worth proving from this ratio of estimate to value


PARAMETERS = RootParameters()


class RootRelaxation:
    """The first-order master on the whole problem. It can be run on from where it stopped."""

    def __init__(self, thread: SearchThread, root: BranchingDecisions, solution: Solution) -> None:
        self._thread, self._root = thread, root
        self._master = self._new_master(root.pool(Columns.of(solution)))
        self._exact: Relaxation | None = None  # as GLOP left it
        if (earlier := thread.incumbent.root) is not None:  # the search has started again
            self._master.add(root.pool(earlier.columns))
            self._master.prices = earlier.prices
        self.bound = self._estimate = -math.inf
        self._value = math.inf
        self.is_settled = False
        self.round_work = 0.0

    def _new_master(self, columns: Columns) -> RestrictedMaster:
        master = self._thread.master()
        self._root.impose(master)
        master.add(columns)
        return master

    def start_from(self, prices: Floats, bound: float) -> None:
        self._master.prices = prices
        self._prove(bound)

    @property
    def prices(self) -> Floats:
        return self._master.prices

    @property
    def relaxed(self) -> Relaxation:
        return self._exact or Relaxation(
            self.bound, self._value, self._master.columns(), self._master.prices
        )

    def _prove(self, bound: float) -> None:
        self.bound = max(self.bound, bound)
        self._thread.incumbent.prove(bound)

    def run(
        self,
        work: float,
        precision: float,
        share: float = 0.0,
        after_round: Callable[[int], None] | None = None,
    ) -> Steps[None]:
        """Runs until value and estimate are within `precision` units of cost or that `share` of
        the value, or until `work` is done."""
        thread, unit = self._thread, self._thread.incumbent.unit
        least_value = math.inf
        may_audit = thread.settings.pricing == "labels"
        end, rounds, last_gain = thread.work + work, 0, 0
        self._estimate, self.is_settled, self._exact = -math.inf, False, None
        while not self.is_settled and thread.work < end:
            before = thread.work
            result = self._master.relax(thread.first_order, thread.workspace.heuristic)
            self.round_work = thread.work - before
            self._prove(result.bound)
            self._value = result.value
            rounds += 1
            thread.stats["root_rounds"] += 1
            if result.estimate > self._estimate + PARAMETERS.least_gain * precision * unit:
                self._estimate, last_gain = result.estimate, rounds
            if result.value < (1 - PARAMETERS.least_fall) * least_value and result.residual < MET:
                least_value, last_gain = result.value, rounds
            close = result.residual < MET and abs(result.value - result.estimate) < max(
                precision * unit, share * result.value
            )
            self.is_settled = close or rounds > last_gain + PARAMETERS.patience
            if after_round:
                after_round(rounds)
            is_due = self.is_settled or rounds % PARAMETERS.check_rounds == 0
            if result.residual > MET and is_due and self._press_hard_rows():
                self.is_settled, last_gain = False, rounds
            if self.is_settled and may_audit and self._audit():
                self.is_settled, last_gain, self._estimate = False, rounds, -math.inf
            yield

    def finish_by_glop(self, most_work: float) -> Steps[None]:
        """Lets GLOP solve the relaxation exactly, if that is cheap."""
        if work := min(glop_allowance(self._thread), most_work):
            rough = self.relaxed
            master = self._new_master(rough.columns)
            exact = yield from solve_exactly(self._thread, master, rough, work, self._prove)
            self._exact = None if exact.columns is rough.columns else exact

    def _audit(self) -> bool:
        return audit(self._thread, self._master.columns(), self.prices, self._value)

    def _press_hard_rows(self) -> bool:
        """Proves that they cannot be met, or raises their penalty if that holds the prices back."""
        thread, prices = self._thread, self._master.prices
        if self._master.is_infeasible(BOUNDING):
            self._prove(math.inf)
        elif (
            np.abs(prices).max() > PARAMETERS.held_back * thread.hard_penalty
            and thread.raise_hard_penalty()
        ):
            self._master = self._new_master(self._master.columns())
            self._master.prices = prices
            return True
        return False

    @property
    def is_nearly_solved(self) -> bool:
        return self._estimate > PARAMETERS.nearly_solved * self._value

    def prove(self, sweeps: int) -> None:
        """Proves a bound from tables without bands, if quick pricing has not given one as good."""
        incumbent = self._thread.incumbent
        if incumbent.round_up(self.bound) < incumbent.round_up(self._estimate):
            thread, before = self._thread, self._thread.work
            result = self._master.price(BOUNDING._replace(sweeps=sweeps))
            with_labels = thread.work - before < PARAMETERS.cheap_tables * thread.budget
            self._prove(result.bound)
            if with_labels and incumbent.round_up(self.bound) < incumbent.round_up(result.estimate):
                self._prove(prove_bound(self._thread, self._master).bound)
