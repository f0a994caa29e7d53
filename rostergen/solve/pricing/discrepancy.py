"""Steers pricing by discrepancy search, which is runtime/pricing/discrepancy.c."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from rostergen.solve.native.options import DiscrepancyOptions
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.settings import Settings

_PASSES = 3  # the passes after which discrepancies may lie on the last day


def usual_discrepancy(settings: Settings, days: int) -> DiscrepancyOptions:
    return DiscrepancyOptions(always=settings.pricing == "tree", depth=math.ceil(days / _PASSES))


@contextmanager
def searching_with(workspace: Workspace, options: DiscrepancyOptions) -> Iterator[None]:
    """Prices with other options for a while."""
    before = workspace.discrepancy
    workspace.set_discrepancy(options)
    try:
        yield
    finally:
        workspace.set_discrepancy(before)
