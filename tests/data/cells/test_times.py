import pytest

from rostergen.data.cells.times import read_time
from rostergen.data.faults import CellError


@pytest.mark.parametrize(
    ("forms", "minutes"),
    [
        ("06:30|6:30|6.30|0630|630|6h30|6 h 30|06:30:00|06:29:59.9|6:30 AM|6.30a.m.|06:30 h", 390),
        ("18|18h|6pm|6 PM|18:00|1800", 1080),
        ("0|0:00|0.00|0000|12am|midnight", 0),
        ("12|12 pm|Noon", 720),
        ("00.25|0:25|0025|12:25am", 25),
        ("24|24:00|2400", 1440),
        ("26:15", 1575),
    ],
)
def test_forms(forms, minutes):
    assert {read_time(form) for form in forms.split("|")} == {minutes}


@pytest.mark.parametrize(
    "text", ["6.5", "0.25", "6:60", "13pm", "30", "48:01", "-1:00", "6-7", "٦"]
)
def test_what_is_unclear_is_refused(text):
    with pytest.raises(CellError, match="time of day"):
        read_time(text)


def test_a_date_with_the_time_is_pointed_to_its_column():
    with pytest.raises(CellError, match="the date belongs in the column `day`"):
        read_time("2027-03-01 06:30:00")
