import pytest

from tests.score.wards import cost


@pytest.mark.parametrize(
    ("body", "line", "expected"),
    [
        ("rest between shifts >= 11h", "LE", None),
        ("rest between shifts >= 11h costs 1 each", "LELE", 6),
        ("rest between shifts >= 11h costs 1 each", "LEL|E", 3),
        ("rest between shifts >= 40h costs 1 each", "L.E", 8),
        ("after N, rest >= 48h costs 1 each", "NN.E", 24),
        ("after 2 or more N, rest >= 48h costs 1 each", "N.E", 0),
        ("after N, rest >= 48h costs 1 each", "N.|E", 24),
        ("before N, rest >= 24h costs 1 each", "LN.E", 1),
        ("longest rest per week >= 35h costs 1 each", "EEEEEE.", 2),
        ("longest rest per week >= 35h costs 1 each", "EEEEEE", 0),
        ("longest rest per week >= 35h costs 1 each", ".EEEEEE", 4),
        ("longest rest per week >= 35h costs 1 each", "N|.EEEEEE", 11),
    ],
)
def test_rest(body, line, expected):
    assert cost(f"rule r: {body}", line) == expected


def test_rest_between_the_shifts_of_one_day():
    assert cost("allow 2 shifts a day\nrule r: rest between shifts >= 9h costs 1 each", "E+N") == 2


def test_rest_is_shorter_when_the_clocks_go_forward():
    rules = 'timezone "Europe/Copenhagen"\nrule r: rest between shifts >= 16h costs 1 each'
    assert cost(rules, "EEE", period={"start": "2027-03-27"}) == 1


def test_a_week_with_unknown_days_has_no_longest_rest():
    rule, tuesday = "rule r: longest rest per week >= 35h", {"first_weekday": "Tue"}
    assert cost(rule, "EEEEEE", period=tuesday) == 0
    assert cost(rule, "E|EEEEEE", period=tuesday) is None
