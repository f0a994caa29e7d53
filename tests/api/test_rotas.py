"""A rota's life: designed, shown, checked, kept, and followed with leave."""

import json
from itertools import groupby

import openpyxl
import pytest

import rostergen
from rostergen.errors import InputError
from tests.support import rotas

FOUR = ["a1", "a2", "a3", "a4"]
RULES = {"block": "", "pause": "", "rest": "", "free": ""}
DEMAND = [{"shift": "D", "min": 1}, {"shift": "N", "min": 1, "max": 1}]
QUICK = {"threads": 1, "work_limit": 5}


def tables(people=FOUR, rules=RULES, demand=DEMAND, days=14, **more):
    return rotas.tables(people, rules, demand, days) | more


def lines(result, days=14):
    found = {}
    for each in result.assignments:
        found.setdefault(each.employee, [None] * days)[each.day] = each.shift
    return found


def rota_of(result):
    (rota,) = result.as_json()["rotas"]
    return rota


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("rota")


@pytest.fixture(scope="module")
def model(folder):
    return rotas.compiled(folder, "rotate by staff.team costs 10 each")


@pytest.fixture(scope="module")
def designed(model, folder):
    result = model.solve(tables(), **QUICK)
    for suffix in "json", "xlsx", "csv", "html":
        result.write(folder / f"first.{suffix}")
    return result


def test_everyone_works_the_line_a_week_further_on(designed):
    weeks = rota_of(designed)["weeks"]
    line = [day for week in weeks for day in week]
    assert (designed.status, len(weeks)) == ("optimal", 4)
    assert lines(designed) == {f"P{n}": (line * 2)[7 * n : 7 * n + 14] for n in range(4)}
    first = next(day for day in range(28) if line[day] and not line[day - 1])
    for works, run in groupby(line[first:] + line[:first], bool):
        assert 2 <= len(list(run)) <= (5 if works else 3)


def test_the_workbook_and_the_page_show_the_line(designed, folder):
    rows = list(openpyxl.load_workbook(folder / "first.xlsx")["Rotas"].values)[3:]
    assert [list(row[2:9]) for row in rows] == rota_of(designed)["weeks"]
    assert "Rota first: 4 weeks for 4 people" in (folder / "first.html").read_text()


@pytest.mark.parametrize("suffix", ["json", "xlsx", "csv"])
def test_a_stored_result_is_checked_with_its_rota(designed, folder, suffix):
    result = rostergen.check(folder / "rotas.rdl", folder / f"first.{suffix}", tables())
    assert result.legal and result.warnings == designed.warnings
    assert rota_of(result) == rota_of(designed)


def test_check_finds_what_only_the_join_breaks(folder, model, tmp_path):
    roster = tmp_path / "roster.csv"
    roster.write_text("employee,0,1,2,3,4,5,6\nP0,D,D,D,,,D,D\nP1,D,D,,,D,D,D\n")
    found = tables(["a1", "a2"], {"block": ""}, [], 7)
    (breach,) = rostergen.check(folder / "rotas.rdl", roster, found).penalties
    assert breach.message == "on `first`, from Fri of week 2: 6 days in a row, at most 5"


def test_check_reads_the_stored_line_and_not_only_the_shifts(designed, folder, tmp_path):
    stored = designed.as_json()
    stored["rotas"][0]["weeks"][0] = ["N"] * 7
    (tmp_path / "edited.json").write_text(json.dumps(stored))
    result = rostergen.check(folder / "rotas.rdl", tmp_path / "edited.json", tables())
    assert not result.legal and {"block", "first"} <= {each.rule for each in result.penalties}


def test_explain_and_a_draft_read_the_stored_line(model, folder, tmp_path):
    """The only person departs from the line on Monday, so the shifts alone show another line."""
    found, file = tables(["a1"], {}, [], 7), tmp_path / "departing.json"
    rota = {"rule": "first", "weeks": [["D", *[None] * 6]]}
    file.write_text(json.dumps({"assignments": [], "rotas": [rota]}))
    assert model.explain(file, "P0", 0, "D", data=found, **QUICK).extra_cost == -10

    draft = rostergen.Draft(folder / "rotas.rdl", found).with_roster(file)
    other = rostergen.Draft(folder / "rotas.rdl", found | {"leave": [{"employee": "P0", "day": 3}]})
    assert other.with_roster(draft).result.cost == other.with_roster(draft.result).result.cost == 10
    assert draft.with_cells({("P0", 1): "N"}).result.cost == 20


