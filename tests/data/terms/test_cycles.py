import pytest

from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import group_limits, offset, stated_group
from rostergen.errors import InputError
from tests.data.wards import ward

RULES = """staff group: optional int
rule cycle: repeat 6 work then 3 off, from 2027-02-27, in group staff.group
rule sizes: each group of cycle <= 1"""


def limits(**tables):
    read = ward(RULES, **tables)
    return group_limits(Rulebook(read), read.spec.rules[1])


def test_each_group_is_counted_when_it_last_completes_the_cycle():
    read = ward(RULES)
    assert offset(read, read.spec.rules[0]) == 2
    assert [limit.day for limit in limits()] == [6, 5, 13, 12, 11, 10, 9, 8, 7]


def test_limits_lapse_with_their_cycle():
    assert limits(rules="rule,mode\ncycle,off") == []


@pytest.mark.parametrize(
    ("period", "words"),
    [("start,days\n2027-03-01,10", "at least 11 days"), ("days\n14", "needs a `start`")],
)
def test_a_period_that_cannot_place_the_groups(period, words):
    with pytest.raises(InputError, match=words):
        limits(period=period)


def test_stated_groups():
    read = ward(RULES, staff="employee,group\nAna,9\nBen,\nCy,10")
    book, cycle = Rulebook(read), read.spec.rules[0]
    assert [stated_group(book, cycle, person, 0) for person in read.staff[:2]] == [8, None]
    with pytest.raises(InputError, match="for Cy names group 10, but its groups are 1 to 9"):
        stated_group(book, cycle, read.staff[2], 0)
