"""The page's edits, and that the commands see what the page shows."""

from pathlib import Path

import httpx
import pytest

import rostergen
from rostergen.data import read_tables, write_tables


def checked(data=None):
    return rostergen.check("tiny.rdl", "draft-roster.csv", data)


def broken(data=None):
    return {penalty.rule for penalty in checked(data).penalties if penalty.hard}


def test_an_edit_is_scored_saved_undone_and_redone(tab):
    tab.act("set", cells=[[0, 4]], text="d")
    assert tab.state["grid"]["cells"][0][4] == "Day" and not tab.state["legal"]
    assert broken() == {"turn", "cover"} and "turn" in tab.state["grid"]["html"]["lists"]
    tab.act("undo")
    assert tab.state["legal"] and not broken()
    tab.act("redo")
    assert broken() == {"turn", "cover"}


def test_marks_reach_the_commands_and_leave_the_tables_alone(tab, tiny):
    before = {name: Path(name).read_bytes() for name in tab.state["files"]}
    tab.act("wish", cells=[[0, 0]], shift="Day", wanted=False, weight="7")
    tab.act("rule", rule="nights", mode="", weight="4")
    assert checked().cost == 11 and not checked().warnings
    tab.act("leave", cells=[[1, 6]], kind="annual leave")
    assert broken() == {"cover"}
    tab.act("set", cells=[[1, 6]], text="Day")
    assert broken() == {"leave"}
    tab.act("clear", cells=[[1, 6], [0, 0]])
    assert checked().legal and checked().cost == 4
    assert before == {name: Path(name).read_bytes() for name in before}


def test_a_rule_that_the_tables_turn_off_can_be_turned_on(tab):
    Path("rules.csv").write_text("rule,mode\nnights,off\n")
    tab.refresh()
    tab.act("rule", rule="nights", mode="hard")
    assert broken() == {"nights"}
    tab.act("rule", rule="nights")
    assert checked().cost == 2.5


@pytest.mark.parametrize(
    ("action", "order", "message"),
    [
        ("set", {"cells": [[0, 0]], "text": "Dya"}, "unknown shift"),
        ("set", {"cells": [[0, 7]], "text": "Day"}, "choose some cells"),
        ("set", {"cells": "all"}, "wrong type"),
        ("wish", {"cells": [[0, 0]], "weight": "much"}, "much"),
        ("leave", {"cells": [[0, 0]], "paid": "long"}, "long"),
        ("rule", {"rule": "turn", "mode": "soft"}, "a weight is needed"),
        ("spec", {"text": "shift Day", "before": "another"}, "changed elsewhere"),
        ("next", {}, "publish this period first"),
        ("example", {}, "holds a ward already"),
    ],
)
def test_a_refusal_changes_nothing(tab, action, order, message):
    version = tab.state["version"]
    assert message in tab.act(action, 400, **order)["error"]
    assert tab.state["version"] == version and tab.state["undo"] is None


def test_two_tabs_cannot_overwrite_each_other(tab, tiny, open_tab):
    other = open_tab(tiny)
    tab.act("set", cells=[[0, 0]], text="Night")
    assert "another tab" in other.act("set", 409, cells=[[0, 0]], text="")["error"]
    assert other.state["grid"]["cells"][0][0] == "Night"


def test_undo_keeps_a_change_made_outside(tab):
    tab.act("set", cells=[[0, 0]], text="Night")
    draft = Path("draft-roster.csv")
    draft.write_bytes(outside := draft.read_bytes().replace(b"Ana,Night", b"Ana,"))
    tab.refresh()
    tab.act("undo", 400)
    assert draft.read_bytes() == outside


def test_marks_of_someone_who_left_are_named_and_can_be_dropped(tab):
    tab.act("pin", cells=[[1, 0], [1, 1], [0, 0]])
    tab.act("leave", cells=[[1, 2]])
    Path("staff.csv").write_text("employee\nAna\nChloé\n", "utf-8")
    assert tab.refresh()["stale_marks"]
    tab.act("drop-stale")
    assert tab.state["grid"]["marks"] == [[0, 0, "pinned", "pinned"]]
    tab.act("set", cells=[[0, 1]], text="")
    assert "Ben" in Path("replaced/1/draft-roster.csv").read_text("utf-8")


def test_a_workbook_displaces_the_tables_and_keeps_the_marks(tab, tmp_path_factory):
    tab.act("wish", cells=[[0, 0]], weight="7")
    book = tmp_path_factory.mktemp("elsewhere") / "ours.xlsx"
    write_tables({name: read_tables(".")[name] for name in ("period", "staff", "demand")}, book)
    tab.upload("ours.xlsx", book.read_bytes())
    assert Path("replaced/1/staff.csv").exists() and not Path("staff.csv").exists()
    tab.act("rule", rule="nights", mode="off")
    assert checked().cost == checked("ours.xlsx").cost == 7
    assert checked(book).cost == 2.5
    assert Path("ours.xlsx").read_bytes() == book.read_bytes()


