"""Putting a flexible ward's earlier breaks and activities back."""

from fractions import Fraction

from rostergen.reoptimisation.changes import kept_close, rearrangements, total_size
from rostergen.reoptimisation.details import with_earlier_details
from rostergen.reoptimisation.details.spells import Keeping
from rostergen.reoptimisation.repricing import nothing, repriced
from rostergen.score import score
from tests.support.shop import shop, typed

SPEC = """\
shift Flex between 06:00 and 22:00, lasting 4h..8h
activity Till, needs till
activity Deli, needs deli
activity Stock
rule work: cover workload
"""
TABLES = {
    "period": "days\n2",
    "staff": 'employee,skills\nAna,deli\nBen,"till, deli"\nCy,till\nDee,\nEd,\nFay,till',
    "workload": "activity,start,end,people\nTill,8:00,12:00,1\nDeli,8:00,12:00,1\n"
    "Stock,8:00,12:00,2",
}


def roster(ward, folder, **lines):
    """Each letter is a shift from 08:00 to 12:00 on the activity with that initial."""
    cells = {"T": "8-12 Till", "D": "8-12 Deli", "S": "8-12 Stock", ".": ""}
    rows = [",".join([name, *map(cells.get, line)]) for name, line in lines.items()]
    return typed(ward, folder, "\n".join(["employee,0,1", *rows]))


def moved(before, after):
    return [(change.person, change.day) for change in rearrangements(before, after)]


def test_only_those_are_rearranged_whom_the_cover_needs(tmp_path):
    ward = shop(SPEC, **TABLES)
    published = roster(ward, tmp_path, Ana="DD", Ben="TT", Cy="SS", Dee="SS", Fay=".S")
    # Ed has no skill, so Ana's work passes along a chain: Ben to the deli, and Cy to the till.
    found = roster(ward, tmp_path, Ana=".D", Ben="DS", Cy="TS", Dee="SS", Ed="S.", Fay=".T")
    restored = with_earlier_details(ward, found, published)
    assert score(ward, restored).legal
    assert moved(published, restored) == [(1, 0), (2, 0)]


def test_a_stand_in_takes_over_the_activity_that_was_left(tmp_path):
    ward = shop(SPEC, **TABLES)
    published = roster(ward, tmp_path, Ana="DD", Ben="TT", Cy="SS", Dee="SS")
    found = roster(ward, tmp_path, Ana="DD", Ben=".T", Cy="TS", Dee="SS", Fay="S.")
    restored = with_earlier_details(ward, found, published)
    assert restored == roster(ward, tmp_path, Ana="DD", Ben=".T", Cy="SS", Dee="SS", Fay="T.")


def test_an_activity_is_not_given_back_without_its_skill(tmp_path):
    ward = shop(SPEC, **TABLES)
    published = roster(ward, tmp_path, Ana="DD", Ben="SS", Cy="SS", Dee="TT")
    found = roster(ward, tmp_path, Ana="DD", Ben="TS", Cy="ST", Dee="SS")
    restored = with_earlier_details(ward, found, published)
    assert score(ward, restored).legal
    assert len(moved(published, restored)) == 4


def test_a_saving_is_kept_only_if_it_is_worth_a_rearrangement(tmp_path):
    ward = shop(SPEC.replace("cover workload", "cover workload costs 1 an hour"), **TABLES)
    published, found = (roster(ward, tmp_path, Cy=x, Dee="SS", Ed="SS") for x in ("SS", "TT"))
    assert with_earlier_details(ward, found, published) == found
    for kept in Keeping(repriced(ward, nothing)), Keeping(ward, savings=False):
        assert with_earlier_details(ward, found, published, kept=kept) == published


def test_a_moved_start_or_end_is_a_third_of_a_changed_day(tmp_path):
    ward = shop(SPEC, **TABLES)
    published = typed(ward, tmp_path, "employee,0,1\nAna,8-12,")
    close = kept_close(ward, published, Fraction(3))
    for cells, thirds in ("8-12,", 0), ("7-12,", 1), ("8-13,", 1), ("9-13,", 2), (",8-12", 6):
        other = typed(ward, tmp_path, f"employee,0,1\nAna,{cells}")
        assert score(close, other).cost == 3 * total_size(published, other) == thirds
