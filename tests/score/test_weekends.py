import pytest

from tests.score.wards import cost


@pytest.mark.parametrize(
    ("body", "line", "expected"),
    [
        ("complete weekends", ".EL", 0),
        ("complete weekends", "..L", 1),
        ("complete weekends", ".E", 0),
        ("complete weekends (Fri to Sun)", "E.E", 16),
        ("complete weekends (Fri to Sun)", "E.", 1),
        ("identical weekends", "LEE", 0),
        ("identical weekends", ".E.", 1),
        ("identical weekends (Fri to Sun)", "EEL", 9),
    ],
)
def test_a_weekends_misses_add_up_to_one(body, line, expected):
    rule = f"rule r: {body} costs 1 each squared"
    assert cost(rule, line, period={"first_weekday": "Fri"}) == expected


def test_a_weekend_is_judged_only_if_it_ends_in_the_period():
    rule = "rule r: complete weekends costs 1 each"
    assert cost(rule, "E|.", period={"first_weekday": "Sun"}) == 1
    assert cost(rule, "E", period={"first_weekday": "Sun"}) == 0
    assert cost(rule, "E.|.") == 0
