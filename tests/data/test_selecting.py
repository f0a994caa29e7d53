import pytest

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import matches_day, matches_duty
from rostergen.data.ward import Duty
from tests.data.wards import EARLY, NIGHT, ward

SPLIT = (Duty(EARLY, 0), Duty(NIGHT, 1))


@pytest.mark.parametrize(
    ("text", "whole_day", "early", "night", "off"),
    [
        ("Night", True, False, True, False),
        ("not Night", False, True, False, True),
        ("Night as Head", False, False, False, False),
        ("work as Head or off", True, True, False, True),
        ("any on Mon", True, True, True, True),
        ("any on Tue", False, False, False, False),
    ],
)
def test_a_split_day_and_its_items(text, whole_day, early, night, off):
    read = ward(f"role Head, Nurse\nrule r: count {text} <= 1")
    calendar, selector = Calendar(read), read.spec.rules[0].body.measure.selector
    assert matches_day(calendar, selector, SPLIT, 0) is whole_day
    assert [matches_duty(calendar, selector, d, 0) for d in (*SPLIT, None)] == [early, night, off]
