import json
from fractions import Fraction

import numpy as np

from rostergen.data.roster import read_roster
from rostergen.report import as_json, write_report
from tests.report.wards import UNTIMED_SPEC, make_report, split_week, week, without_roster


def test_has_the_promised_keys():
    found = as_json(week(bound=Fraction(50)))
    released = ["format", "status", "cost", "bound", "assignments", "penalties"]
    assert list(found) == [*released, "read", "warnings", "stats"]
    assert [found[key] for key in list(found)[:4]] == [1, "feasible", 57, 50]
    assert len(found["assignments"]) == 6
    assert found["assignments"][0] == {
        "employee": "Ana",
        "day": 0,
        "date": "2027-03-22",
        "shift": "Early",
        "role": None,
        "tasks": [],
    }


def test_penalties_name_people_and_add_up():
    penalties = {penalty["rule"]: penalty for penalty in as_json(week())["penalties"]}
    assert {rule: each["cost"] for rule, each in penalties.items()} == {
        "cover": 30,
        "nights": 20,
        "hours": 4,
        "requests": 3,
    }
    assert (penalties["nights"]["employee"], penalties["nights"]["days"]) == ("Ana", [4, 5])
    assert penalties["cover"]["employee"] is None


def test_whole_costs_are_ints_and_others_are_not_rounded():
    assert '"cost": 57, "bound": 50,' in json.dumps(as_json(week(bound=50.0)))
    assert as_json(week(bound=Fraction(101, 2)))["bound"] == 50.5


def test_stats_become_strict_json():
    stats = {"trace": [(0.5, None, Fraction(7, 2))], "root_bound": -np.inf, "rounds": np.int64(3)}
    text = json.dumps(as_json(week(stats=stats))["stats"], allow_nan=False)
    assert json.loads(text) == {"trace": [[0.5, None, 3.5]], "root_bound": None, "rounds": 3}


def test_without_a_roster():
    found = as_json(without_roster("unknown", bound=12))
    assert (found["cost"], found["bound"]) == (None, 12)
    assert found["assignments"] == found["penalties"] == []


def test_without_dates():
    found = as_json(make_report({"A": ". D"}, UNTIMED_SPEC, period={}))
    assert [(each["day"], each["date"]) for each in found["assignments"]] == [(1, None)]


def test_reads_back_with_roles(tmp_path):
    report = split_week()
    [path] = write_report(report, tmp_path / "roster.json")
    assert read_roster(report.ward, path) == report.roster
