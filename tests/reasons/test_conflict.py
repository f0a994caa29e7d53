import threading
import time

import pytest

from rostergen.reasons.conflict import counted_conflict, is_ruled_out, searched_conflict
from rostergen.reasons.solver import Solver


def message(model, tables):
    return counted_conflict(model._ward(tables)).message


def test_a_ward_with_a_roster_has_no_conflict(model, week, solver_of):
    assert counted_conflict(model._ward(week)) is None
    assert not is_ruled_out(model._ward(week), solver_of(model._compiled))
    result = model.solve(week, threads=1)
    assert result.conflict is None and "conflict" not in result.as_json()


def test_too_few_with_a_skill(model, week):
    week["demand"].append({"day": "Wed, Fri", "shift": "Night", "skill": "senior", "min": 1})
    week["leave"] = [{"employee": name, "day": "2..4"} for name in ("Ben", "Ana")]
    week["demand"].pop(0)
    result = model.solve(week, threads=1)
    assert (result.status, result.cost, result.bound) == ("infeasible", None, None)
    assert str(result.conflict).splitlines() == [
        "Wed 3 Mar: Night needs 1 person with the skill senior, but none is available."
        " The numbers also fail on Fri 5 Mar.",
        "  table demand, row 2: Night needs 1 person with the skill senior on Wed 3 Mar",
        "  table leave, row 2: Ana has leave on Wed 3 Mar",
        "  table leave, row 1: Ben has leave on Wed 3 Mar",
    ]
    listed = result.as_json()["conflict"]
    assert listed["counted"] and listed["causes"][1] == {
        "rule": "leave",
        "place": "table leave, row 2",
        "employees": ["Ana"],
        "days": [2],
        "message": "Ana has leave on Wed 3 Mar",
    }


def test_the_shifts_of_a_day_add_up(model, week):
    week["leave"] = [{"employee": name, "day": 0} for name in ("Ana", "Ben")]
    assert message(model, week) == (
        "Mon 1 Mar: Day needs 1 person and Night needs 1 person, 2 in all, but 1 is available."
    )


def test_a_minimum_above_a_maximum(model, week):
    week["demand"].append({"day": 0, "shift": "Day", "skill": "senior", "min": 2})
    assert message(model, week).endswith("skill senior, but Day takes at most 1 person.")


def test_more_locked_than_a_maximum(model, week):
    week["locked"] = [{"employee": name, "day": 0, "shift": "Day"} for name in ("Ana", "Ben")]
    assert message(model, week) == "Mon 1 Mar: Day takes at most 1 person, but 2 must work it."


def test_leave_against_a_contract_counts_its_pay(model, week):
    week["staff"][0]["least"] = "48h"
    week["leave"] = [{"employee": "Ana", "day": "0..2", "paid": "4h"}]
    assert message(model, week) == (
        "Ana: `contract` needs at least 48h, but with leave it comes to at most 44h."
    )


def test_locked_days_against_a_contract(model, week):
    week["staff"][0]["most"] = "10h"
    week["locked"] = [{"employee": "Ana", "day": day, "shift": "Day"} for day in (0, 2)]
    assert message(model, week) == (
        "Ana: `contract` allows at most 10h, but with the locked days it comes to at least 16h."
    )


@pytest.mark.parametrize(
    ("column", "hours", "expected"),
    [
        ("most", "36h", "needs 108h30 from the staff, but under `contract` they can give 108h."),
        ("least", "37h", "the staff must work 111h, but the demand has room for 108h30."),
    ],
)
def test_all_contracts_against_all_demand(model, week, column, hours, expected):
    for person in week["staff"]:
        person[column] = hours
    assert message(model, week).endswith(expected)


def test_a_total_that_other_rules_hold_down_is_exact_to_the_minute(model, week):
    # Five days can be worked. With a Night among them they would miss by as many started hours.
    week["staff"][0]["least"] = "47h15"
    week["leave"] = [{"employee": "Ana", "day": 0}]
    conflict = model.solve(week, threads=1).conflict
    assert conflict.message == (
        "Ana: `contract` needs at least 47h15, but with leave and `block` it comes to at most 40h."
    )
    assert conflict.counted and conflict.minimal
    assert [cause.place.split("/")[-1] for cause in conflict.causes] == [
        "week.rdl:6",
        "week.rdl:7",
        "table leave, row 1",
    ]


@pytest.fixture
def night_then_day(week):
    week["demand"] += [
        {"day": day, "shift": shift, "skill": "senior", "min": 1}
        for day, shift in ((2, "Night"), (3, "Day"))
    ]
    week["leave"] = [{"employee": "Ben", "day": "2..3"}]
    return week


def test_a_conflict_across_days(model, night_then_day):
    conflict = model.solve(night_then_day, threads=1).conflict
    assert conflict.minimal and not conflict.counted
    assert [(cause.rule, cause.employees, cause.days) for cause in conflict.causes] == [
        ("cover", (), (2,)),
        ("cover", (), (3,)),
        ("turn", ("Ana",), ()),
        ("leave", ("Ben",), (2, 3)),
    ]


def test_without_time_the_conflict_is_everything_and_says_so(model, night_then_day):
    conflict = searched_conflict(model._ward(night_then_day), Solver(None, time.monotonic()))
    assert {cause.rule for cause in conflict.causes} == {"cover", "turn", "block", "leave"}
    assert not conflict.minimal and "time ran out" in str(conflict)


def test_reasons_leave_the_callers_stop_alone(model, night_then_day):
    stop = threading.Event()
    assert model.solve(night_then_day, threads=1, stop=stop).conflict
    assert not stop.is_set()


def test_history_is_named_when_it_plays_a_part(model, week):
    week["history"] = [{"employee": "Ana", "day": -1, "shift": "Night"}]
    week["locked"] = [{"employee": "Ana", "day": 0, "shift": "Day"}]
    conflict = model.solve(week, threads=1).conflict
    assert conflict.message.startswith("Ana: what was worked before the period leaves no way")
    assert "--excuse-history" in conflict.causes[-1].message
    assert [cause.rule for cause in conflict.causes] == ["turn", "locked", "history"]


def test_paid_leave_that_passes_a_maximum_is_named_with_its_sum(model, week):
    week["staff"][0]["most"] = "40h"
    week["leave"] = [{"employee": "Ana", "day": "all", "paid": "7h30"}]
    lines = str(counted_conflict(model._ward(week))).splitlines()
    assert lines[0].endswith("at most 40h, but with paid leave it comes to at least 52h30.")
    assert lines[2:] == [
        "  table leave, row 1: Ana has leave on 1 Mar to 7 Mar, which pays 7 days x 7h30 = 52h30;"
        " to pay for working days only, name them in a column `day`, as in Mon-Fri"
    ]


def test_a_searched_conflict_names_the_paid_leave_that_it_needs(model, week):
    # No number of shifts brings 3h of leave to exactly 16h.
    week["staff"][0] |= {"least": "16h", "most": "16h"}
    week["leave"] = [{"employee": "Ana", "day": 0, "paid": "3h"}]
    causes = model.solve(week, threads=1).conflict.causes
    assert "Ana has leave on Mon 1 Mar, which pays 1 day x 3h = 3h" in [c.message for c in causes]
