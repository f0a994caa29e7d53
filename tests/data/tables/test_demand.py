import pytest

from rostergen.data.ward import Demand
from tests.data.wards import EARLY, LATE, refusal, ward


def minimums(rows):
    demand = ward(demand="day,shift,min,under\n" + rows, days="set,day\nholiday,2..3").demand
    return [[row.low for row in demand if row.day == day] for day in range(7)]


def test_a_row_in_full():
    read = ward(
        "role Head",
        staff="employee,skills\nAna,ICU",
        demand="day,shift,skill,role,level,min,max,under,over\n3,Daytime,icu,head,2,1,4,,2.5",
    )
    shifts, place = frozenset({EARLY, LATE}), "table demand, row 1"
    assert read.demand == (Demand(3, shifts, 1, 4, None, 2.5, place, "ICU", 0, 2),)


def test_exceptions_replace_general_rows():
    rows = ",Early,1,\nMon-Fri,Early,2,\nFri,Early,3,\nholiday,Early,4,\n2027-03-04,Early,5,"
    assert minimums(rows) == [[2], [2], [4], [5], [3], [1], [1]]
    assert minimums("0..2,Early,1,\n1,Early,2,")[:3] == [[1], [2], [1]]


def test_rows_for_the_same_days_or_for_other_shifts_all_apply():
    rows = "weekend,Early,1,\nSat;Sun,Early,2,10\n6,Daytime,3,"
    assert minimums(rows)[4:] == [[], [1, 2], [1, 2, 3]]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",Early,,,,,", "needs `min` or `max`"),
        (",Early,,,3,2,", "less than `min`"),
        (",Early,,,3,,5", "exceeding `max`, which is blank"),
        (",Early,,2,1,,", "needs a `skill` or a `role`"),
        (",Early,Senoir,,1,,", "did you mean `senior`"),
        ("2027-02-01,Early,,,1,,", "no row is for a day of the period"),
    ],
)
def test_refusals(row, cause):
    demand = "day,shift,skill,level,min,max,over\n" + row
    assert cause in refusal(staff="employee,skills\nAna,senior", demand=demand)
