"""Rounds of column generation under a cost threshold, each ended by an integer program.

No new line may cost more than the dearest line of the best roster, so the threshold falls as the
roster improves. That can shut out the optimum, and the search that follows has no threshold.
"""

import math

import numpy as np

from rostergen.solve.discrepancy.harvest import Harvest
from rostergen.solve.discrepancy.steering import Steering
from rostergen.solve.improvement.guide import Guide
from rostergen.solve.lane import Lane, Task
from rostergen.solve.native.engine import Draft
from rostergen.solve.native.master import Columns
from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.restriction import Restriction

_COLUMNS = 2000  # in one integer program
_PATIENCE = 2  # rounds in a row without a better roster
_MOST_SHARE = 0.4  # of the search's limit
_PROGRAM_SHARE, _MOST_PROGRAM_WORK = 0.04, 2.0


def tighten(lane: Lane, root: Restriction) -> Task[None]:
    usual = Steering.of(lane.settings, lane.engine.problem.days)
    prices, idle = np.zeros(len(root.low)), 0
    while idle < _PATIENCE and lane.share_used < _MOST_SHARE:
        best = lane.board.best
        assert best is not None
        # After a round that gained nothing, other parts of the tree are searched first.
        steering = usual._replace(
            threshold=_threshold_of(best),
            depth=math.ceil(usual.depth / (1 + idle)),
            width=usual.width + idle,
        )
        harvest = Harvest(lane, root, best, prices)
        with steering.applied(lane.workspace, usual):
            yield from harvest.relax(_MOST_SHARE)
            harvest.dive()
        lane.tallies["threshold_rounds"] += 1
        yield
        _pick(lane, root, harvest)
        prices = harvest.relaxed.prices
        idle = idle + 1 if lane.board.best is best else 0
        yield


def _threshold_of(best: Draft) -> int:
    """There is none while a hard row is missed, since it may take dearer lines to meet it."""
    return FORBIDDEN if best.shortfall else int(best.line_costs.max())


def _pick(lane: Lane, root: Restriction, harvest: Harvest) -> None:
    """An integer program over the best roster's lines and the likeliest of the others."""
    # OR-Tools takes a while to import, and many searches end without it.
    from rostergen.solve.improvement.recombination import recombine

    best, met = lane.board.best, Columns.joined(*harvest.met)
    assert best is not None
    _, distinct = np.unique(np.column_stack([met.members, met.lines]), axis=0, return_index=True)
    dearness = Guide(lane.engine, root, harvest.relaxed).reduced_costs(met.where(distinct))
    likeliest = met.where(distinct[np.argsort(dearness, kind="stable")[:_COLUMNS]])
    columns = Columns.joined(root.pool(Columns.of(best)), likeliest)
    work = min(_PROGRAM_SHARE * lane.budget, _MOST_PROGRAM_WORK)
    found = recombine(lane, root, columns, best, work)
    lane.tallies["integer_programs"] += 1
    if found is not None and lane.board.offer(found):
        lane.tallies["integer_program_wins"] += 1
