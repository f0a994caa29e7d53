"""The native master: members, their columns and the row prices. See runtime/api.h."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.native.effort import QUICK, Dive, Effort, Pace
from rostergen.solve.native.engine import Draft, Masks
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.problem import Ints, Lines

Floats = NDArray[np.float64]

_TINY = 1e-6


class Columns(NamedTuple):
    members: Ints
    lines: Lines
    costs: NDArray[np.int64]
    weights: Floats

    @classmethod
    def of(cls, draft: Draft) -> "Columns":
        people = len(draft.lines)
        return cls(
            np.arange(people, dtype=np.int32), draft.lines, draft.line_costs, np.ones(people)
        )

    @classmethod
    def joined(cls, *parts: "Columns") -> "Columns":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def where(self, chosen: NDArray[Any]) -> "Columns":
        return Columns(*(field[chosen] for field in self))


class Round(NamedTuple):
    value: float  # of the first-order master's weights
    estimate: float  # what the bound would be if the pricing was exact; proves nothing
    bound: float  # proven, or minus infinity
    residual: float
    added: int
    columns: int
    lineless: int


class Talks(NamedTuple):
    rho: float
    step: float
    sweeps: int
    repacks: int


class Talked(NamedTuple):
    """Ranks are as a draft's."""

    last: tuple[int, int]
    best: tuple[int, int]
    best_lines: Lines


@dataclass(frozen=True)
class Relaxed:
    """A node's relaxation, as far as it was solved."""

    bound: float  # proven
    value: float  # of the columns' weights; proves nothing
    columns: Columns
    prices: Floats  # the best that are known


class Master:
    """Over `people`, with everyone else kept as in `around`."""

    def __init__(
        self,
        workspace: Workspace,
        people: Ints,
        masks: Masks,
        hard_penalty: float,
        around: Draft | None = None,
    ) -> None:
        engine = workspace.engine
        self.workspace, self.people = workspace, people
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
        self._lib.rg_set_member(self._handle, member, count, self._pointer(mask, "uint8_t"))

    def set_row(self, row: int, low: int, high: int) -> None:
        self._lib.rg_set_row(self._handle, row, low, high)

    def add(self, columns: Columns) -> None:
        """Passes over the lines that their members may not work."""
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

    def price(self, effort: Effort, *, costs: bool = True) -> Round:
        return _round(self._lib.rg_price(self._handle, [effort], costs))

    def is_infeasible(self, effort: Effort) -> bool:
        """Whether the present prices, without any costs, prove that the rows cannot be met."""
        hint = self.price(QUICK, costs=False)
        return hint.estimate > _TINY and self.price(effort, costs=False).bound > _TINY

    def relax(self, pace: Pace, effort: Effort) -> Round:
        return _round(self._lib.rg_relax(self._handle, [pace], [effort]))

    def remove_choices(self, effort: Effort, limit: float, masks: Masks) -> None:
        self._lib.rg_remove_choices(self._handle, [effort], limit, self._pointer(masks, "uint8_t"))

    def dive(self, pace: Pace, effort: Effort, dive: Dive) -> tuple[int, Lines | None]:
        """How many steps of fixing it took, and the lines unless it gave up."""
        lines = np.empty((len(self.people), self._places), np.int16)
        pointer = self._pointer(lines, "int16_t")
        result = self._lib.rg_dive(self._handle, [pace], [effort], [dive], pointer)
        return result.steps, lines if result.finished else None

    def descend(self, effort: Effort, sweeps: int, lines: Lines) -> int:
        pointer = self._pointer(lines, "int16_t")
        return int(self._lib.rg_descend(self._handle, [effort], sweeps, pointer))

    def negotiate(self, effort: Effort, talks: Talks, lines: Lines) -> Talked:
        """Moves `lines` and the prices on."""
        best = np.empty_like(lines)
        pointers = self._pointer(lines, "int16_t"), self._pointer(best, "int16_t")
        met = self._lib.rg_negotiate(self._handle, [effort], [talks], *pointers)
        return Talked(
            (met.last.shortfall, met.last.cost), (met.best.shortfall, met.best.cost), best
        )


def _round(native: Any) -> Round:
    return Round(*(getattr(native, field) for field in Round._fields))
