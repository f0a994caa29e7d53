from fractions import Fraction
from itertools import product

from rostergen.data import read_ward
from rostergen.data.ward import Duty
from rostergen.lang import parse_spec
from rostergen.reoptimisation.changes import Change, differences, kept_close
from rostergen.score import score

SPEC = parse_spec("shift A\nshift B\nrole X, Y\nallow 2 shifts a day\n")
TABLES = {
    "period": [{"days": 1}],
    "staff": [{"employee": "Ana", "skills": "X, Y"}],
    "demand": [{"min": 0}],
}


def test_differences_come_by_day():
    a, b = (Duty(0),), (Duty(1),)
    found = differences(((a, a), (b, ())), ((a, b), ((), ())))
    assert found == [Change(1, 0, b, ()), Change(0, 1, a, b)]


def test_every_other_day_costs_the_weight_once():
    ward = read_ward(SPEC, TABLES)
    days = [
        tuple(Duty(shift, role) for shift, role in enumerate(roles) if role is not None)
        for roles in product((None, 0, 1), repeat=2)
    ]
    for before, after in product(days, repeat=2):
        close = kept_close(ward, ((before,),), Fraction(7))
        assert score(close, ((after,),)).cost == 7 * (before != after)
