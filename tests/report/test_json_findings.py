from rostergen.report import as_json
from tests.report.wards import apron, crews, week, workshop


def test_an_ordinary_ward_gains_no_key():
    assert list(as_json(week()))[-5:] == ["assignments", "penalties", "read", "warnings", "stats"]


def test_breaks_tasks_and_optional_staff():
    found = as_json(workshop())
    assert [(each["breaks"], each["tasks"]) for each in found["assignments"]] == [
        (["12:30"], ["Stock", "Lift"]),
        ([], ["Oil"]),
    ]
    lift, audit = found["unplaced_tasks"]
    assert (lift["task"], lift["people"], lift["missing"]) == ("Lift", 2, 1)
    assert (audit["date"], audit["start"], audit["end"]) == ("2027-03-23", "17:00", "18:00")
    assert found["optional_staff"] == {"used": ["Ben"], "unused": ["Di"]}


def test_workload():
    (curve,) = as_json(apron())["workload"]
    assert (curve["uncovered_hours"], curve["uncovered_robustness_hours"]) == (1.5, 5)
    assert curve["efficiency"] == 14.5 / 37.5
    assert [day["on_duty_hours"] for day in curve["days"]] == [22.5, 15]


def test_groups_and_lines():
    found = as_json(crews())
    assert found["groups"][2] == {"rule": "cycle", "group": 3, "count": 1, "employees": ["Cy"]}
    assert found["lines"][0] == {"count": 2, "employees": ["Ana", "Ben"]}
    assert len(found["lines"]) == 3
