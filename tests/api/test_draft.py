"""What a program needs in order to let someone edit a roster."""

import datetime
import pickle
from pathlib import Path

import pytest

import rostergen
from rostergen.data import write_tables
from tests.api.test_planning import ROSTER
from tests.support import shop


@pytest.fixture
def draft(tiny):
    Path("roster.csv").write_text(ROSTER, "utf-8")
    return rostergen.Draft("tiny.rdl").with_roster("roster.csv")


def test_an_edit_is_scored_as_check_scores_it_and_leaves_the_draft_alone(draft):
    edited = draft.with_cells({("ana", datetime.date(2027, 3, 5)): "d", ("Ben", "2 Mar"): ""})
    assert (edited.cells["Ana"][4], edited.cells["Ben"][1]) == ("Day", "")
    edited.result.write("edited.csv")
    assert edited.result.penalties == rostergen.check("tiny.rdl", "edited.csv").penalties
    assert {penalty.rule for penalty in edited.result.penalties} == {"turn", "cover", "nights"}
    assert draft.result.legal and draft.cells["Ana"][4] == ""


@pytest.mark.parametrize(
    ("cell", "text", "message"),
    [
        (("Ana", 1), "Dya", "^Ana, Tue 2 Mar: unknown shift"),
        (("Anna", 1), "Day", "did you mean `Ana`"),
        (("Ana", -1), "Day", "outside the period"),
    ],
)
def test_a_bad_edit_is_named(draft, cell, text, message):
    with pytest.raises(rostergen.InputError, match=message):
        draft.with_cells({cell: text})


def test_a_roster_is_carried_to_changed_tables_by_name(draft):
    Path("staff.csv").write_text("employee\nDev\nChloé\nBen\nAna\n", "utf-8")
    moved = rostergen.Draft("tiny.rdl").with_roster(pickle.loads(pickle.dumps(draft.result)))
    assert moved.cells == {**draft.cells, "Dev": ("",) * 7}

    Path("staff.csv").write_text("employee\nAna\nBen\n")
    [note] = rostergen.Draft("tiny.rdl").with_roster("roster.csv").left_out
    assert note.startswith("Chloé is not in the staff table")


@pytest.mark.parametrize(
    ("table", "text"),
    [
        ("requests", "employee,day,shift,weight\nBen,0,off,4\n"),
        ("rules", "rule,weight\nnights,6.5\n"),
    ],
)
def test_no_score_outlives_a_change_in_the_tables(draft, table, text):
    assert draft.result.cost == 2.5
    Path(f"{table}.csv").write_text(text)
    assert rostergen.Draft("tiny.rdl").with_roster(draft).result.cost == 6.5


def test_the_ward_as_plain_data(tiny):
    Path("requests.csv").write_text("employee,day,shift,wanted,weight\nBen,2,Night,no,2.5\n")
    Path("rules.csv").write_text("rule,mode,weight\nturn,soft,7\n")
    Path("codes.csv").write_text("code,means\nAL,annual leave\n")
    draft = rostergen.Draft("tiny.rdl")
    ward = draft.describe()
    assert (ward["period"], ward["employees"]) == ("1 to 7 March 2027", ["Ana", "Ben", "Chloé"])
    assert ward["days"][1] == {"date": "2027-03-02", "label": "Tue 2 Mar"}
    assert ward["shifts"][1] == {"name": "Night", "code": "N", "flexible": False}
    assert ward["leave_codes"] == {"AL": "annual leave"}
    assert list(ward["rules"][0].values()) == ["turn", "never Night then Day", "hard", "soft", 7]
    [wish] = (list(request.values()) for request in ward["requests"])
    assert wish == ["requests", "Ben", [2], "Night", False, 2.5, "requests.csv, row 2"]
    assert list(map(draft.means_leave, ["al", "sick", "Day", ""])) == [True, True, False, False]


def test_times_alone_get_a_break_and_activities(tmp_path):
    (spec := tmp_path / "shop.rdl").write_text(shop.SPEC)
    tables = {name: shop.rows(text) for name, text in shop.TABLES.items()}
    draft = rostergen.Draft(spec, tables).with_cells({("Chloé", 0): "8-14:30"})
    assert draft.bare_cells["Chloé"][0] == "Flex 08:00-14:30"
    [shift] = draft.result.assignments
    assert (shift.start.seconds, shift.end.seconds, len(shift.breaks)) == (8 * 3600, 52200, 1)
    assert {name for name, *_ in shift.activities} == {"Stock"}  # she cannot work a till
    assert (shift.activities[0][1], shift.activities[-1][2]) == (shift.start, shift.end)


def test_the_reports_parts_hold_users_text_as_text(tiny):
    Path("staff.csv").write_text("employee\n<b>Ana\n")
    parts = rostergen.Draft("tiny.rdl").result.html_parts()
    assert parts["verdict"] == "Not a legal roster" and ".grid" in parts["style"]
    assert all("&lt;b&gt;Ana" in parts[name] for name in ("grid", "lists"))


def test_a_spec_and_a_workbook_can_be_looked_at_by_themselves(tmp_path):
    spec, workbook, _ = rostergen.init(tmp_path)
    rostergen.check_spec(spec.read_text("utf-8"))
    with pytest.raises(rostergen.InputError, match=r"^typed:2:15: "):
        rostergen.check_spec("shift Day\nrule r: count Dya <= 1", "typed")
    assert rostergen.read_sheets(workbook)["staff"][2][:2] == ["Ana", "full"]
    write_tables({"staff": [{"employee": "Ben"}]}, tmp_path / "tables")
    assert rostergen.read_sheets(tmp_path / "tables/staff.csv") == {
        "": {1: ["employee"], 2: ["Ben"]}
    }
