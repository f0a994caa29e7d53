from fractions import Fraction

import pytest

from rostergen.lang import rules as r
from rostergen.lang.expr import Column, Const, Days, Either, HasSkill, Not, Off, On, Shifts, Type

EARLY, LATE, NIGHT = (Shifts(frozenset([i])) for i in range(3))
DAYTIME, WORK = Shifts(frozenset([0, 1])), Shifts(frozenset([0, 1, 2]))
SUNDAY = Days(frozenset([6]))
N, FLAG = Column("staff", "n", Type.INT), Column("staff", "flag", Type.BOOL)
EVERYONE = Const(True, Type.BOOL)


def whole(value):
    return Const(value, Type.INT)


SELECTORS = {
    "any": Either((WORK, Off())),
    "Early or (Late)": DAYTIME,
    "not Night on Sun or off": Either((Not(On(NIGHT, SUNDAY)), Off())),
    "(Early or Late) on Sun as (Head or Nurse)": On(
        Shifts(DAYTIME.shifts, frozenset([0, 1])), SUNDAY
    ),
    "Night on (Sun to Mon or holiday)": On(NIGHT, Days(frozenset([6, 0]), frozenset(["holiday"]))),
}

BODIES = {
    "count days Night per 2 weeks <= 1": r.Total(r.Count(NIGHT, True), r.Scope("weeks", 2)),
    "count off per 14 days in 1..2": r.Total(r.Count(Off()), r.Scope("days", 14)),
    "paid time in any 4 weeks in 1h..2h": r.Total(r.PaidTime(), r.Scope("rolling", 28)),
    "paid time of Night <= 0": r.Total(r.PaidTime(NIGHT)),
    "count weekends (Fri to Mon) off >= 1": r.Total(r.Weekends(r.Weekend(4, 4, WORK), False)),
    "run of weekends with Night <= 1": r.Run(r.Weekends(r.Weekend(5, 2, NIGHT))),
    "run of work >= 2, closed at end": r.Run(WORK, closed_end=True),
    "run of work >= 2, closed at both ends": r.Run(WORK, None, True, True),
    "after Night, run of off >= 2": r.Run(Off(), r.Series(NIGHT, 1, None)),
    "after 2 Night, run of off >= 2": r.Run(Off(), r.Series(NIGHT, 2, 2)),
    "after 2..3 Night, rest >= 48h": r.Rest(after=r.Series(NIGHT, 2, 3)),
    "after 2 or more Night, rest >= 48h": r.Rest(after=r.Series(NIGHT, 2, None)),
    "before Night, rest >= 24h": r.Rest(before=NIGHT),
    "longest rest per week >= 35h": r.LongestRest(),
    "never 2 Night then Early or Late": r.Pattern((NIGHT, NIGHT, DAYTIME)),
    "after 2 Night, always off": r.Pattern((NIGHT, NIGHT), (Off(),)),
    "on Sun, always off then Late": r.Pattern((), (Off(), LATE), SUNDAY),
    "complete weekends": r.CompleteWeekends(r.Weekend(5, 2, WORK)),
    "identical weekends (Fri to Sun)": r.IdenticalWeekends(r.Weekend(4, 3, WORK)),
    "on each shift, apart by staff.n": r.Team(True, WORK, None, r.Apart(N)),
    "on each day on Sun, together by staff.n": r.Team(False, WORK, SUNDAY, r.Together(N)),
    "on each day Early or Late on Sun, only with people(staff has ICU level 2)": r.Team(
        False, DAYTIME, SUNDAY, r.OnlyWith(HasSkill("ICU", 2))
    ),
}

COSTS = {
    "count Night = 1 costs 20": r.Cost(r.Shape.FLAT, whole(20)),
    "count Night = 1 costs 0.5 each": r.Cost(r.Shape.LINEAR, Const(Fraction(1, 2), Type.NUMBER)),
    "count Night = 1 costs staff.n each squared up to 9": r.Cost(r.Shape.SQUARED, N, 1, whole(9)),
    "paid time = 1h costs 2 each": r.Cost(r.Shape.LINEAR, whole(2), 60),
    "shift.paid = 1h costs 2 per 15min squared": r.Cost(r.Shape.SQUARED, whole(2), 15),
    "rest between shifts >= 11h costs table 5, staff.n per 30min": r.Cost(
        r.Shape.TABLE, whole(1), 30, table=(whole(5), N)
    ),
}


@pytest.mark.parametrize("text", SELECTORS)
def test_selector(rule, text):
    assert rule(f"count {text} <= 1").body.measure.selector == SELECTORS[text]


@pytest.mark.parametrize("text", BODIES)
def test_body(rule, text):
    assert rule(text).body == BODIES[text]


@pytest.mark.parametrize("text", COSTS)
def test_cost(rule, text):
    assert rule(text).under == rule(text).over == COSTS[text]


def test_costs_by_side(rule):
    both = rule("count Night in 1..2 costs table 1, 2 under, 3 each over")
    assert (both.under.table, both.over.weight) == ((whole(1), whole(2)), whole(3))
    assert rule("count Night in 1..2 costs 3 over").under is None


def test_limits(rule):
    assert rule("count Night = staff.n").limit == r.Limit(N, N)
    assert rule("count Night >= 2 + 3 * 4 - 6 div 4").limit == r.Limit(whole(13), None)
    assert rule("paid time <= 0").limit == r.Limit(None, Const(0, Type.DURATION))
    assert rule("never Night").limit == r.Limit(None, whole(0))
    share = rule("count Night in fair share of 40 by staff.n within 1").limit
    assert share == r.FairShare(N, whole(1), whole(40))


def test_people_move_to_the_left_of_a_limit(rule):
    ratio = rule("on each day, 3 * people(staff.flag) + 1 <= 2 * (people + 4) - returning + people")
    assert ratio.body.test.terms == (
        r.Heads(FLAG, 3),
        r.Heads(EVERYONE, -3),
        r.Heads(EVERYONE, 1, returning=True),
    )
    assert ratio.limit == r.Limit(None, whole(7))
