"""Repair, next, learn, batch and who can take a shift, from Python."""

import datetime
import html
import sys
from pathlib import Path

import pytest

import rostergen

ROSTER = """\
employee,0,1,2,3,4,5,6
Ana,Day,Day,Night,Night,,,
Ben,Night,Night,,,Day,Day,Day
Chloé,,,Day,Day,Night,Night,Night
"""


@pytest.fixture(autouse=True)
def published(tiny):
    Path("roster.csv").write_text(ROSTER, "utf-8")


def ask(*question, **more):
    found = rostergen.who_can_take("tiny.rdl", "roster.csv", *question, **more)
    return {each.employee: each for each in found}


def test_a_repair_lists_its_changes():
    Path("leave.csv").write_text("employee,date\nBen,2027-03-07\n")
    repair = rostergen.compile("tiny.rdl").repair("roster.csv", 3, work_limit=1, threads=1)
    assert repair.status == "optimal" and repair.result.legal
    changes = {(c.employee, c.date.day, c.before, c.after) for c in repair.changes}
    assert changes == {("Ana", 7, "off", "Day"), ("Ben", 7, "Day", "off")}
    assert "2 changes for 2 people" in str(repair)


def test_candidates_come_by_cost_and_the_others_with_reasons():
    Path("staff.csv").write_text("employee\nAna\nBen\nChloé\nDev\n", "utf-8")
    found = ask(datetime.date(2027, 3, 7), instead_of="Chloé")
    assert [(name, each.extra_cost) for name, each in found.items()] == [
        ("Dev", 0),
        ("Ana", 2.5),
        ("Ben", None),
    ]
    assert found["Ana"].cell == "Night" and found["Ana"].penalties[0].startswith("nights: ")
    assert found["Ben"].reasons == ("already works Day",)
    assert ask(4, instead_of="Ben")["Ana"].reasons[0].startswith("turn: ")
    assert ask(6, "Day")["Dev"].reasons[0].startswith("cover: ")  # the day is full


def test_a_candidate_must_restore_hard_cover_by_skill():
    Path("staff.csv").write_text("employee,skills\nAna,\nBen,ICU\nChloé,\nDev,ICU\n", "utf-8")
    Path("demand.csv").write_text("day,shift,skill,min\n6,Day,ICU,1\n")
    found = ask(6, instead_of="Ben")
    assert found["Dev"].can and not found["Ana"].can


@pytest.mark.parametrize(
    ("day", "question", "message"),
    [
        (0, {}, "name one shift"),
        (7, {"shift": "Day"}, "outside the period"),
        (0, {"shift": "Dya"}, "unknown shift"),
        (0, {"instead_of": "Chloé"}, "does not work"),
        (0, {"instead_of": "Zed"}, "unknown employee"),
    ],
)
def test_a_wrong_question_is_refused(day, question, message):
    with pytest.raises(rostergen.InputError, match=message):
        ask(day, **question)


def test_the_next_period_is_written_once():
    made = rostergen.next_period("tiny.rdl", "roster.csv", "week2", days=14)
    assert "2027-03-08 to 2027-03-21" in str(made)
    assert "Chloé" in (made.path / "history.csv").read_text("utf-8")
    with pytest.raises(rostergen.InputError, match="overwrites nothing"):
        rostergen.next_period("tiny.rdl", "roster.csv", "week2")


def test_weights_are_learnt():
    assert rostergen.learn("tiny.rdl", "roster.csv", output="rules.csv").weights == {"nights": 67}
    assert rostergen.check("tiny.rdl", "roster.csv").cost == 67
    with pytest.raises(rostergen.InputError, match="at least one roster"):
        rostergen.learn("tiny.rdl", [])


def test_a_batch_reports_a_failed_job_beside_the_others():
    batch = rostergen.solve_batch(["tiny.rdl", ".", "absent"], "out", work_limit=1, threads=1)
    jobs = batch.as_json()["jobs"]
    assert [(job["status"], job["cost"]) for job in jobs] == [("optimal", 2.5), ("failed", None)]
    assert not batch.legal and Path(jobs[0]["file"]).is_file()


def test_a_result_is_a_frame_and_a_grid(monkeypatch):
    pytest.importorskip("pandas")
    result = rostergen.check("tiny.rdl", "roster.csv")
    assert result.to_frame().groupby("employee").size().to_dict()["Ana"] == 4
    assert result.to_frame(grid=True).loc["Ben", datetime.date(2027, 3, 5)] == "Day"
    shown = result._repr_html_()
    assert shown.count("<") == 2 and 'class="grid roster"' in html.unescape(shown)
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="needs pandas"):
        result.to_frame()
