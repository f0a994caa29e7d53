import pytest

from rostergen.score import Scorer, cycle_groups
from tests.score.wards import changing, cost, scored, staff, ward_and_roster

CYCLE = "rule r: repeat 2 work then off costs 1\n"
STATED = "staff g: optional int\nrule r: repeat 2 work then off, in group staff.g costs 1"


@pytest.mark.parametrize(
    ("line", "misses"),
    [
        *(("EL.EN.", 0), ("E.EE.E", 0), (".EE.EE", 0), ("E|E.EE.", 0)),
        ("EE|E.EE.", 1),
        ("EEE|.EE.", 0),  # history is not judged
        ("EE..EE.", 1),  # the cycle goes on from the day that broke it
        ("....", 3),
    ],
)
def test_a_line_follows_the_cycle_from_anywhere(line, misses):
    assert cost(CYCLE, line) == misses


@pytest.mark.parametrize(("group", "misses"), [(2, 0), (1, 4), ("", 0)])
def test_a_stated_group_misses_on_every_day_that_differs(group, misses):
    assert cost(STATED, "E.EE.E", staff=staff("g", group)) == misses


def test_groups_can_count_from_a_date():
    rules = STATED.replace(", in", ", from 2027-02-28, in")
    assert cost(rules, "E.EE.E", staff=staff("g", 1), period={"start": "2027-03-01"}) == 0


def test_a_miss_says_what_was_due():
    [penalty] = scored(CYCLE, "EEE").penalties
    assert (penalty.days, penalty.message) == ((2,), "E, where group 1 has off")


def test_the_cycle_starts_afresh_when_it_begins_to_apply():
    rules = "staff bound: bool\nrule r for staff.bound: repeat 2 work then off"
    assert cost(rules, "EEEE.", staff=changing("bound", "no", 2, "yes")) == 0


def test_groups_are_counted_and_named():
    rules = CYCLE + "rule s: each group of r = 1 costs 10 each"
    ward, roster = ward_and_roster(rules, "EE.EE.", "LL.LL.", ".EE.EE")
    scorer = Scorer(ward)
    assert [(p.message, p.others) for p in scorer.roster(roster).penalties] == [
        ("2 people in group 1 of r, at most 1", (0, 1)),
        ("0 people in group 2 of r, at least 1", ()),
    ]
    assert cycle_groups(scorer, roster) == {"r": [0, 0, 2]}


def test_someone_unused_is_in_no_group():
    rules = CYCLE + "rule s: each group of r <= 0\nrule h: use only if needed costs 5"
    ward, roster = ward_and_roster(rules, "......")
    assert not Scorer(ward).roster(roster).penalties
    assert cycle_groups(Scorer(ward), roster) == {"r": [None]}
