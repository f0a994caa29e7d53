"""The restricted master under `--master glop`, where GLOP solves every round, in dives too."""

import math

import numpy as np

from rostergen.solve.master.column_generation import ColumnGeneration
from rostergen.solve.native.engine import Masks
from rostergen.solve.native.master import (
    MET,
    TINY,
    Columns,
    PricingRound,
    Relaxation,
    RestrictedMaster,
)
from rostergen.solve.native.options import DiveOptions, FirstOrderOptions, PricingOptions
from rostergen.solve.problem import Lines

_ROUNDS_PER_FIRST_ORDER_ROUND = 3  # a dive's rounds are stated for the first-order master
_MOST_SHARE = 0.5  # the largest share of the fractional choices that one step of a dive fixes


class GlopDrivenMaster(RestrictedMaster):
    """Any change from outside drops the linear program, and the next round builds it anew."""

    _generation: ColumnGeneration | None = None

    def set_member(self, member: int, count: int, mask: Masks) -> None:
        self._generation = None
        super().set_member(member, count, mask)

    def set_row(self, row: int, low: int, high: int) -> None:
        self._generation = None
        super().set_row(row, low, high)

    def add(self, columns: Columns) -> None:
        self._generation = None
        super().add(columns)

    def clear(self) -> None:
        self._generation = None
        super().clear()

    def columns(self) -> Columns:
        return self._generation.relaxed.columns if self._generation else super().columns()

    def relax(self, first_order: FirstOrderOptions, pricing: PricingOptions) -> PricingRound:
        pricing = pricing._replace(most_skips=0)
        if self._generation is None:
            if (first := self.price(pricing)).lineless:
                return first._replace(value=math.inf)
            known = Relaxation(-math.inf, math.inf, super().columns(), self.prices)
            self._generation = ColumnGeneration(self, known)
        if (solution := self._generation.solve()) is None:
            return self.price(pricing)._replace(value=math.inf)
        value = solution.value - self.hard_penalty * solution.shortfall
        result = self._generation.price(solution, [pricing])
        return result._replace(value=value, residual=solution.shortfall)

    def dive(
        self, first_order: FirstOrderOptions, pricing: PricingOptions, dive: DiveOptions
    ) -> tuple[int, Lines | None]:
        """Dives as runtime/heuristics/dive.c does, and forbids the columns that no longer fit."""
        steps, rounds = 0, max(dive.first_rounds, 1)
        began, random = self.workspace.work, np.random.default_rng(self.workspace.counts.work)
        while self._settle(first_order, pricing, dive, rounds) and self._generation:
            if self._generation.solve() is None:
                break
            lines, shares = self._heaviest(self.columns())
            fractional = np.argwhere(shares < 1 - TINY)
            if not len(fractional):
                return steps, lines
            order = np.argsort(-shares[*fractional.T] - dive.noise * random.random(len(fractional)))
            is_late = self.workspace.work - began > dive.work / self.workspace.unit
            count = math.ceil((_MOST_SHARE if is_late else dive.share) * len(fractional))
            self._fix(self._generation, fractional[order[:count]], lines)
            steps, rounds = steps + 1, dive.rounds
        return steps, None

    def _settle(
        self,
        first_order: FirstOrderOptions,
        pricing: PricingOptions,
        dive: DiveOptions,
        rounds: int,
    ) -> bool:
        """Runs column generation for some rounds, and says whether the dive should go on."""
        for _ in range(rounds * _ROUNDS_PER_FIRST_ORDER_ROUND):
            result = self.relax(first_order, pricing)
            if result.lineless or result.estimate > dive.cutoff:
                return False
            is_close = result.residual < MET and result.value - result.estimate < dive.precision
            if is_close or not result.added:
                break
        return True

    def _heaviest(self, columns: Columns) -> tuple[Lines, np.ndarray]:
        """Returns each member's heaviest line, and the weight on each of that line's choices."""
        order = np.argsort(columns.weights, kind="stable")
        heaviest = np.zeros(len(self.people), np.intp)
        heaviest[columns.members[order]] = order
        lines = columns.lines[heaviest]
        shares = np.zeros(lines.shape)
        agreeing = (columns.lines == lines[columns.members]) * columns.weights[:, None]
        np.add.at(shares, columns.members, agreeing)
        return lines, shares

    def _fix(self, generation: ColumnGeneration, places: np.ndarray, lines: Lines) -> None:
        masks = self.masks.copy()
        masks[*places.T] = 0
        masks[*places.T, lines[*places.T]] = 1
        for member in np.unique(places[:, 0]).tolist():
            super().set_member(member, 1, masks[member])
        known = generation.lp.columns
        fits = masks[known.members[:, None], np.arange(lines.shape[1]), known.lines].all(axis=1)
        generation.lp.forbid(np.asarray(~fits))
        generation.restart()
