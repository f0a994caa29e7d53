"""Three people share seven days and seven nights, and the rule `nights` allows them two each."""

import threading
from pathlib import Path

import pytest

import rostergen
from rostergen.api.priorities import factors

STAFF = [{"employee": name} for name in ("Ana", "Ben", "Chloé")]


def model(*statements):
    Path("ranked.rdl").write_text(Path("tiny.rdl").read_text() + "\n".join(statements))
    return rostergen.compile("ranked.rdl")


def tables(under=1, **more):
    demand = [{"shift": shift, "min": 1, "under": under} for shift in ("Day", "Night")]
    return {"period": [{"days": 7}], "staff": STAFF, "demand": demand, **more}


def costs(result):
    return [(each.cost, each.bound) for each in result.priorities]


def test_no_later_saving_makes_up_for_an_earlier_cost(tiny):
    assert model().solve(tables(), threads=1).cost == 1  # one night is left uncovered
    result = model("priority 1: cover").solve(tables(), threads=1)
    assert (result.status, costs(result)) == ("optimal", [(0, 0), (2.5, 2.5)])
    result = model("priority 1: nights").solve(tables(under=10**9), threads=1)
    assert (result.status, costs(result)) == ("optimal", [(0, 0), (10**9, 10**9)])
    assert (result.cost, result.bound, result.gap) == (10**9, 10**9, 0)


def test_rows_have_priorities_of_their_own_and_weigh_1_without_a_weight(tiny):
    requests = [
        {"employee": "Ana", "day": "all", "shift": "off", "priority": "promised"},
        {"employee": "Ben", "day": 0, "shift": "off", "weight": 10**9},
    ]
    result = model("priority 1 promised", "priority 2: cover").solve(tables(requests=requests))
    # Ben and Chloé must work every day and can never swap, so one has five nights too many.
    assert costs(result) == [(0, 0), (0, 0), (10**9 + 12.5, 10**9 + 12.5)]
    assert [each.label for each in result.priorities] == [
        "priority 1 (promised)",
        "priority 2",
        "the rest",
    ]


def test_an_earlier_cost_is_not_traded_for_many_later_ones(tiny, monkeypatch):
    monkeypatch.setattr(factors, "_MARGIN", 0)  # so that the first multiples are too small
    requests = [
        {"employee": p["employee"], "day": "all", "shift": "off", "weight": 5} for p in STAFF
    ]
    data = tables(requests=requests)
    data["demand"].append({"day": 0, "shift": "work", "min": 4, "under": 1})
    result = model("priority 1: cover").solve(data, threads=1)
    # Day 0 lacks a fourth person whatever happens, and 15 shifts are worked against a wish.
    assert (result.status, costs(result)) == ("optimal", [(1, 1), (77.5, 77.5)])
    assert result.stats["searches"] > 2


def test_a_start_and_a_checkpoint_are_compared_in_order(tiny):
    model().solve(tables(), threads=1).write("cheap.json")
    ranked, stop = model("priority 1: cover"), threading.Event()
    ranked.solve(tables(), threads=1, checkpoint="kept.json")
    stop.set()
    result = ranked.solve(tables(), start="cheap.json", checkpoint="kept.json", stop=stop)
    assert [each.cost for each in result.priorities] == [0, 2.5]
    assert rostergen.check("ranked.rdl", "kept.json", tables()).cost == 2.5


def test_check_gives_each_cost_and_claims_no_bound(tiny):
    model().solve(tables(), threads=1).write("cheap.json")
    model("priority 3 safety: cover")
    result = rostergen.check("ranked.rdl", "cheap.json", tables())
    assert result.as_json()["priorities"] == [
        {"priority": 3, "name": "safety", "cost": 1, "bound": None, "proven": False},
        {"priority": None, "name": None, "cost": 0, "bound": None, "proven": False},
    ]
    assert [penalty.priority for penalty in result.penalties] == [3]


def test_without_a_statement_the_column_is_the_wards_own(tiny):
    requests = [{"employee": "Ana", "day": "all", "shift": "off", "priority": 1}]
    result = model().solve(tables(requests=requests), threads=1)
    assert (result.priorities, "priorities" in result.as_json()) == ((), False)
    assert "Ana" not in {shift.employee for shift in result.assignments}


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        (["priority 1: night"], "did you mean `nights`"),
        (["priority 1: nights", "priority 2: nights"], "`nights` already has priority 1"),
        (["priority 1: nights", "priority 1: cover"], "priority 1 is already on line 5"),
        (["priority 0: nights"], "from 1 to 20"),
        (["priority 1 cover"], "put a colon before `cover`"),
        (["priority 1: shifts"], "before every priority"),
    ],
)
def test_mistakes_in_a_spec(tiny, statements, message):
    with pytest.raises(rostergen.InputError, match=message):
        model(*statements)


def test_mistakes_in_a_table(tiny):
    wish = {"employee": "Ana", "day": 0, "shift": "off"}
    with pytest.raises(rostergen.InputError, match="no priority `2`; it has 1 first"):
        model("priority 1 first").solve(tables(requests=[{**wish, "priority": 2}]))
    with pytest.raises(rostergen.InputError, match=r"too large.*use `priority`"):
        model().solve(tables(requests=[{**wish, "weight": 10**12}]))


def test_what_is_left_uncovered_comes_before_every_priority(tiny):
    requests = [{"employee": "Ana", "day": "all", "shift": "off", "weight": 1}]
    data = tables(under=None, requests=requests)
    data["demand"].append({"day": 0, "shift": "work", "min": 4})
    result = model("priority 1: requests").solve(data, threads=1, allow_uncovered=True)
    # Ana works on day 0 and no other. Whoever then takes over the nights has six of them.
    assert (result.uncovered.missing, result.uncovered.cost_proven) == (1, True)
    assert [each.cost for each in result.priorities] == [1, 10]
