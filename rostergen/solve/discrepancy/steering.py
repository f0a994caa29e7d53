"""How a workspace prices by tree search. The fields are those of runtime/steering.h."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from rostergen.solve.native.workspace import Workspace
from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.settings import Settings

_BANDS = 3  # passes by which discrepancies reach the last day


class Steering(NamedTuple):
    always: bool
    depth: int
    width: int = 1
    most_nodes: int = 2_000_000
    threshold: int = FORBIDDEN
    relaxed: int = FORBIDDEN

    @classmethod
    def of(cls, settings: Settings, days: int) -> "Steering":
        return cls(always=settings.pricing == "tree", depth=math.ceil(days / _BANDS))

    def apply(self, workspace: Workspace) -> None:
        workspace.engine.lib.rg_steer(workspace.handle, [self])

    @contextmanager
    def applied(self, workspace: Workspace, afterwards: "Steering") -> Iterator[None]:
        self.apply(workspace)
        try:
            yield
        finally:
            afterwards.apply(workspace)


def lightest_refusal(workspace: Workspace) -> int:
    """The least charge that `relaxed` has kept out since it was applied, or FORBIDDEN."""
    return int(workspace.engine.lib.rg_lightest_refusal(workspace.handle))
