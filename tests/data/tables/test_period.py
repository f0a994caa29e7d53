import datetime

import pytest

from tests.data.wards import refusal, ward


def test_an_end_gives_the_length_and_settles_the_order_of_dates():
    read = ward(period="Start date,End date\n02/03/2027,29/03/2027")
    assert (read.start, read.days, read.first_weekday) == (datetime.date(2027, 3, 2), 28, 1)


def test_declared_columns():
    lines = "period budget: duration\nperiod spare: int = 2\nperiod leads: people"
    read = ward(lines, period="days,Budget,leads\n7,100h,ben; ana")
    assert read.period == {"budget": 6000, "spare": 2, "leads": ("Ben", "Ana")}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("days", "needs a row"),
        ("days\n7\n7", "only one row"),
        ("days\n0", "at least one day"),
        ("days\n1831", "limit of 1,830"),
        ("start,end\n2027-03-01,2037-03-01", "limit of 1,830"),
        ("start,end\n2027-03-02,2027-03-01", "before it starts"),
        ("start,end,days\n2027-03-01,2027-03-07,8", "is 7 days, not 8"),
        ("end\n2027-03-07", "both `start` and `end`"),
        ("start,days,first weekday\n2027-03-01,7,Tue", "is a Monday"),
        ("days,encoding\n7,hex", "unknown encoding"),
    ],
)
def test_refusals(table, cause):
    assert cause in refusal(period=table)
