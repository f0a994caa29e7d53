import pytest

from tests.score.wards import cost, staff

COLUMNS = "staff senior: bool = false\nstaff team: optional text\nstaff tutor: optional people\n"
STAFF = [
    {"employee": "A", "senior": "yes", "team": "red"},
    {"employee": "B", "team": "red", "tutor": "A"},
    {"employee": "C", "team": "red"},
    {"employee": "D"},
]


@pytest.mark.parametrize(
    ("body", "days", "expected"),
    [
        ("on each shift, people <= 1", ["EEEL"], 4),
        ("on each day, people <= 1", ["EEEL"], 9),
        ("on each shift, people(staff.senior) >= 1", ["EEEL"], 2),
        ("on each shift E or L on Tue, people >= 1", ["....", "E..."], 1),
        ("on each shift, people(not staff.senior) <= 2 * people(staff.senior)", ["EEEE"], 1),
        ("on each day, returning >= 1", ["E...", "L...", ".E.."], 1),
        ("on each shift E, returning >= 1", ["L...", "E..."], 1),
        ("on each shift, together by staff.team", ["EELN"], 4),
        ("on each day, together by staff.team", ["EEL."], 0),
        ("on each shift, apart by staff.team", ["EEEE"], 4),
        ("on each shift, only with staff.tutor", ["EEL.", "LEE."], 1),
        ("on each shift, only with people(staff.senior)", ["EEL.", "E..."], 3),
    ],
)
def test_rule_across_people(body, days, expected):
    lines = ["".join(line) for line in zip(*days, strict=True)]
    assert cost(f"{COLUMNS}rule r: {body} costs 1 each squared", *lines, staff=STAFF) == expected


def test_returning_is_judged_on_day_0_only_with_history():
    rule = "rule r: on each day, returning >= 1"
    assert cost(rule, "E") == 0
    assert cost(rule, "E|E") == 0
    assert cost(rule, ".|E") is None


def test_for_narrows_who_needs_company_but_not_who_gives_it():
    rules = "staff new: bool\nrule r for staff.new: on each shift, only with people(not staff.new)"
    assert cost(rules, "E.", "EL", staff=staff("new", "yes", "no")) == 0
    assert cost(rules, "EE", "EL", staff=staff("new", "yes", "no")) is None


def test_someone_can_be_left_out():
    off = [{"rule": "r", "employee": "A", "mode": "off"}]
    assert cost("rule r: on each day, people <= 1", "E", "E", rules=off) == 0
