"""The restricted master in native memory: members, columns and prices. See runtime/api.h."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.native.engine import Masks, Solution
from rostergen.solve.native.options import (
    AdjustmentOptions,
    DiveOptions,
    FirstOrderOptions,
    PricingOptions,
)
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.problem import Ints, Lines

Floats = NDArray[np.float64]

TINY = 1e-6  # a smaller value or weight is rounding noise
MET = 0.05  # the hard rows count as met once a relaxation misses them by less than this


class Columns(NamedTuple):
    members: Ints
    lines: Lines
    costs: NDArray[np.int64]
    weights: Floats

    @classmethod
    def of(cls, solution: Solution) -> "Columns":
        people = len(solution.lines)
        return cls(
            np.arange(people, dtype=np.int32), solution.lines, solution.line_costs, np.ones(people)
        )

    @classmethod
    def joined(cls, *parts: "Columns") -> "Columns":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def where(self, chosen: NDArray[Any]) -> "Columns":
        return Columns(*(field[chosen] for field in self))


class PricingRound(NamedTuple):
    value: float  # the cost of the first-order master's weights
    estimate: float  # what the bound would be if the pricing was exact; proves nothing
    bound: float  # proven, or minus infinity
    residual: float  # by how much the weights miss the hard rows
    added: int  # the new columns
    columns: int
    lineless: int  # the members who have no column


class AdjustmentResult(NamedTuple):
    """`last` and `best` are (shortfall, cost), as in `Solution.rank`."""

    last: tuple[int, int]
    best: tuple[int, int]
    best_lines: Lines


@dataclass(frozen=True)
class Relaxation:
    """A node's relaxation, as far as it was solved."""

    bound: float  # proven
    value: float  # the cost of the columns' weights, which proves nothing
    columns: Columns
    prices: Floats  # the best dual values that are known


