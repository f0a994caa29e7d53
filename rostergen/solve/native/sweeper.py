"""Hands a problem's curves to the compiled module, and runs priority adjustment on them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.curves import Curves
from rostergen.solve.native.engine import Engine, Masks
from rostergen.solve.native.master import AdjustmentResult
from rostergen.solve.native.options import SweepOptions
from rostergen.solve.native.rows import RowRecords
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.problem import Lines

CellPrices = NDArray[np.float32]  # by row, and then by curve and step


class FlexibleEngine:
    """The curves and the chains of a built engine. All threads share it."""

    def __init__(self, engine: Engine, curves: Curves) -> None:
        self.engine, self.curves = engine, curves
        self.cells = len(engine.problem.rows) + curves.shape_of.size
        fields = self._fields(curves)
        handle = engine.lib.rg_flexible_new(engine.handle, engine.ffi.new("RgCurves *", fields))
        self.handle = engine.ffi.gc(handle, engine.lib.rg_flexible_free)

    def _fields(self, curves: Curves) -> dict[str, Any]:
        engine = self.engine

        def words(values: Any, ctype: str = "int32_t") -> Any:
            return engine.keep(np.array(values, np.int32), ctype)

        first = np.cumsum([0, *(len(outline.pauses) for outline in curves.outlines)])
        outlines = [
            (at, len(pauses), len({pause.number for pause in pauses}), kind)
            for at, (pauses, kind) in zip(first, curves.outlines, strict=False)
        ]
        offers = [offer for menu in curves.menus for offer in menu]
        count = len(curves.shapes)
        least, most, scale = (np.full(count, value) for value in (0, engine.people, 1))
        shapes = RowRecords(engine.ffi, curves.shapes, least, most, scale)
        settled = curves.settled
        return {
            "steps": curves.steps,
            "curves": len(curves.shape_of),
            "activities": len(curves.menus[0]) if curves.menus else 1,
            "kinds": curves.menu_of.shape[1],
            "timetables": len(curves.stretches),
            "per_choice": curves.stretches.shape[2],
            "shape_count": count,
            "midnights": words(curves.midnights),
            "timetable_of_day": words(curves.timetable_of_day),
            "group_of_choice": words(curves.group_of_choice),
            "stretches": words(curves.stretches, "RgStretch"),
            "outlines": words(outlines, "RgOutline"),
            "pauses": words([p for each in curves.outlines for p in each.pauses], "RgPause"),
            "menu_of": words(curves.menu_of),
            "least": words([offer.least for offer in offers]),
            "first_counted": words(np.cumsum([0, *(len(offer.curves) for offer in offers)])),
            "counted": words([curve for offer in offers for curve in offer.curves]),
            "may_change": engine.keep(curves.may_change, "uint8_t"),
            "settled": engine.ffi.NULL if settled is None else engine.keep(settled, "int16_t"),
            "shape_of": words(curves.shape_of),
            "shapes": engine.keep(shapes.records, "RgRow"),
            "kinks": engine.keep(shapes.kinks, "RgKink"),
        }


class Sweeper:
    """One thread's lines and multipliers. After writing to `lines`, call `take_lines`."""

    def __init__(self, flexible: FlexibleEngine, workspace: Workspace) -> None:
        self.flexible, self._workspace = flexible, workspace
        self._engine = engine = flexible.engine
        shape = engine.people, engine.problem.days + flexible.curves.steps
        self.lines: Lines = np.full(shape, -1, np.int16)
        self.multipliers: CellPrices = np.zeros(flexible.cells, np.float32)
        arrays = engine.pointer(self.lines, "int16_t"), engine.pointer(self.multipliers, "float")
        handle = engine.lib.rg_sweeper_new(flexible.handle, workspace.handle, *arrays)
        self._handle = engine.ffi.gc(handle, engine.lib.rg_sweeper_free)

    def take_lines(self, options: SweepOptions) -> int:
        """Mends or replaces what is not legal. Returns how many are left without a line."""
        return int(self._engine.lib.rg_take_lines(self._handle, [options]))

    def sweep(self, options: SweepOptions) -> AdjustmentResult:
        best = np.empty_like(self.lines)
        pointer = self._engine.pointer(best, "int16_t")
        met = self._engine.lib.rg_sweep(self._handle, [options], pointer)
        return AdjustmentResult(
            (met.last.shortfall, met.last.cost), (met.best.shortfall, met.best.cost), best
        )

    @property
    def residual(self) -> float:
        """How far the cover is from what the multipliers ask for, as a share of the cover."""
        return float(self._engine.lib.rg_residual(self._handle))

    def bound(self, prices: CellPrices, rounds: int, costs: bool = True) -> float:
        """The Lagrangian bound. Without `costs`, one above zero proves that there is no roster."""
        pointer = self._engine.pointer(prices, "float")
        return float(self._engine.lib.rg_flexible_bound(self._handle, pointer, costs, rounds))

    def tidy(self, given: Lines | None) -> None:
        """Removes needless changes of activity, but not from the shifts that `given` has too."""
        engine = self._engine
        pointer = engine.ffi.NULL if given is None else engine.pointer(given, "int16_t")
        engine.lib.rg_tidy(self._handle, pointer)

    def mask(self, person: int) -> Masks:
        """The person's choices, without those that the person's activities cannot fill."""
        mask: Masks = self._engine.masks[person].copy()
        self._engine.lib.rg_remove_unfilled(
            self._handle, person, self._engine.pointer(mask, "uint8_t")
        )
        return mask
