"""Running out of memory in C is an exception, and loses no roster."""

import pytest

from rostergen.solve.heuristics.lns.search import LargeNeighbourhoodSearch
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.search import search
from rostergen.solve.settings import Settings


def ask_for_too_much(workspace):
    """A count of -2 members is more than any machine can allocate."""
    null = workspace.engine.ffi.NULL
    workspace.engine.lib.rg_master_new(workspace.handle, null, -2, null, null, 1.0)


def test_a_failed_allocation_raises_and_the_process_lives_on(invented):
    problem = invented(people=4, days=14, need=1)
    with pytest.raises(MemoryError):
        ask_for_too_much(Workspace(Engine(problem).build(4000), 0))
    assert search(problem, Settings()).status == "optimal"


def test_a_search_that_runs_out_of_memory_keeps_its_best_roster(invented, monkeypatch):
    monkeypatch.setattr(
        LargeNeighbourhoodSearch, "_step", lambda self, *_: ask_for_too_much(self._thread.workspace)
    )
    outcome = search(invented(people=12, need=3), Settings(threads=2))
    assert outcome.out_of_memory
    assert outcome.status == "feasible"
    assert outcome.bound < outcome.cost
