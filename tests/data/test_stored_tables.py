"""Tables of the first release keep their meaning where they use words that now have one."""

import pytest

from rostergen.data.roster import read_roster
from rostergen.data.ward import Duty
from tests.data.wards import EARLY, meaning, ward


@pytest.mark.parametrize(
    ("name", "table", "column", "cell"),
    [
        ("requests", "employee,day,wanted\nAna,0,no", "request", "see the dentist"),
        ("requests", "employee,day,wanted\nAna,0,no", "start time", "09:00"),
        ("leave", "employee,from\nAna,2027-03-02", "finish", "1500"),
        ("leave", "employee,from\nAna,2027-03-02", "return", "by train"),
        ("leave", "employee,from\nAna,2027-03-02", "duration", "7h30"),
        ("leave", "employee,from\nAna,2027-03-02", "find", "cover"),
        ("history", "employee,day,shift\nAna,-1,Early", "ends", "15:00"),
        ("days", "set,day\nholiday,0", "doctor", "Dr Who"),
        ("days", "set,day\nholiday,0", "country", "Wales"),
        ("period", "days\n7", "first day", "Monday"),
        ("demand", "max\n2", "required", "yes"),
    ],
)
def test_a_column_of_the_wards_own_changes_nothing(name, table, column, cell):
    header, row = table.split("\n")
    widened = f"{header},{column}\n{row},{cell}"
    assert meaning(ward(**{name: widened})) == meaning(ward(**{name: table}))


def test_numbers_out_of_order_still_count_from_0():
    (request,) = ward(locked="name,3,1,2\nAna,Early,,").staff[0].requests
    assert request.days == (3,)


def test_initials_and_weekdays_around_a_roster_are_no_shifts(tmp_path):
    grid = "name,,0,1,2\n,,Tue,Wed,Thu\nAna,N,Early,,\nIn charge,,E,L,E"
    (tmp_path / "r.csv").write_text(grid)
    warnings = []
    roster = read_roster(ward(period="start,days\n2027-03-01,3"), tmp_path / "r.csv", warnings)
    assert roster[0] == ((Duty(EARLY),), (), ())
    assert [notice.kind for notice in warnings] == ["weekday", "unread_row", "unread_column"]


def test_a_text_column_keeps_its_n_a():
    lines = "staff team: text\nstaff most: int = 4"
    (ana,) = ward(lines, staff="employee,team,most\nAna,n/a,N/A").staff
    assert ana.contracts[0][1] == {"team": "n/a", "most": 4, "contract": ""}