def test_a_lock_leaves_the_cost_of_the_turns_totals(model, folder, tmp_path):
    found = tables(["a1"], {"free": 7}, [{"day": "Sat", "shift": "D", "min": 1}], 7)
    design = model.solve(found, **QUICK)
    found["locked"] = [{"employee": "P0", "day": 5, "shift": "D"}]
    for suffix in "json", "csv":
        design.write(file := tmp_path / f"design.{suffix}")
        checked = rostergen.check(folder / "rotas.rdl", file, found)
        assert (checked.legal, checked.cost, design.cost) == (True, 7, 7)
    solved = model.solve(found, **QUICK)
    assert (solved.status, solved.cost) == ("feasible", 7)
    assert model.repair(file, 1, data=found, **QUICK).result.cost == 7
    shift = "off" if lines(design, 7)["P0"][2] else "D"
    granted = model.explain(file, "P0", 2, shift, data=found, **QUICK)
    assert (granted.extra_cost, granted.result.cost, granted.proven) == (10, 17, True)


def test_a_rota_that_nobody_is_on_is_named(model):
    notes = model.solve(tables(["a1"], {}, [], 7), **QUICK).stats["notes"]
    assert [note.partition(":")[0] for note in notes] == ["nobody is on the rota `second`"]


def test_teams_that_are_numbered_in_a_text_column_start_in_order(tmp_path):
    (spec := tmp_path / "teams.rdl").write_text(
        "shift D\nstaff team: text\nrule line: rotate by staff.team\n"
    )
    staff = [{"employee": f"P{team}", "team": team} for team in ("10", "2", "1")]
    weeks = [{"week": f"Week {n}", **dict.fromkeys(rotas.WEEKDAYS, "")} for n in (1, 2, 3)]
    found = {"period": [{"days": 7}], "staff": staff, "demand": DEMAND[:1], "rotas": weeks}
    assert rota_of(rostergen.Draft(spec, found).result)["employees"] == [["P1"], ["P2"], ["P10"]]


def test_a_kept_rota_goes_on_and_is_repaired(designed, model, folder, tmp_path):
    data = tmp_path / "next"
    rostergen.next_period(folder / "rotas.rdl", folder / "first.csv", data, tables())
    following = model.solve(data, **QUICK)
    assert rota_of(following)["weeks"] == rota_of(designed)["weeks"]
    assert lines(following) == {f"P{n}": lines(designed)[f"P{(n + 2) % 4}"] for n in range(4)}

    following.write(tmp_path / "second.json")
    night = next(each for each in following.assignments if each.shift == "N" and each.day > 7)
    (data / "leave.csv").write_text(f"employee,day\n{night.employee},{night.day}\n")
    (data / "rules.csv").write_text("rule,mode\n" + "".join(f"{n},off\n" for n in rotas.RULES))
    mended = model.repair(tmp_path / "second.json", 1, data=data, **QUICK).result
    covered = [each for each in mended.assignments if (each.day, each.shift) == (night.day, "N")]
    assert mended.legal and [each.employee for each in covered] != [night.employee]
    assert {each.rule for each in mended.penalties} == {"first"}


def test_leave_does_not_bend_the_design_and_someone_else_fills_in(model):
    leave = [{"employee": "P0", "from": 0, "to": 6}]
    demand = [{"shift": "D", "min": 1, "max": 1}]
    found = tables(["a1", "-1"], {}, demand, 7, leave=leave)
    found["requests"] = [{"employee": "P1", "day": "all", "shift": "off", "weight": 1}]
    result = model.solve(found, **QUICK)
    assert rota_of(result)["weeks"] == [["D"] * 7]
    assert lines(result, 7) == {"P1": ["D"] * 7}
    assert (result.status, result.cost, result.bound) == ("feasible", 7, None)
    assert "without leave" in result.stats["notes"][-1]


def test_a_period_that_cannot_follow_the_rota_is_not_called_infeasible(tmp_path):
    requests = [{"employee": "P0", "day": 0, "shift": "N"}]
    found = tables(["a1"], {}, [{"shift": "N", "ideal": 0, "over_ideal": 1}], 7, requests=requests)
    result = rotas.compiled(tmp_path).solve(found, **QUICK)
    assert result.status == "unknown"
    assert {cause.rule for cause in result.conflict.causes} == {"first", "requests"}


def test_the_fewest_weeks(tmp_path):
    """With at most 4 shifts a week, three weeks cannot hold the 14 that are needed."""
    model = rotas.compiled(tmp_path, "rotate over the fewest weeks")
    found = tables([f"a{n}" for n in range(6)], {"week": ""}, days=7)
    result = model.solve(found, **QUICK)
    rota = rota_of(result)
    assert (result.status, len(rota["weeks"]), rota["spare"]) == ("optimal", 4, ["P4", "P5"])
    assert set(lines(result, 7)) == {"P0", "P1", "P2", "P3"}


def test_too_few_people_are_told_how_many_would_do(tmp_path):
    model = rotas.compiled(tmp_path, "rotate by staff.team over the fewest weeks")
    result = model.solve(tables(["a1", "a2"], {"week": ""}, days=7), **QUICK)
    assert result.status == "infeasible"
    assert result.conflict.message.endswith("With 4 people on it, a rota of 4 weeks exists.")


