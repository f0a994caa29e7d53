from fractions import Fraction

import pytest

from tests.score.wards import cost, scored, staff

TWO = "allow 2 shifts a day"


@pytest.mark.parametrize(
    ("rules", "line", "messages"),
    [
        ("", "E+L", ["2 shifts on one day, at most 1"]),
        (TWO, "E+L N E", []),
        (TWO, "E+E", ["the same shift twice: E + E"]),
        (TWO, "L+N", ["L and N overlap by 1h"]),
    ],
)
def test_shifts(rules, line, messages):
    found = scored(rules, line)
    assert [(p.rule, p.hard, p.message) for p in found.penalties] == [
        ("shifts", True, message) for message in messages
    ]


def test_a_night_in_history_can_overlap_day_0():
    history = [{"employee": "A", "day": -1, "shift": "Long"}]
    assert cost("shift Long 20:00 to 08:00", ".|E", history=history) is None
    assert cost("shift Long 20:00 to 08:00", ".|L", history=history) == 0


def test_roles():
    people = staff("skills", "Nurse, Head cost 2.5", "Nurse")
    assert cost("role Head, Nurse", "E/0 E/1", "E/1 .", staff=people) == Fraction(5, 2)
    assert cost("role Head, Nurse", ". .", "E/0 .", staff=people) is None
    assert cost("role Head, Nurse", "E .", ". .", staff=people) is None
    soft = [{"rule": "roles", "mode": "soft", "weight": 9}]
    assert cost("role Head, Nurse", ". .", "E/0 .", staff=people, rules=soft) == 9


@pytest.mark.parametrize(("block", "expected"), [("no", 10), ("yes", 5)])
def test_a_block_of_requests_pays_once(block, expected):
    wish = {"employee": "A", "day": "0..2", "shift": "off", "weight": 5, "block": block}
    assert cost("", "E.EE", requests=[wish]) == expected


@pytest.mark.parametrize(
    ("table", "row", "kept", "broken"),
    [
        ("requests", {"shift": "N", "wanted": "no"}, "E", "N"),
        ("leave", {}, ".", "E"),
        ("locked", {"shift": "E"}, "E", "E+L"),
        ("locked", {"shift": "off"}, ".", "E"),
    ],
)
def test_hard_wishes(table, row, kept, broken):
    tables = {table: [{"employee": "A", "day": 0, **row}]}
    assert cost(TWO, kept, **tables) == 0
    assert {(p.rule, p.hard) for p in scored(TWO, broken, **tables).penalties} == {(table, True)}
