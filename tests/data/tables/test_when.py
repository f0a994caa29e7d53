import pytest

from tests.data.wards import refusal, ward


def days(table, **tables):
    return [request.days[0] for request in ward(leave=table, **tables).staff[0].requests]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("3", [3]),
        ("1-3", [1, 2, 3]),
        ("0, 2..3; 13", [0, 2, 3, 13]),
        ("tuesday", [1, 8]),
        ("Sun-Mon", [0, 6, 7, 13]),
        ("weekend, holiday", [2, 5, 6, 12, 13]),
        ("2027-02-20 to 2027-03-02", [0, 1]),
        ("2027-03-13 - 2027-04-02", [12, 13]),
        ("2027-03-02-2027-03-03", [1, 2]),
        ("2\u20134 March", [1, 2, 3]),
        ("Mar 2, 2027, Mar 5, 2027", [1, 4]),
        ("2027-06-01", []),
    ],
)
def test_day_cells(cell, expected):
    assert days(f'employee,day\nAna,"{cell}"', days="set,day\nholiday,2027-03-03") == expected


def test_the_columns_of_a_row_narrow_each_other():
    assert days("employee,Start date,End date,day\nAna,3,8,Mon-Fri\nAna,12,,") == [3, 4, 7, 8, 12]


def test_the_period_can_state_the_order_of_dates():
    period = "start,days,date_order\n03/01/2027,14,month first"
    assert days("employee,date\nAna,03/04/2027", period=period) == [3]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("15,,", "day 15 is outside the period, 2027-03-01 to 2027-03-14 (days 0 to 13)"),
        ("5..2,,", "ends before it starts"),
        (",5,2", "column `to`: this range ends before it starts"),
        (",,2", "needs a first one"),
        ("Mondy,,", "did you mean `Monday`"),
        ("Tue,2027-03-01,", "no day in common"),
        ("03/04/2027,,", "set `date_order`"),
        ("2072-03-01,,", "over ten years"),
        (",,", "write `all`"),
    ],
)
def test_refusals(cells, cause):
    assert cause in refusal(leave=f"employee,day,from,to\nAna,{cells}")


def test_a_date_needs_a_start():
    assert "no `start`" in refusal(period="days\n7", leave="employee,day\nAna,2027-03-01")
