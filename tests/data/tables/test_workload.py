import datetime
from fractions import Fraction

import openpyxl
import pytest

from rostergen.data import read_ward, write_tables
from tests.data.wards import PLAIN, refusal, rows, spec, timed_ward, ward

RULE = "role Head\nrule work: cover workload"


def on(day, read):
    """In hours."""
    return [(x.start / 60, x.end / 60, x.people) for x in read.workload if x.day == day]


def test_the_table_of_the_manual():
    read = timed_ward()
    assert on(-1, read) == [(22, 30, 1)]
    assert on(4, read) == [(6, 22, 4), (17.5, 18.75, 3), (22, 30, 1)]
    assert on(8, read) == [(6, 22, 4), (8, 9, 5), (22, 30, 1)]
    assert on(25, read) == [(6, 12, 4), (12, 22, 2), (22, 30, 1)]


def test_exceptions_cut_into_the_night_before_and_leave_other_curves():
    read = ward(
        RULE,
        days="set,day\nholiday,3",
        workload="""day,start,end,people,role
            all,20:00,08:00,5,
            holiday,01:00,04:00,2,
            3,03:00,06:00,0,
            2,23:00,01:00,1.5,Head""",
    )
    assert on(2, read) == [(20, 25, 5), (23, 25, Fraction(3, 2)), (30, 32, 5)]
    assert on(3, read) == [(1, 3, 2), (20, 32, 5)]


def test_without_ends_a_row_lasts_until_the_next():
    read = ward(RULE, workload="day,time,workload\nMon,9,3\nTue,7,1\nMon,6,2\nMon,17,0")
    assert (on(0, read), on(1, read)) == ([(6, 9, 2), (9, 17, 3)], [(7, 24, 1)])


def test_a_duration_serves_for_an_end():
    assert on(0, ward(RULE, workload="start,duration,people\n23:00,90min,2")) == [(23, 24.5, 2)]


def test_a_workbook_with_times_of_its_own_and_no_demand(tmp_path):
    path = tmp_path / "ward.xlsx"
    write_tables({name: rows(PLAIN[name]) for name in ("period", "staff")} | {"workload": []}, path)
    book = openpyxl.load_workbook(path)
    book["workload"].append([0, datetime.time(22, 30), datetime.timedelta(hours=26), 2.0000000001])
    book.save(path)
    assert on(0, read_ward(spec(RULE), path)) == [(22.5, 26, 2)]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("start,end,people\n06:00,,1\n7,8,1", "column `end`: this cell cannot be blank"),
        ("start,end,people\n06:00,31:00,1", "a minute to 24 hours"),
        ("start,duration,people\n06:00,0min,1", "a minute to 24 hours"),
        ("start,end,people\n15,630,1", "`15` may be hours or minutes"),
        ("start,end,people\n6,7,-1", "from 0 to 100,000 people"),
        ("start,people\n6,1\n6,2", "row 1 starts then too"),
        ("start,people,level\n6,1,2", "a level needs a `skill` or a `role`"),
        ("day,start,people\n2026-03-01,6,1", "no row is for a day of the period"),
        ("day,start,people\n-2,6,1", "day -2 is outside the period"),
        ("start,end\n6,7", "the column `people` is missing"),
    ],
)
def test_refusal(table, words):
    assert words in refusal(RULE, workload=table)


def test_the_rule_and_the_table_need_each_other():
    assert "the table `workload` is missing" in refusal(RULE)
    assert "needs a rule `cover workload`" in refusal(workload="start,people\n6,1")
