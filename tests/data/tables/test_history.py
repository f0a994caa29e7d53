import pytest

from rostergen.data.ward import Duty
from tests.data.wards import NIGHT, refusal, ward

N = (Duty(NIGHT),)


def history(table, **tables):
    return [person.history for person in ward(history=table, **tables).staff]


@pytest.mark.parametrize(
    "table",
    [
        "employee,day,shift\nAna,-2,Night\nBen,-3,off",
        "employee,day,date,shift\nAna,26,2027-02-27,Night\nBen,25,2027-02-26,",
        "employee,-3,-2,-1\nAna,,Night,",
        "name,26 Feb,27 Feb,28 Feb,1 Mar,Hours\nAna,,Night,,Early,17",
    ],
)
def test_known_days_run_from_the_earliest_named(table):
    assert history(table) == [((), N, ()), ((), (), ())]


def test_the_period_can_state_how_many_days_are_known():
    table = "employee,day,shift\nAna,-1,Night\nAna,-3,Night"
    assert history(table, period="days,history_days\n7,2")[0] == ((), N)
    assert history(table, period="days,history_days\n7,4")[0] == ((), N, (), N)


def test_consecutive_columns_settle_the_order_of_dates():
    table = "employee,03/02/2027,03/03/2027\nAna,Night,"
    assert history(table, period="start,days\n2027-03-04,7")[0] == (N, ())


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("employee,day,shift\nAna,3,Night", "counts backwards"),
        ("employee,date,shift\nAna,2027-01-31,Night", "ends 28 days before the period"),
        ("employee,date,shift\nAna,2027-03-02,Night", "none of these dates"),
        ("employee,-3,-2\nAna,Night,", "no column for day -1"),
        ("employee,-1\nAna,Early+Night", "more shifts on this day than the spec allows"),
        ("employee,day,shift\nAna,-1831,Night", "limit of 1,830 days"),
    ],
)
def test_refusals(table, cause):
    assert cause in refusal(history=table)
