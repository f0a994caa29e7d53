import subprocess
import sys
import threading

import pytest

from rostergen.solve import min_cost_flow as flow
from rostergen.solve.min_cost_flow import solve_as_flow

DEMAND = [{"shift": "Early", "min": 1}, {"shift": "Night", "min": 1, "under": 4}]
SETS = [{"set": "first", "day": "0..2"}, {"set": "second", "day": "2..4"}]
SKILLED = [{"shift": "work", "skill": "ICU", "min": 1}]
BLOCK = [{"employee": "P0", "day": "1..2", "shift": "off", "weight": 3, "block": "yes"}]

# Each has the columns of the first two people and some tables, and then columns that mend it.
NEAR_MISSES = {
    "a limit on one shift": ({"nights": 2}, {}, {"nights": 0}),
    "shifts of different lengths": ({"hours": "33h"}, {}, {"nights": 0}),
    "a limit on runs": ({"longest": 3}, {}, {"longest": 7}),
    "a cost that levels off": ({"flat": 2}, {}, {"flat": 6}),
    "sets of days that cross": (
        {"first_most": 1, "second_most": 1},
        {"days": SETS},
        {"second_most": 3},
    ),
    "rows that cross": ({"skills": "ICU"}, {"demand": DEMAND + SKILLED}, None),
    "people who work together": ({"team": 1}, {}, {"team": None}),
    "optional staff": ({"agency": "yes"}, {}, {"agency": "no"}),
    "a block request": ({}, {"requests": BLOCK}, None),
}


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_a_near_miss_is_refused(loaded_ward, name):
    columns, tables, mended = NEAR_MISSES[name]

    def solved(own):
        staff = [{"days": 4, **own}, {"days": 3, **own}, {"days": 5}]
        return solve_as_flow(loaded_ward(7, staff, **{"demand": DEMAND} | tables)[1].problem)

    assert solved(columns) is None
    if mended:
        assert solved(columns | mended).status == "optimal"


@pytest.fixture
def problem(loaded_ward):
    return loaded_ward(7, [{"days": 5}, {"days": 5}], demand=DEMAND)[1].problem


def test_the_outcome_says_how_it_was_found(problem):
    outcome = solve_as_flow(problem)
    assert (outcome.status, outcome.cost, outcome.bound) == ("optimal", 16, 16)
    assert outcome.stats["method"] == "minimum-cost flow"


@pytest.mark.parametrize("staff", [[{"days": 8}], [{"days": 6}], [{"days": 7, "hours": "55h"}]])
def test_no_roster_is_proven(loaded_ward, staff):
    staff = [{**row, "nights": 0} for row in staff]
    outcome = solve_as_flow(loaded_ward(7, staff, demand=DEMAND)[1].problem)
    assert (outcome.status, outcome.lines, outcome.bound) == ("infeasible", None, None)


def test_someone_locked_in_pays_their_fee(loaded_ward):
    locked = [{"employee": "P0", "day": 0, "shift": "Late"}]
    assert solve_as_flow(loaded_ward(2, [{"agency": "yes"}], locked=locked)[1].problem).cost == 9


def test_nothing_is_solved_once_stopped_or_beyond_the_size(problem, monkeypatch):
    stop = threading.Event()
    stop.set()
    assert solve_as_flow(problem, stop) is None
    monkeypatch.setattr(flow, "CELLS_A_SECOND", 14)  # it has 2 * 7 * 4
    assert solve_as_flow(problem, seconds=2) is None
    assert solve_as_flow(problem, seconds=3).status == "optimal"
    monkeypatch.setattr(flow, "MOST_CELLS", 55)
    assert solve_as_flow(problem) is None


def test_recognition_does_not_import_the_flow_solver():
    code = "import sys, rostergen.solve.min_cost_flow; sys.exit('ortools' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
