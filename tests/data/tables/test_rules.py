import pytest

from rostergen.data.ward import Override
from tests.data.wards import refusal, ward

RULES = "rule block: run of work <= 5\nrule pair: on each day, people <= 1 costs 1 each"
HEADER = "rule,employee,mode,weight\n"


def test_columns_of_notes_and_counts_are_passed_over():
    read = ward(
        RULES, rules="rule,weight,old weight,violations,note\npair,3,1,12,learnt\nblock,,,0,"
    )
    assert read.overrides == {"pair": Override(None, 3)}


@pytest.mark.parametrize(
    ("change", "weights"),
    [("hard,", [None, None]), ("soft,99", [99, 5]), (",7", [None, 7]), ("off,", [])],
)
def test_built_in_rules(change, weights):
    read = ward(
        demand="day,min,under\n0,1,\n0,2,5",
        requests="employee,day,shift,weight\nAna,0,off,\nAna,1,off,5\nBen,1,off,5",
        rules=f"{HEADER}cover,,{change}\nrequests,Ana,{change}",
    )
    assert [row.under for row in read.demand] == weights
    assert [[request.weight for request in p.requests] for p in read.staff] == [weights, [5]]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("blok,,off,", "did you mean `block`"),
        ("block,,soft,", "a weight is needed"),
        ("block,,,5", "needs the mode `soft`"),
        ("block,,sofft,5", "did you mean `soft`"),
        ("pair,,,-5", "cannot be negative"),
        ("pair,Ana,hard,", "can only be `off`"),
        ("cover,Ana,off,", "cannot be set for one person"),
        ("shifts,,off,", "always hard"),
        ("block,,off,\nblock,,hard,", "row 1 already sets"),
    ],
)
def test_refusals(rows, cause):
    assert cause in refusal(RULES, rules=HEADER + rows)
