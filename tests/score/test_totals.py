from fractions import Fraction

import pytest

from tests.score.wards import carry, changing, cost, staff


@pytest.mark.parametrize(
    ("body", "line", "expected"),
    [
        ("count N <= 2", "NN.N", None),
        ("count N <= 3", "NN.N", 0),
        ("count N <= 1 costs 20", "NNNN", 20),
        ("count N <= 1 costs 20 each", "NNNN", 60),
        ("count N <= 1 costs 20 each squared", "NNNN", 180),
        ("count N <= 1 costs 20 each up to 50", "NNNN", 50),
        ("count N <= 1 costs table 5, 20", "NNNN", 20),
        ("count N <= 1 costs 0.1 each", "NNNN", Fraction(3, 10)),
        ("count N in 2..3 costs 5 each under", "N...", 5),
        ("count N in 2..3 costs 5 each under", "NNNN", None),
        ("count off >= 3 costs 1 each", "E.EE", 2),
        ("count work on weekend <= 0 costs 1 each", "EEEEEE.", 1),
        ("count N <= 0 costs 1 each", "NN|N.", 1),
        ("paid time <= 16h30 costs 1 each", "E.EN", 9),
        ("paid time <= 16h30 costs 1 per 15min", "E.EN", 34),
        ("paid time of N >= 10h costs 1 each", "E.EN", 1),
        ("count work per week <= 2 costs 1 each squared", "EEEE...EEE", 5),
        ("count work per week >= 2 costs 1 each", "E.......E", 1),
        ("count work per 2 days <= 1 costs 1 each", ".EEE.", 1),
        ("count work in any 3 days <= 2 costs 1 each", "EE|EE.E", 2),
        ("count work in any 3 days >= 1 costs 1 each", "....", 2),
        ("count work in any 4 days <= 1 costs 1 each", "EEE|.", 0),
        ("count work in any 4 days <= 1 costs 1 each squared", "EEE|E", 1),
        ("count weekends worked <= 0 costs 1 each", ".....EE......E", 2),
        ("count weekends (Fri to Sun) worked <= 0 costs 1 each", "....E..", 1),
        ("count weekends with N <= 0 costs 1 each", ".....EE......N", 1),
        ("count weekends off <= 0 costs 1 each", "EEEEE.", 1),
    ],
)
def test_total(body, line, expected):
    assert cost(f"rule r: {body}", line) == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [("work", 3), ("days work", 2), ("not E", 2), ("days not E", 1)],
)
def test_two_shifts_are_two_items_but_one_day(value, expected):
    assert (
        cost(f"allow 2 shifts a day\nrule r: count {value} <= 0 costs 1 each", "E+L E .")
        == expected
    )


def test_history_counts_in_the_first_calendar_week():
    rule = "rule r: count work per week <= 3 costs 1 each"
    assert cost(rule, "EEE|EE...", period={"first_weekday": "Wed"}) == 1


def test_a_weekend_begun_in_history_does_not_count_again():
    rule, sunday = "rule r: count weekends worked <= 0 costs 1 each", {"first_weekday": "Sun"}
    assert cost(rule, "E|E", period=sunday) == 0
    assert cost(rule, ".|E", period=sunday) == 1


@pytest.mark.parametrize(
    ("cells", "line", "expected"),
    [
        ({"start": 2}, "NN..", 1),
        ({"start": 5}, "N...", 1),
        ({"remainder": 1}, "....", 1),
        ({"debit": 2}, "NN..", 2),
    ],
)
def test_carry(cells, line, expected):
    assert cost("rule r: count N in 2..3 costs 1 each", line, carry=carry(**cells)) == expected


def test_paid_leave_counts_only_on_days_not_worked():
    leave = [{"employee": "A", "day": "0..1", "paid": "6h", "weight": 0}]
    assert cost("rule r: paid time <= 0h costs 1 each", "E..", leave=leave) == 14


def test_paid_time_follows_a_clock_change():
    rules = 'timezone "Europe/Copenhagen"\nrule r: paid time <= 0h costs 1 each'
    assert cost(rules, "N", period={"start": "2027-03-27"}) == 8
    assert cost(rules, "N", period={"start": "2027-10-30"}) == 10


def test_a_changing_contract_is_taken_pro_rata():
    rules = "staff most: int\nrule r: count work <= staff.most costs 1 each"
    assert cost(rules, "EEEE", staff=changing("most", 4, 2, 0)) == 2


def test_only_days_on_which_the_rule_applies_count():
    rules = "staff on: bool\nrule r for staff.on: count work <= 0 costs 1 each"
    days = [*changing("on", "yes", 1, "no"), {"employee": "A", "from": 3, "on": "yes"}]
    assert cost(rules, "EEEE", staff=days) == 2


def test_fair_share():
    rules = "staff part: number\nrule r: count N in fair share by staff.part costs 1 each"
    tables = {"staff": staff("part", 1, 0.5), "demand": [{"shift": "N", "min": 1}]}
    assert cost(rules, "NNNN..", "....NN", **tables) == 0
    assert cost(rules, "NNN...", "...NNN", **tables) == 2