class RestrictedMaster:
    """Its members are `people`. Everyone else keeps their line in `around`."""

    def __init__(
        self,
        workspace: Workspace,
        people: Ints,
        masks: Masks,
        hard_penalty: float,
        around: Solution | None = None,
    ) -> None:
        engine = workspace.engine
        self.workspace, self.people, self.masks = workspace, people, masks.copy()
        self.hard_penalty, self._around = hard_penalty, around
        self.counts = np.ones(len(people), np.intp)  # the people for whom each member stands
        self.low, self.high = engine.rows.low.copy(), engine.rows.high.copy()
        self._logged = workspace.seconds if workspace.on_round else (0.0, 0.0)
        self._lib, self._pointer = engine.lib, engine.pointer
        self._places, self._rows = engine.places, len(engine.problem.rows)
        roster = engine.ffi.NULL
        if around is not None:
            parts = (
                self._pointer(around.lines, "int16_t"),
                self._pointer(around.line_costs, "int64_t"),
                self._pointer(around.cover, "int32_t"),
            )
            roster = engine.ffi.new("RgRoster *", parts)
        members = self._pointer(people, "int32_t"), len(people), self._pointer(masks, "uint8_t")
        handle = self._lib.rg_master_new(workspace.handle, *members, roster, hard_penalty)
        self._handle = engine.ffi.gc(handle, self._lib.rg_master_free)

    def set_member(self, member: int, count: int, mask: Masks) -> None:
        self.counts[member], self.masks[member] = count, mask
        self._lib.rg_set_member(self._handle, member, count, self._pointer(mask, "uint8_t"))

    def set_row(self, row: int, low: int, high: int) -> None:
        self.low[row], self.high[row] = low, high
        self._lib.rg_set_row(self._handle, row, low, high)

    def others(self) -> tuple[int, NDArray[Any]]:
        """Returns the cost of the lines of those who are not members, and their cover."""
        if self._around is None:
            return 0, np.zeros(self._rows, np.int64)
        around, people = self._around, self.people
        _, row, coefficient = self.workspace.engine.entries(people, around.lines[people])
        cover = around.cover - np.bincount(row, coefficient, self._rows).astype(np.int64)
        return int(around.line_costs.sum() - around.line_costs[people].sum()), cover

    def log(self, name: str, result: PricingRound) -> None:
        """Reports a round of column generation, unless it is a neighbourhood's."""
        if self.workspace.on_round and self._around is None:
            before, self._logged = self._logged, self.workspace.seconds
            seconds = self._logged[0] - before[0], self._logged[1] - before[1]
            self.workspace.on_round(name, result, seconds)

    def add(self, columns: Columns) -> None:
        """Adds the columns, but for the lines that their members may not work."""
        members, lines, _, weights = columns
        self._lib.rg_add_columns(
            self._handle,
            len(members),
            self._pointer(np.ascontiguousarray(members, np.int32), "int32_t"),
            self._pointer(np.ascontiguousarray(lines, np.int16), "int16_t"),
            self._pointer(weights, "double"),
        )

    def clear(self) -> None:
        self._lib.rg_clear_columns(self._handle)

    def _room(self, count: int) -> tuple[Columns, list[Any]]:
        lines = np.empty((count, self._places), np.int16)
        room = Columns(np.empty(count, np.int32), lines, np.empty(count, np.int64), np.zeros(count))
        types = "int32_t", "int16_t", "int64_t", "double"
        fields: tuple[Any, ...] = room
        return room, list(map(self._pointer, fields, types))

    def columns(self) -> Columns:
        columns, pointers = self._room(self._lib.rg_column_count(self._handle))
        self._lib.rg_get_columns(self._handle, *pointers)
        return columns

    def new_columns(self) -> Columns:
        columns, pointers = self._room(len(self.people))
        return columns.where(np.arange(self._lib.rg_new_columns(self._handle, *pointers[:3])))

    @property
    def prices(self) -> Floats:
        prices = np.zeros(self._rows)
        self._lib.rg_get_prices(self._handle, self._pointer(prices, "double"))
        return prices

    @prices.setter
    def prices(self, prices: Floats) -> None:
        self._lib.rg_set_prices(self._handle, self._pointer(prices, "double"))

    def price(self, pricing: PricingOptions, *, costs: bool = True) -> PricingRound:
        return _round(self._lib.rg_price(self._handle, [pricing], costs))

    def is_infeasible(self, pricing: PricingOptions) -> bool:
        """Tests whether the prices, without any costs, prove that the rows cannot be met."""
        hint = self.price(self.workspace.heuristic, costs=False)
        return hint.estimate > TINY and self.price(pricing, costs=False).bound > TINY

    def relax(self, first_order: FirstOrderOptions, pricing: PricingOptions) -> PricingRound:
        """Runs one round of column generation: the master, and then pricing."""
        result = _round(self._lib.rg_first_order_round(self._handle, [first_order], [pricing]))
        self.log("first-order", result)
        return result

    def remove_choices(self, pricing: PricingOptions, limit: float, masks: Masks) -> None:
        self._lib.rg_remove_choices(self._handle, [pricing], limit, self._pointer(masks, "uint8_t"))

    def dive(
        self, first_order: FirstOrderOptions, pricing: PricingOptions, dive: DiveOptions
    ) -> tuple[int, Lines | None]:
        """Returns how many steps of fixing it took, and the lines unless it gave up."""
        lines = np.empty((len(self.people), self._places), np.int16)
        pointer = self._pointer(lines, "int16_t")
        result = self._lib.rg_dive(self._handle, [first_order], [pricing], [dive], pointer)
        return result.steps, lines if result.finished else None

    def descend(self, pricing: PricingOptions, sweeps: int, lines: Lines) -> int:
        pointer = self._pointer(lines, "int16_t")
        return int(self._lib.rg_descend(self._handle, [pricing], sweeps, pointer))

    def adjust_priorities(
        self, pricing: PricingOptions, options: AdjustmentOptions, lines: Lines
    ) -> AdjustmentResult:
        """Runs priority adjustment, which changes `lines` and the prices."""
        best = np.empty_like(lines)
        pointers = self._pointer(lines, "int16_t"), self._pointer(best, "int16_t")
        met = self._lib.rg_adjust_priorities(self._handle, [pricing], [options], *pointers)
        return AdjustmentResult(
            (met.last.shortfall, met.last.cost), (met.best.shortfall, met.best.cost), best
        )


def _round(native: Any) -> PricingRound:
    return PricingRound(*(getattr(native, field) for field in PricingRound._fields))
