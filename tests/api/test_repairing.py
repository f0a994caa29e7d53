import time
from types import SimpleNamespace

import pytest

from rostergen.api import repairing
from rostergen.api.options import Options
from rostergen.api.solving import Run


@pytest.mark.parametrize(("limit", "longest"), [(None, 60), (10, 10)])
def test_a_search_goes_on_until_its_answer_will_do(monkeypatch, limit, longest):
    answers = iter([("unknown", None), ("feasible", "poor"), ("feasible", "good")])
    asked = []

    def solve_ward(program, ward, run, start):
        asked.append((start, run.first_roster, run.options.time_limit))
        status, roster = next(answers)
        return SimpleNamespace(status=status, roster=roster, stats={})

    monkeypatch.setattr(repairing, "solve_ward", solve_ward)
    searches = repairing.Searches(None, Run(Options(time_limit=limit), time.monotonic()))
    assert searches(None, "old", 0.5, lambda found: found.roster == "good").roster == "good"
    assert [each[:2] for each in asked] == [("old", False), ("old", True), ("poor", False)]
    assert asked[-1][2] == pytest.approx(longest)
