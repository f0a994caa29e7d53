"""Totals over people and days. E and L pay 8 hours, and N pays 9."""

from fractions import Fraction

import pytest

from tests.score.wards import carry, changing, cost, scored, staff


@pytest.mark.parametrize(
    ("body", "lines", "expected"),
    [
        ("count N <= 1 costs 5 each", ["NN", "EN"], 10),
        ("count N + count days off >= 6 costs 1 each squared", ["N.", "EN"], 9),
        ("paid time <= 20h30 costs 2 an hour", ["E.", "EN"], 9),
        ("count work per day <= 1 costs 1 each", ["EE.", "E.."], 1),
        ("count N in any 2 days <= 1 costs 1 each", ["N|N.", "N|.."], 1),  # history had two
        ("count weekends worked <= 0 costs 1 each", [".....EE", "......N"], 2),
    ],
)
def test_total(body, lines, expected):
    assert cost(f"rule r: total {body}", *lines) == expected


def test_wages_follow_each_person_and_contract():
    rule = "staff wage: optional number\nrule r: total paid time * staff.wage + count N * 25"
    people = [*changing("wage", 10, 1, 20.125), {"employee": "B"}]
    [penalty] = scored(f"{rule} <= 300.5 costs 2 each", "EN", "NN", staff=people).penalties
    # 80 + 181.13 + 25 for A, and 50 for B, whose wage is blank.
    assert penalty.message == "336.13 in all, at most 300.50"
    assert penalty.cost == 2 * Fraction("35.63")


def test_paid_leave_is_in_the_budget():
    leave = [{"employee": "A", "day": 1, "paid": "7h30"}]
    assert cost("rule r: total paid time * 10 <= 0 costs 1 each", "E.", leave=leave) == 155


@pytest.mark.parametrize(
    ("rest", "counts", "expected"),
    [
        ("", (2, 2, 2), 0),
        ("", (2, 2, 3), 0),
        ("", (1, 2, 3), 2),  # each end is a third beyond two thirds
        ("", (0, 3, 3), 3 * Fraction(4 + 1 + 1, 3)),
        ("within 1", (0, 3, 3), 3),
        ("within 0", (2, 2, 3), 3 * Fraction(1 + 1 + 2, 3)),
        ("by staff.fte", (4, 2, 2), 0),
        ("by staff.fte within 0", (2, 2, 0), 3 * 2),
    ],
)
def test_balance(rest, counts, expected):
    rule = f"staff fte: number\nrule r: balance count E {rest} costs 3 each"
    lines = ["E" * n + "." * (4 - n) for n in counts]
    assert cost(rule, *lines, staff=staff("fte", 1, 0.5, 0.5)) == expected


def test_balance_leaves_out_those_to_whom_it_does_not_apply_and_counts_what_is_carried():
    rule = 'rule r for staff.name != "C": balance count E'
    assert cost(rule, "EE", "EE", "..") == 0
    assert cost(rule, "..", "EE", "..") is None
    assert cost(rule, "..", "EE", "..", carry=carry(start=2)) == 0


def test_a_squared_balance_is_linear_between_whole_misses():
    # Each is 1.5 from a share of 1.5, and 1.5 lies halfway from 1 squared to 2 squared.
    assert cost("rule r: balance count E within 0 costs 1 each squared", "EEE", "...") == 5


PEOPLE = [
    {"employee": "A", "team": "x", "tutor": "C", "skills": "senior"},
    {"employee": "B", "team": "x"},
    {"employee": "C"},
]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("shares work <= 1", 2 + 1 + 0),  # A and B share 3, A and C 2, and B and C 1
        ("shares N = 1", 0 + 1 + 1),
        ("shares work per 2 days <= 1", 1),
        ("by staff.team shares work <= 0", 3),
        ("with staff.tutor shares work >= 4", 2),
        ("with people(staff has senior) shares work <= 0", 3 + 2),
    ],
)
def test_pairs(body, expected):
    rule = f"staff team: optional text\nstaff tutor: optional people\nrule r: each pair {body}"
    assert cost(f"{rule} costs 1 each", "EENL", "EEN.", "EL.L", staff=PEOPLE) == expected
