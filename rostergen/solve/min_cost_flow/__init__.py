"""Recognises a problem that is a minimum-cost flow, and solves it exactly.

After Smet, *Nurse Rostering: Models and Algorithms for Theory, Practice and Integration with Other
Problems* (2015), chapter 2. A unit of flow is a day of work. It passes through the tallies that
count the day, from the widest inwards, then takes one of the day's choices, and returns through
the rows that count that choice, from the narrowest outwards. So each day must be judged alone
(`days`), and both the tallies (`tallies`) and the rows (`cover`) must be convex and nest.
"""

import threading
import time

from rostergen.solve.min_cost_flow.cover import nested_rows
from rostergen.solve.min_cost_flow.days import priced_days
from rostergen.solve.min_cost_flow.network import Network
from rostergen.solve.min_cost_flow.refusal import NotAFlowError
from rostergen.solve.min_cost_flow.tallies import nested_tallies
from rostergen.solve.outcome import Outcome
from rostergen.solve.problem import Problem

# The flow solver cannot be interrupted, so it gets only what it can finish. A cell is one choice
# of one person on one day.
MOST_CELLS = 2_000_000
CELLS_A_SECOND = 100_000

METHOD = "minimum-cost flow"


def solve_as_flow(
    problem: Problem, stop: threading.Event | None = None, seconds: float | None = None
) -> Outcome | None:
    """An optimal roster, or the proof that there is none.

    None if the problem is no flow, if it is too large for `seconds`, or if `stop` is set.
    """
    began = time.monotonic()
    most = MOST_CELLS if seconds is None else min(MOST_CELLS, CELLS_A_SECOND * (seconds + 1))
    if problem.curves or not 0 < len(problem.employees) * problem.days * problem.choices <= most:
        return None
    try:
        days = priced_days(problem)
        tallies = nested_tallies(problem, days)
        network = Network(days, tallies, nested_rows(problem, days))
        if stop and stop.is_set():
            return None
        solved = network.solve()
    except NotAFlowError:
        return None
    stats = {
        "method": METHOD,
        "people": len(problem.employees),
        "rows": len(problem.rows),
        "flow_arcs": network.arcs,
    }
    if solved is None:
        return Outcome("infeasible", None, None, None, None, (), stats)
    lines, cost = solved
    trace = ((time.monotonic() - began, cost, cost),)
    return Outcome("optimal", lines, cost, cost, float(cost), trace, stats)
