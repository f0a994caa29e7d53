import pytest

from tests.score.wards import carry, changing, cost


@pytest.mark.parametrize(
    ("body", "line", "expected"),
    [
        ("run of work <= 2", "EEE.", None),
        ("run of work <= 2", "EEE|.E", 0),
        ("run of work <= 2 costs 1 each squared", "EEEE.EEE", 5),
        ("run of work <= 2 costs 1 each squared", "EEE|EE", 8),
        ("run of work <= 2 costs 7", "EEE|EE", 0),
        ("run of work >= 3 costs 1 each", "E.E.E", 2),
        ("run of work >= 3, closed at start costs 1 each", "E.EEE.EE", 2),
        ("run of work >= 3, closed at end costs 1 each", "E.EEE.EE", 1),
        ("run of work >= 3, closed at end costs 1 each", "EE", 0),
        ("run of work >= 3, closed at both ends costs 1 each", "EE", 1),
        ("run of work >= 3 costs 1 each", ".E|..", 2),
        ("run of work >= 3 costs 1 each", ".E.|.", 0),
        ("run of work >= 3 costs 1 each", "E|..", 0),
        ("run of weekends worked <= 1 costs 1 each", ".....E.......E.....E", 2),
        ("run of weekends worked >= 2 costs 1 each", "............E........", 1),
        ("run of weekends off >= 2, closed at start costs 1 each", "............E.", 1),
        ("after N, run of off >= 2 costs 1 each", "NN.E", 1),
        ("after N, run of off >= 2 costs 1 each", "NL", 2),
        ("after N, run of off >= 2 costs 1 each", "LN", 0),
        ("after N, run of off >= 2 costs 1 each", "N.", 0),
        ("after N, run of off >= 2, closed at end costs 1 each", "N.", 1),
        ("after N, run of off >= 3 costs 1 each", "N.|.E", 1),
        ("after N, run of off >= 3 costs 1 each", "N.E|E", 0),
        ("after 2 or more N, run of off >= 1 costs 1 each", "NLNNLNNNL", 2),
        ("after 2 N, run of off >= 1 costs 1 each", "NLNNLNNNL", 1),
        ("after N, run of work <= 1 costs 1 each", "NLNLL", 4),
    ],
)
def test_run(body, line, expected):
    assert cost(f"rule r: {body}", line) == expected


def test_a_carried_start_replaces_history():
    rule = "rule r: run of work in 3..4 costs 1 each"
    assert cost(rule, ".|EE.", carry=carry(start=4)) == 2
    assert cost(rule, "EEE|.", carry=carry(start=1)) == 2


def test_each_day_of_a_run_has_the_maximum_of_its_contract():
    rules = "staff most: int\nrule r: run of work <= staff.most costs 1 each"
    assert cost(rules, "EEEEE", staff=changing("most", 9, 3, 1)) == 2
    assert cost(rules, "EEEEE", staff=changing("most", 1, 2, 9)) == 1


def test_the_minimum_is_that_of_the_day_that_ends_the_run():
    rules = "staff least: int\nrule r: run of work >= staff.least costs 1 each"
    assert cost(rules, ".E.", staff=changing("least", 1, 2, 4)) == 3
