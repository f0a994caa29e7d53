import datetime

import pytest

from rostergen.data.cells.dates import Dates
from rostergen.data.faults import CellError

NEAR = Dates(datetime.date(2027, 3, 15))
SPELLINGS = """
2027-03-04 | 2027/3/4 | 20270304 | 2027-03-04T00:00:00Z | 2027-03-04 07:00 | 46450 | 2027年3月4日
4 March 2027 | 4th of March, 2027 | Mar 4, 2027 | 04-Mar-27 | 4-Mar | March 4 | 4. März 2027
4.3.2027 | 04.03.27 | 4.3. | Thu 2027-03-04 | Thursday, 4 March 2027 | 2027-03-04 (Thu)
Thu 03/04/2027 | Thu 04/03/2027
"""


@pytest.mark.parametrize("text", SPELLINGS.strip().replace("\n", " | ").split(" | "))
def test_spellings(text):
    assert NEAR.read(text) == datetime.date(2027, 3, 4)


def test_a_missing_year_is_the_nearest():
    assert NEAR.read("30 Dec") == datetime.date(2026, 12, 30)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("03/04/2027", "ambiguous: it may be 4 March 2027 or 3 April 2027"),
        ("03/04", "ambiguous"),
        ("27-03-26", "four digits"),
        ("2027-03-03T23:00:00Z", "time zone"),
        ("2027-02-29", "not a date"),
        ("Fri 2027-03-04", "is a Thursday"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(CellError, match=cause):
        NEAR.read(text)


def test_another_date_of_the_table_settles_the_order():
    assert NEAR.shown_by(["25/03/2027"]).read("03/04/2027").month == 4
    assert NEAR.shown_by(["3/1/2027 to 3/25/2027"]).read("03/04/2027").month == 3
    with pytest.raises(CellError, match="ambiguous"):
        NEAR.shown_by(["25/03/2027", "03/25/2027"]).read("03/04/2027")


def test_a_date_against_the_stated_order_is_refused():
    with pytest.raises(CellError, match="with the month first"):
        Dates(day_first=False).read("25/03/2027")
