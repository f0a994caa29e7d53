"""A run around searches that misbehave, fail or never end."""

import signal
import threading
import time
from dataclasses import replace
from pathlib import Path

import pytest

import rostergen
import rostergen.api.model
import rostergen.solve.search
from rostergen.solve.outcome import Outcome
from rostergen.solve.outcome import SearchProgress as Progress

NOTHING = Outcome("unknown", None, None, None, None, (), {})
REAL_SEARCH = rostergen.solve.search.search
DEAR = """\
employee,0,1,2,3,4,5,6
Ana,Night,Night,Night,Night,,,
Ben,Day,Day,Day,Day,Night,Night,Night
Chloé,,,,,Day,Day,Day
"""


@pytest.fixture
def solve_with(tiny, monkeypatch):
    Path("dear.csv").write_text(DEAR, "utf-8")

    def solve(search, **options):
        monkeypatch.setattr(rostergen.solve.search, "search", search)
        return rostergen.compile("tiny.rdl").solve(threads=1, **options)

    return solve


def endless(problem, settings, start, tell, stop):
    outcome = REAL_SEARCH(problem, settings, start)
    tell(Progress(0, outcome.cost, 0, outcome.lines))
    assert stop.wait(30)
    return replace(outcome, status="feasible", bound=0)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda found: replace(found, cost=found.cost * 2), "costs 5, but the scorer says 2.5"),
        (lambda found: replace(found, lines=found.lines * 0), "breaks the hard rule `cover`"),
        (lambda found: replace(found, bound=found.cost + 1), "ruled out a legal roster"),
        (lambda found: replace(NOTHING, status="infeasible"), "ruled out a legal roster"),
    ],
)
def test_a_disagreement_is_never_a_result(solve_with, spoil, message):
    with pytest.raises(rostergen.InternalError, match=message):
        solve_with(lambda *given: spoil(REAL_SEARCH(*given)), start="dear.csv")


def test_a_wrong_roster_never_reaches_the_checkpoint(solve_with):
    def lying(problem, settings, start, tell, stop):
        outcome = REAL_SEARCH(problem, settings)
        tell(Progress(0, 0, 0, outcome.lines))
        assert stop.wait(30)

    with pytest.raises(rostergen.InternalError):
        solve_with(lying, checkpoint="best.json")
    assert not Path("best.json").exists()


def test_the_start_is_the_worst_that_can_come_back(solve_with):
    result = solve_with(lambda *_: NOTHING, start="dear.csv")
    assert (result.status, result.cost, result.bound) == ("feasible", 7.5, None)
    assert solve_with(REAL_SEARCH, start="dear.csv").cost == 2.5


@pytest.mark.parametrize("cell", ["Day", "Day + Night"])
def test_an_illegal_start_is_only_a_hint(solve_with, cell):
    Path("dear.csv").write_text(DEAR.replace("Night,,,", f"Night,{cell},,"), "utf-8")
    assert solve_with(lambda *_: NOTHING, start="dear.csv").status == "unknown"
    result = solve_with(REAL_SEARCH, start="dear.csv")
    assert result.cost == 2.5
    assert "only a hint" in result.stats["notes"][0]


def test_a_limit_that_leaves_the_search_little_time_is_named_as_the_cause(solve_with):
    notes = solve_with(lambda *_: NOTHING, time_limit=30).stats["notes"]
    assert [note.startswith("the search had only") for note in notes] == [True]
    assert solve_with(lambda *_: NOTHING, work_limit=1).stats["notes"] == []


def test_a_checkpoint_is_saved_during_the_search_and_beats_a_worse_start(solve_with):
    stop = threading.Event()
    result = solve_with(
        endless,
        checkpoint="best.csv",
        stop=stop,
        on_progress=lambda now: Path("best.csv").exists() and stop.set(),
    )
    assert (result.status, result.cost, result.bound, result.gap) == ("feasible", 2.5, 0, 1)
    assert solve_with(lambda *_: NOTHING, start="dear.csv", checkpoint="best.csv").cost == 2.5


def test_another_wards_checkpoint_is_refused_and_kept(solve_with):
    Path("best.csv").write_text(DEAR.replace("Ben", "Bob"), "utf-8")
    with pytest.raises(rostergen.InputError, match="Delete it to start afresh"):
        solve_with(REAL_SEARCH, checkpoint="best.csv")
    assert "Bob" in Path("best.csv").read_text("utf-8")


def test_a_checkpoint_that_cannot_be_saved_is_a_note(solve_with):
    result = solve_with(
        lambda *given: Path("best.json").mkdir() or REAL_SEARCH(*given), checkpoint="best.json"
    )
    assert result.cost == 2.5
    assert "not saved" in result.stats["notes"][0]


def test_ctrl_c_returns_the_best_so_far(solve_with):
    result = solve_with(
        endless, on_progress=lambda now: now.cost and signal.raise_signal(signal.SIGINT)
    )
    assert (result.status, result.cost) == ("feasible", 2.5)


def test_the_search_gets_what_is_left_of_the_limit(solve_with, monkeypatch):
    read_ward, given = rostergen.api.model.read_ward, []
    monkeypatch.setattr(
        rostergen.api.model, "read_ward", lambda *args: time.sleep(0.1) or read_ward(*args)
    )
    for options in {}, {"work_limit": 3}, {"time_limit": float("inf")}:
        solve_with(lambda problem, settings, *_: given.append(settings) or NOTHING, **options)
    assert 0 < given[0].seconds < 59.9
    assert [(settings.seconds, settings.work) for settings in given[1:]] == [
        (None, 3),
        (None, None),
    ]