def test_someone_who_is_excused_for_a_period_keeps_their_place(model, folder, tmp_path):
    week = {"rule": "first", **dict.fromkeys(rotas.WEEKDAYS, "")}
    rows = [week | {"week": n + 1, "employees": f"P{n}"} for n in range(2)]
    found = tables(["a1", "a2"], {}, [], 7, rotas=rows)
    found["rules"].append({"rule": "first", "employee": "P1", "mode": "off"})
    (tmp_path / "roster.csv").write_text("employee,day,shift\n")
    rostergen.next_period(folder / "rotas.rdl", tmp_path / "roster.csv", tmp_path / "next", found)
    kept = (tmp_path / "next" / "rotas.csv").read_text().split()
    assert kept[1:] == ["first,1,,,,,,,,P1", "first,2,,,,,,,,P0"]


def test_priorities_rank_the_costs_of_a_line(tmp_path):
    model = rotas.compiled(tmp_path, more="priority 1: free\n")
    demand = [{"day": "weekend", "shift": "D", "min": 1, "under": 100}]
    result = model.solve(tables(["a1"], {"free": 1}, demand, 7), **QUICK)
    assert (result.status, [each.cost for each in result.priorities]) == ("optimal", [0, 200])


@pytest.mark.parametrize(
    ("people", "rules", "demand", "message"),
    [
        (1, {}, DEMAND, "has 1 Monday, but the demand needs a shift on 2"),
        (3, {"week": ""}, DEMAND, "at most 12 days of work under `week`, but the demand needs 14"),
        (2, {"free": ""}, DEMAND, "at most 1 weekend under `free`, but the demand needs it on 2"),
        (5, {"block": "", "pause": ""}, [{"shift": "D", "min": 4}], "but the two take turns"),
        (
            2,
            {"block": ""},
            [
                {"day": "Mon, Wed", "shift": "work", "max": 0},
                {"day": "Tue", "shift": "D", "min": 1},
            ],
            "makes 1 run of work begin on Tuesday",
        ),
    ],
)
def test_counting_says_why_there_is_no_rota(model, people, rules, demand, message):
    result = model.solve(tables([f"a{n}" for n in range(people)], rules, demand), **QUICK)
    assert (result.status, result.conflict.counted) == ("infeasible", True)
    assert message in result.conflict.message


def test_a_conflict_names_just_what_is_needed(model):
    demand = [{"day": 2, "shift": "N", "min": 1}, {"day": 11, "shift": "D", "min": 1}]
    rules = {"recover": "", "whole": "", "free": ""}
    conflict = model.solve(tables(["a1"], rules, demand), threads=1, work_limit=100).conflict
    assert conflict.minimal
    assert [cause.rule for cause in conflict.causes] == ["cover", "cover", "first", "recover"]


def test_a_kept_line_that_breaks_a_hard_rule_allows_no_roster(model, tmp_path):
    week = dict.fromkeys(rotas.WEEKDAYS, "D") | {"rule": "first", "week": 1}
    found = tables(["a1"], {"free": ""}, [], 7, rotas=[week])
    result = model.solve(found, **QUICK)
    assert result.status == "infeasible" and "itself breaks `free`" in result.conflict.message
    (file := tmp_path / "roster.csv").write_text("employee,0,1,2,3,4,5,6\nP0,D,D,D,D,D,D,D\n")
    repaired = model.repair(file, 1, data=found, **QUICK).result
    assert not repaired.legal and "The line breaks hard rules" in repaired.html_parts()["rotas"]


@pytest.mark.parametrize(
    ("people", "days", "more", "message"),
    [
        (FOUR, 5, {}, "at least 7 days"),
        (["a1", "a1", "a2"], 7, {}, "at least 14 days"),
        (
            FOUR,
            7,
            {"rules": [{"rule": "rest", "employee": "P2", "mode": "off"}]},
            "P0 and P2 one line, but `rest`",
        ),
    ],
)
def test_what_cannot_be_designed_is_refused(model, people, days, more, message):
    with pytest.raises(InputError, match=message):
        model.solve(tables(people, {}, DEMAND, days) | more, **QUICK)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([{"week": 1}, {"week": 3}], "no row for week 2"),
        ([{"week": 1}, {"week": 1}], "already has a row for this week"),
        ([{"week": 1, "Tue": "Dya"}], "unknown shift"),
        ([{"week": 1, "employees": "P0"}, {"week": 2}], "`P1` is on the rota `first`, but starts"),
        ([{"week": 1, "employees": "P0"}, {"week": 2, "employees": "P0"}], "on another week"),
        ([{"week": 1}, {"week": "spare", "Mon": "D"}], "spare have no shifts"),
    ],
)
def test_a_faulty_table_is_refused(model, rows, message):
    rows = [{"rule": "first", **dict.fromkeys(rotas.WEEKDAYS, ""), **row} for row in rows]
    with pytest.raises(InputError, match=message):
        model.solve(tables(["a1", "a2"], rotas=rows), **QUICK)
