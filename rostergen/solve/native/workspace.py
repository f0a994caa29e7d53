"""The native memory of one line of search. One thread at a time may use it."""

from typing import Any

from rostergen.solve.native.engine import Engine

WORK_UNIT = 6e8  # of the module's count: about a second on one core


class Workspace:
    def __init__(self, engine: Engine, seed: int) -> None:
        self.engine = engine
        handle = engine.lib.rg_workspace_new(engine.handle, seed % 2**64)
        self.handle = engine.ffi.gc(handle, engine.lib.rg_workspace_free)
        self.other_work = 0.0  # done outside the module

    def set_threads(self, threads: int) -> None:
        self.engine.lib.rg_set_threads(self.handle, threads)

    @property
    def counts(self) -> Any:
        return self.engine.lib.rg_counts(self.handle)

    @property
    def work(self) -> float:
        return float(self.counts.work) / WORK_UNIT + self.other_work
