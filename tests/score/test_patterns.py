import pytest

from tests.score.wards import cost


@pytest.mark.parametrize(
    ("body", "line", "expected"),
    [
        ("never L then E", "LE", None),
        ("never L then E costs 1", "LEL|ELE", 2),
        ("never 2 N costs 1", "NNNN", 3),
        ("never off then work then off costs 1", "E.E.E", 1),
        ("never N on Tue then any costs 1", "NNNN", 1),
        ("never any then E costs 1", "EE", 1),
        ("after N then off, always off costs 1", "N.EN..N.", 1),
        ("after N, always off then off costs 1", "NL", 0),
        ("on Sat, always off then off costs 1", "......E.....E", 1),
    ],
)
def test_pattern(body, line, expected):
    assert cost(f"rule r: {body}", line) == expected


def test_a_day_listed_for_one_person_is_theirs_alone():
    days = [{"set": "holiday", "day": 0}, {"set": "holiday", "day": 1, "employee": "B"}]
    assert cost("days holiday\nrule r: on holiday, always off costs 1", "EE", "EE", days=days) == 3
