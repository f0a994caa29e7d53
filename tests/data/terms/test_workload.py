from fractions import Fraction

import pytest

from rostergen.data.calendar import Calendar
from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import covered_steps, needs
from rostergen.data.ward import Duty
from rostergen.errors import InputError
from tests.data.wards import NIGHT, ward

ZONE = 'timezone "Europe/Copenhagen"\n'


def need(body, workload, lines="", **tables):
    read = ward(f"{lines}rule r: cover workload {body}", workload=workload, **tables)
    return needs(Rulebook(read), read.spec.rules[0])


def test_a_step_needs_the_peak_within_it():
    table = "day,start,end,people\n0,0:02,0:07,2\n0,0:07,0:15,3\n0,0:14,0:16,0.5"
    assert need("", table)[0].people[:5] == [2, 3, 4, 1, 0]


def test_margin_and_delay_look_back_before_the_period():
    table = "day,start,end,people\n-1,23:50,23:55,9\n0,0:05,0:15,5"
    (found,) = need("plus 20% or 10min late costs 9 an hour", table)
    assert (found.people[:6], found.weight) == ([9, 6, 6, 5, 5, 0], Fraction(3, 4))


@pytest.mark.parametrize(
    ("date", "hours", "worked"), [("2027-03-28", 23, 1 + 7), ("2027-10-31", 25, 1.25 + 7.5 + 15.75)]
)
def test_the_curve_follows_the_clocks(date, hours, worked):
    table = "start,end,people\n01:00,02:15,1\n02:15,02:45,15\n02:45,04:00,7"
    (found,) = need("", table, ZONE, period=f"start,days\n{date},1")
    assert len(found.people) == 12 * hours
    assert sum(found.people) / 12 == worked


@pytest.mark.parametrize(
    ("change", "weights"), [("off,", []), ("hard,", [None]), (",24", [2]), ("soft,", [1])]
)
def test_the_rules_table(change, weights):
    found = need("costs 12 an hour", "start,people\n6,1", rules=f"rule,mode,weight\nr,{change}")
    assert [each.weight for each in found] == weights


@pytest.mark.parametrize(
    ("body", "words"), [("plus -period.days%", "adds -14%"), ("period.days * 1min late", "14min")]
)
def test_amounts_from_the_tables_are_checked(body, words):
    with pytest.raises(InputError, match=f"rule `r` .*{words}"):
        need(body, "start,people\n6,1")


def test_only_whole_steps_within_the_period_are_covered():
    calendar = Calendar(ward("shift X 00:02 to 01:00, break 10min at 00:22 or 00:30"))
    assert covered_steps(calendar, 0, Duty(3, breaks=(0,))) == [range(1, 4), range(7, 12)]
    assert covered_steps(calendar, -1, Duty(NIGHT)) == [range(90)]
    assert covered_steps(calendar, 13, Duty(NIGHT)) == [range(14 * 288 - 24, 14 * 288)]
