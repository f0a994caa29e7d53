from dataclasses import replace
from fractions import Fraction

import pytest

from rostergen.data.terms import Rulebook, Side, Terms
from rostergen.data.ward import Override
from rostergen.errors import InputError
from tests.data.wards import ward


def terms(lines, person=0, day=0, **tables):
    read = ward(lines, **tables)
    return Rulebook(read).terms(read.spec.rules[0], read.staff[person], day)


def costs(side, misses=(1, 2, 3, 4)):
    return side.price and [side.price.cost(miss) for miss in misses]


@pytest.mark.parametrize(
    ("cost", "expected"),
    [
        ("", None),
        ("costs 20", [20, 20, 20, 20]),
        ("costs 0.5 each", [0.5, 1, 1.5, 2]),
        ("costs 20 each squared", [20, 80, 180, 320]),
        ("costs 20 each up to 50", [20, 40, 50, 50]),
        ("costs table 5, 20, 60", [5, 20, 60, 60]),
    ],
)
def test_cost_shapes(cost, expected):
    assert costs(terms(f"rule r: run of work <= 3 {cost}").over) == expected


def test_time_is_missed_in_started_steps():
    rule = "rule r: rest between shifts >= 11h costs 2 "
    assert costs(terms(rule + "each").under, (0, 1, 60, 61)) == [0, 2, 2, 4]
    assert costs(terms(rule + "per 15min").under, (15, 16)) == [2, 4]


def test_fractional_limits_are_rounded_inwards_and_blank_ones_do_not_apply():
    lines = "staff a: number\nstaff b: optional number\nrule r: run of work in staff.a .. staff.b"
    staff = "employee,a,b\nAna,1.2,4.9\nBen,2,"
    assert terms(lines, 0, staff=staff) == Terms(Side(2, None), Side(4, None))
    assert terms(lines, 1, staff=staff) == Terms(Side(2, None), None)


def test_a_blank_weight_is_hard():
    lines = "staff w: optional int\nrule r: run of work <= 3 costs staff.w each"
    staff = "employee,w\nAna,7\nBen,"
    assert [costs(terms(lines, p, staff=staff).over, [2]) for p in (0, 1)] == [[14], None]


def test_terms_follow_the_contract_of_the_day():
    read = ward(
        'staff most: int\nrule r for staff.contract != "bank": run of work <= staff.most',
        period="days,history_days\n14,2",
        staff="employee,contract,most,from\nAna,,5,\nAna,,3,4\nAna,bank,,10",
    )
    book, rule, ana = Rulebook(read), read.spec.rules[0], read.staff[0]
    spans = [(s.first, s.last, s.terms and s.terms.over.bound) for s in book.spans(rule, ana)]
    assert spans == [(-2, 3, 5), (4, 9, 3), (10, 13, None)]
    assert [book.terms(rule, ana, day).over.bound for day in (-9, 3, 4)] == [5, 5, 3]
    assert [book.value(rule.limit.high, ana, day) for day in (3, 4)] == [5, 3]


MIXED = "rule r: run of work in 2..4 costs 3 each squared over"


@pytest.mark.parametrize(
    ("table", "under", "over"),
    [
        ("r,,hard,", None, None),
        ("r,,,5", None, [5, 20]),
        ("r,,soft,5", [5, 10], [5, 20]),
        ("r,,soft,5\nr,Ana,,7", [7, 14], [7, 28]),
        ("r,,soft,5\nr,Ana,hard,", None, None),
        ("r,,off,\nr,Ana,,7", None, [7, 28]),
        ("r,Ben,off,", None, [3, 12]),
    ],
)
def test_overrides(table, under, over):
    found = terms(MIXED, rules="rule,employee,mode,weight\n" + table)
    assert (costs(found.under, (1, 2)), costs(found.over, (1, 2))) == (under, over)


def test_a_rule_that_is_off_has_no_terms():
    assert terms(MIXED, rules="rule,mode\nr,off") is None


def test_a_softened_rule_on_time_costs_by_the_started_hour():
    found = terms("rule r: rest between shifts >= 11h", rules="rule,mode,weight\nr,soft,10")
    assert costs(found.under, (1, 60, 61)) == [10, 10, 20]


def test_a_new_weight_multiplies_a_table():
    found = terms("rule r: run of work <= 3 costs table 1, 4", rules="rule,weight\nr,2.5")
    assert costs(found.over, (1, 2)) == [Fraction(5, 2), 10]


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("3 costs staff.x each", "rule `r` for Ana has a negative weight"),
        ("3 costs table 5, staff.x + 3", "falls from 5 to 2"),
        ("3 / (staff.x + 1)", "rule `r` for Ana divides by zero"),
    ],
)
def test_costs_that_the_data_make_wrong(rest, cause):
    with pytest.raises(InputError, match=cause):
        terms(f"staff x: int\nrule r: run of work <= {rest}", staff="employee,x\nAna,-1")


def test_softening_needs_a_weight():
    read = replace(ward(MIXED), overrides={"r": Override("soft")})
    with pytest.raises(InputError, match="needs a weight"):
        Rulebook(read).terms(read.spec.rules[0], read.staff[0], 0)


@pytest.mark.parametrize(
    ("test", "convex"),
    [
        ("people <= 1", True),
        ("people <= 0", False),
        ("people >= 2", True),
        ("people >= 3", False),
        ("apart by staff.contract", True),
        ("2 * people <= 3", False),
    ],
)
def test_a_table_across_people_must_reach_the_largest_miss(test, convex):
    read = ward(
        f"rule r: on each day, {test} costs table 1, 5", staff="employee,contract\nA,x\nB,x\nC,x"
    )
    if convex:
        found = Rulebook(read).team_terms(read.spec.rules[0])
        assert costs(found.over or found.under, (1, 2)) == [1, 5]
    else:
        with pytest.raises(InputError, match="must never shrink"):
            Rulebook(read).team_terms(read.spec.rules[0])


def test_groups_leave_out_blanks_and_those_for_whom_the_rule_is_off():
    read = ward(
        "staff team: optional text\nrule r: on each day, together by staff.team",
        staff="employee,team\nA,red\nB,\nC,Red\nD,\nE,red\nF,blue",
        rules="rule,employee,mode\nr,E,off",
    )
    rule = read.spec.rules[0]
    assert Rulebook(read).groups(rule, rule.body.test.by, 0) == [[0, 2]]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (",", [0, 5, None]),
        ("off,", [0, 0, 0]),
        ("hard,", [0, None, None]),
        ("soft,40", [0, 5, 40]),
        (",9", [0, 9, None]),
    ],
)
def test_role_costs(row, expected):
    read = ward(
        "role A, B, C",
        staff="employee,skills\nAna,A; B cost 5",
        rules=f"rule,mode,weight\nroles,{row}",
    )
    assert [Rulebook(read).role_cost(read.staff[0], role) for role in range(3)] == expected


def test_a_weight_alone_leaves_hard_what_a_blank_weight_made_hard():
    spec = "staff x: optional int\nrule r: run of work <= 3 costs staff.x each"
    read = replace(ward(spec, staff="employee,x\nAna,"), overrides={"r": Override(None, 5)})
    assert Rulebook(read).terms(read.spec.rules[0], read.staff[0], 0).over.price is None
