import pytest

from rostergen.score.cover import cover
from tests.score.wards import cost, staff, ward_and_roster


@pytest.mark.parametrize(
    ("row", "people"),
    [
        ({"shift": "E"}, 2),
        ({"shift": "E, L"}, 3),
        ({"skill": "Head"}, 2),
        ({"role": "Head"}, 1),
        ({"role": "Head", "shift": "E"}, 0),
        ({"role": "Nurse", "level": 2}, 1),
        ({"role": "Nurse", "skill": "ICU"}, 1),
    ],
)
def test_who_counts(row, people):
    made = ward_and_roster(
        "role Head, Nurse\nallow 2 shifts a day",
        *("E/1+L/0", "E/1", "L/1"),
        staff=staff("skills", "Head, Nurse", "Head, Nurse level 2", "Nurse, ICU"),
        demand=[{"min": 1, **row}],
    )
    assert cover(*made) == [people]


def test_a_hard_minimum_and_a_soft_ideal():
    demand = [{"shift": "E", "min": 1}, {"shift": "E", "min": 2, "max": 2, "under": 30, "over": 4}]
    assert cost("", "EE", ".E", ".E", demand=demand) == 34
    assert cost("", ".E", ".E", ".E", demand=demand) is None
