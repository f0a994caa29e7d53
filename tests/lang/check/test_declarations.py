from fractions import Fraction

from rostergen.lang import parse_spec
from rostergen.lang.expr import Days, Type
from rostergen.lang.spec import Shift


def test_shifts():
    spec = parse_spec(
        "shift A 7:00 to 15:30\nshift B 22:00 to 07:30, paid 8h45\nshift C 08:00 to 08:00\n"
        "shift D 16:00 to 24:00, paid 7.5h\nshift E, paid 450min\nshift F"
    )
    assert spec.shifts == (
        Shift("A", 420, 930, None),
        Shift("B", 1320, 1890, 525),
        Shift("C", 480, 1920, None),
        Shift("D", 960, 1440, 450),
        Shift("E", None, None, 450),
        Shift("F", None, None, None),
    )


def test_groups_nest(spec):
    groups = spec("shifts Day = Early or Late\nshifts All = Day or Night").groups
    assert groups == (("Day", {0, 1}), ("All", {0, 1, 2}))


def test_sets_of_days_follow_the_weekend_wherever_it_is_declared(spec):
    sets = dict(spec("days dear = weekend or holiday or Wednesday\nweekend Sat to Mon").day_sets)
    assert sets["weekday"] == Days(frozenset({1, 2, 3, 4}))
    assert sets["dear"] == Days(frozenset({5, 6, 0, 2}), frozenset({"holiday"}))


def test_settings(spec):
    ward = spec('timezone "Pacific/Auckland"\nweek starts Sun\nallow 2 shifts a day')
    assert (ward.timezone, ward.week_starts, ward.shifts_a_day) == ("Pacific/Auckland", 6, 2)


def test_columns():
    spec = parse_spec(
        "shift D\nstaff a: duration\nstaff b: optional text\nstaff c: number = 1 / 3\n"
        'staff d: duration = 0\nstaff e: int = -2\nperiod f: text = "D"'
    )
    assert [(c.type, c.default, c.required) for c in spec.staff_columns + spec.period_columns] == [
        (Type.DURATION, None, True),
        (Type.TEXT, None, False),
        (Type.NUMBER, Fraction(1, 3), False),
        (Type.DURATION, 0, False),
        (Type.INT, -2, False),
        (Type.TEXT, "D", False),
    ]
