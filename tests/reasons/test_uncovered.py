def test_an_uncovered_roster_is_never_called_legal(model, week, tmp_path):
    week["leave"] = [{"employee": name, "day": 0} for name in ("Ana", "Ben")]
    result = model.solve(week, threads=1, allow_uncovered=True)
    assert (result.status, result.legal, result.bound, result.gap) == (
        "infeasible",
        False,
        None,
        None,
    )
    assert result.conflict and len(result.assignments) == 13
    # Leaving the Night empty spares someone a third one.
    assert result.cost == 0
    uncovered = result.uncovered
    assert (uncovered.missing, uncovered.missing_bound, uncovered.cost_proven) == (1, 1, True)
    [short] = result.as_json()["uncovered"]["shortfalls"]
    assert (short["date"], short["shifts"], short["missing"]) == ("2027-03-01", ["Night"], 1)
    result.write(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "Not a legal roster" in page and short["message"] in page
    assert result.conflict.message in page


def test_no_saving_makes_up_for_a_missing_person(model, week):
    week["leave"] = [{"employee": name, "day": 0} for name in ("Ana", "Ben", "Chloé")]
    week["rules"] = [{"rule": "nights", "weight": 1000}]
    week["demand"].append({"day": 1, "shift": "Night", "min": 2})
    result = model.solve(week, threads=1, allow_uncovered=True)
    assert (result.uncovered.missing, result.cost) == (2, 1000)


def test_a_ward_with_a_roster_is_solved_as_ever(model, week):
    result = model.solve(week, threads=1, allow_uncovered=True)
    assert (result.status, result.cost, result.uncovered) == ("optimal", 2.5, None)


def test_other_hard_rules_stay_hard(model, week):
    week["staff"][0]["least"] = "60h"
    result = model.solve(week, threads=1, allow_uncovered=True)
    assert (result.status, result.assignments, result.uncovered) == ("infeasible", (), None)
    assert "even with shifts left uncovered" in result.stats["notes"][0]
