from rostergen.data.terms import Rulebook, Side, Terms
from tests.data.wards import ward


def windows(lines, **tables):
    read = ward(lines, **tables)
    return Rulebook(read).windows(read.spec.rules[0], read.staff[0])


def limits(lines, **tables):
    return [
        (w.first, w.last, *(side and side.bound for side in (w.terms.under, w.terms.over)))
        for w in windows(lines, **tables)
    ]


def thursday(history):
    return f"days,first_weekday,history_days\n14,Thu,{history}"


WEEKLY = "rule r: count work per week in 3..5"


def test_the_period_leaves_history_out():
    assert limits("rule r: count work in 3..5", period=thursday(9)) == [(0, 13, 3, 5)]


def test_a_window_with_unknown_days_has_no_minimum():
    assert limits(WEEKLY, period=thursday(2)) == [
        (-2, 3, None, 5),
        (4, 10, 3, 5),
        (11, 13, None, 5),
    ]
    assert limits(WEEKLY, period=thursday(9))[0] == (-3, 3, 3, 5)
    assert limits("rule r: count work per 10 days >= 3", period=thursday(9)) == [(0, 9, 3, None)]


def test_a_rolling_window_ends_on_each_day():
    found = limits("rule r: count work in any 3 days in 1..2", period="days,history_days\n3,1")
    assert found == [(-1, 0, None, 2), (-1, 1, 1, 2), (0, 2, 1, 2)]


def test_carry_moves_the_first_window_and_the_last():
    tables = {"period": thursday(3), "carry": "employee,rule,start,remainder,debit\nAna,r,1,2,-1"}
    assert limits(WEEKLY, **tables) == [(-3, 3, 2, 4), (4, 10, 3, 5), (11, 13, 1, 5)]
    assert [window.start for window in windows(WEEKLY, **tables)] == [1, 0, 0]


def test_history_above_a_maximum_raises_it():
    terms = Terms(Side(1, None), Side(3, None))
    assert [terms.after_history(counted).over.bound for counted in (2, 3, 5)] == [3, 3, 5]


def test_a_mixed_limit_is_pro_rata_and_rounded_outwards():
    lines = "staff n: number\nrule r: count work per week = staff.n costs staff.n each"
    staff = "employee,n,from\nAna,5,\nAna,2.5,3"
    assert limits(lines, staff=staff) == [(0, 6, 3, 4), (7, 13, 3, 2)]
    assert windows(lines, staff=staff)[0].terms.over.price.weight == 2.5


def test_a_change_that_leaves_a_limit_alone_does_not_mix_it():
    lines = "staff n: int\nrule r: count work in 2.5 .. staff.n"
    assert limits(lines, staff="employee,n,from\nAna,5,\nAna,6,7") == [(0, 13, 3, 6)]


def test_a_limit_that_is_blank_on_one_day_does_not_apply():
    lines = "staff n: optional int\nrule r: count work in 2 .. staff.n"
    assert limits(lines, staff="employee,n,from\nAna,5,\nAna,-,13") == [(0, 13, 2, None)]


def test_only_the_days_on_which_the_rule_applies_count():
    lines = 'rule r for staff.contract = "a": count work = 7'
    staff = "employee,contract,from\nAna,a,\nAna,b,2\nAna,a,11"
    assert limits(lines, staff=staff) == [(0, 13, 2, 3)]
    assert list(windows(lines, staff=staff)[0].days) == [0, 1, 11, 12, 13]


def test_a_rolling_window_takes_the_terms_of_its_last_day_whole():
    lines = "staff n: int\nrule r: count work in any 2 days <= staff.n"
    found = limits(lines, period="days\n3", staff="employee,n,from\nAna,2,\nAna,1,2")
    assert found == [(0, 0, None, 2), (0, 1, None, 2), (1, 2, None, 1)]
