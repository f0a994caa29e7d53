"""Warnings about rules that hardly say what their author meant."""

import pytest

from tests.score.wards import ward_and_roster


def warnings(body, about, **tables):
    ward, _ = ward_and_roster(f"rule r: {body}", "E" * 7, **tables)
    return [notice.message for notice in ward.warnings if notice.kind == about]


@pytest.mark.parametrize(
    ("named", "listed", "advice"),
    [
        ("stdy", "study", "did you mean `study`?"),
        ("study", "", "give leave a column `kind`"),
        ("study", "annual", None),
        ("AL", "Annual leave", None),
    ],
)
def test_a_kind_of_leave_that_nothing_matches(named, listed, advice):
    leave = [{"employee": "A", "day": 1, "kind": listed}]
    found = warnings(f"count {named} leave <= 1", "leave_kind", leave=leave)
    assert found == ([f"no leave is of the kind `{named}`; {advice}"] if advice else [])


def test_soft_weekends_in_a_window_that_moves_daily():
    body = "count weekends worked in any 4 {} <= 2"
    (found,) = warnings(body.format("weeks") + " costs 10 each", "daily_window")
    assert "`in any 4 weekends`" in found
    assert not warnings(body.format("weeks"), "daily_window")
    assert not warnings(body.format("weekends") + " costs 10 each", "daily_window")
