import threading
from pathlib import Path

import rostergen
from rostergen.serve.jobs import Job


def test_solving_keeps_pins_and_gives_what_the_commands_give(tab):
    tab.act("pin", cells=[[0, 0], [0, 1]])
    tab.act("set", cells=[[0, 0], [0, 1]], texts=["off", "Night"])
    tab.search("solve", seconds=30)
    assert tab.state["verdict"] == "Optimal roster"
    assert tab.state["grid"]["cells"][0][:2] == ["", "Night"]
    checked = rostergen.check("tiny.rdl", "draft-roster.csv")
    assert checked.legal and checked.cost == 2.5


def test_what_cannot_be_covered_is_listed(tab):
    tab.act("leave", cells=[[0, 1], [1, 1]])
    outcome = tab.search("solve", allow_uncovered=True)
    assert outcome["text"].startswith("Uncovered: 1 missing") and outcome["conflict"]["causes"]


def test_a_proposal_lapses_when_the_files_change(tab):
    tab.act("sick", cells=[[1, 6]])
    assert tab.search("repair", cells=[[1, 6]])["proposal"]
    assert tab.state["changed"] == [[0, 6, "off"], [1, 6, "D"]]
    stamp = tab.state["stamp"]
    Path("leave.csv").write_text("employee,day\nAna,6\n")
    assert tab.refresh()["outcome"] is None
    assert "out of date" in tab.act("accept", 400, stamp=stamp)["error"]


def test_a_search_holds_off_edits_and_can_be_stopped_at_once(tab, monkeypatch):
    released, follow = threading.Event(), Job._follow
    monkeypatch.setattr(Job, "_follow", lambda *job: released.wait(60) and follow(*job))
    tab.act("solve")
    assert "Stop it first" in tab.act("set", 409, cells=[[0, 0]])["error"]
    tab.act("stop")
    released.set()
    assert tab.wait()["text"] == "the search was stopped"
    tab.act("set", cells=[[0, 0]])


def test_a_search_that_is_killed_offers_its_last_saved_roster(tab, monkeypatch):
    follow, best = Job._follow, Path("draft-roster.csv").read_bytes()

    def killed(job, order):
        job.checkpoint.write_bytes(best)
        job.kill()
        follow(job, order)

    monkeypatch.setattr(Job, "_follow", killed)
    tab.act("set", cells=[[0, 0]], text="")
    assert tab.search("solve")["proposal"] and tab.state["changed"] == [[0, 0, "off"]]


def test_a_stand_in_takes_the_shift(tab):
    ana, chloe = tab.act("stand-ins", cells=[[1, 6]])["candidates"]
    assert ana["extra_cost"] == 0 and chloe["reasons"] == ["already works Night"]
    tab.act("sick", cells=[[1, 6]], stand_in=[0, 6], text=ana["cell"])
    assert tab.state["legal"] and [line[6] for line in tab.state["grid"]["cells"][:2]] == [
        "Day",
        "",
    ]