@pytest.mark.parametrize("name", ["roster (1).csv", "March.xlsx"])
def test_a_dropped_roster_becomes_the_draft(tab, tmp_path_factory, name):
    [file] = checked().write(tmp_path_factory.mktemp("elsewhere") / name)
    tab.act("set", cells=[[0, 0]], text="")
    assert tab.upload(name, file.read_bytes())["tab"] == "roster"
    assert checked().legal and not Path(name).exists()


def test_a_workbook_displaces_one_that_cannot_be_read_but_no_other(tmp_path, open_tab):
    _, good, _ = rostergen.init(tmp_path)
    content, tables = good.read_bytes(), read_tables(good)
    write_tables({**tables, "demand": [{"shift": "Nihgt", "min": 1}]}, good)
    write_tables({"leave": []}, tmp_path / "budget.xlsx")
    tab = open_tab(tmp_path)
    assert tab.upload("new.xlsx", content)["said"].startswith(
        "new.xlsx takes the place of ward.xlsx."
    )
    assert "grid" in tab.state and (tmp_path / "budget.xlsx").exists()


def test_a_code_for_leave_marks_leave_and_is_in_the_drafts_file(tab):
    tab.upload("codes.csv", b"code,means\nAL,annual leave\n")
    tab.act("set", cells=[[0, 0], [0, 1]], texts=["AL", "Night"])
    assert [mark[:3] for mark in tab.state["grid"]["marks"]] == [[0, 0, "away"]]
    assert "Ana,AL,Night" in Path("draft-roster.csv").read_text("utf-8")


def test_a_refused_mark_leaves_no_trace_in_the_next_edit(tab):
    assert "page-edits" not in tab.act("rule", 400, rule="turn", mode="soft")["error"]
    tab.act("set", cells=[[0, 4]], text="Day")
    assert not tab.state["errors"] and broken() == {"turn", "cover"}


def test_an_error_is_shown_at_its_cell(tab):
    tab.upload("demand.csv", b"shift,min\nDay,1\nNihgt,1\n")
    excerpt = tab.state["errors"][0]["excerpt"]
    assert (excerpt["row"], excerpt["letter"], excerpt["rows"][-1]) == (3, "A", [3, ["Nihgt", "1"]])
    assert "grid" in tab.act("undo")["state"]


def test_mistakes_in_the_spec_have_their_place_and_are_not_saved(tab):
    before = tab.state["spec"]
    text = before + "rule more: count Nihgt <= 1\n"
    [mistake] = tab.act("mistakes", text=text)["mistakes"]
    assert (mistake["line"], mistake["column"]) == (5, 18)
    tab.act("spec", 400, text=text, before=before)
    tab.act("spec", text=text.replace("Nihgt", "Night"), before=before)
    assert broken() == {"more"}


def test_versions_are_kept_and_the_next_period_follows_the_last(tab):
    tab.act("publish")
    tab.act("set", cells=[[1, 6]], text="")
    assert tab.state["unpublished"] == 1
    assert "breaks hard rules" in tab.act("publish", 400)["error"]
    assert "differs from version 1" in tab.act("next", 400)["error"]
    tab.act("restore", number=1)
    tab.act("rule", rule="nights", mode="off")
    tab.act("pin", cells=[[0, 0]])
    tab.act("publish")
    assert [each["number"] for each in tab.state["published"]] == [2, 1]
    assert len(list(Path("published/2/calendars").glob("**/*.ics"))) >= 3
    assert tab.act("next")["opened"] == tab.refresh()["period"] == "2027-03-08"
    assert "7 days of history" in " ".join(tab.state["read"]) and not tab.state["grid"]["marks"]
    assert tab.state["rules"][1]["mode"] == "off"


def test_a_rota_is_shown_and_goes_on_in_the_next_period(tab):
    before = tab.state["spec"]
    tab.act("spec", text=before + "rule line: rotate over 3 weeks\n", before=before)
    assert "3 weeks" in tab.state["grid"]["html"]["rotas"]
    tab.act("publish", despite_breaches=True)
    tab.act("next")
    second_week = rostergen.read_sheets("periods/2027-03-08/rotas.csv")[""][3]
    assert second_week[1:4] == ["2", "Night", "Night"] and second_week[-1] == "Ana"


def test_a_kill_loses_no_accepted_edit(tiny, serve):
    process, address = serve(tiny)
    site = address.partition("/?")[0]
    with httpx.Client(base_url=site, headers={"Origin": site}, trust_env=False) as client:
        client.get(address)
        version = client.get("/api/state").json()["version"]
        order = {"cells": [[2, 3]], "text": "Night"}
        assert client.post("/api/set", params={"version": version}, json=order).status_code == 200
    process.kill()
    assert [(a.employee, a.day, a.shift) for a in checked().assignments] == [("Chloé", 3, "Night")]
