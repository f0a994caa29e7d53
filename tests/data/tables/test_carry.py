import pytest

from rostergen.data.ward import Carry
from tests.data.wards import refusal, ward

RULES = """
rule time: paid time <= 80h
rule block: run of work <= 5
rule rolling: count work in any 7 days <= 5
"""
HEADER = "employee,rule,start,remainder,debit\n"


def test_values_are_in_the_rules_own_unit():
    ana = ward(RULES, carry=HEADER + "Ana,Time,2,1:30,-4h\nAna,block,2,0,").staff[0]
    assert ana.carry == {"time": Carry(120, 90, -240), "block": Carry(2)}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Ana,rolling,1,,", "carries nothing"),
        ("Ana,block,,,1", "only a `start`"),
        ("Ana,block,-1,,", "cannot be negative"),
        ("Ana,block,1,,\nAna,block,2,,", "already has a row"),
    ],
)
def test_refusals(rows, cause):
    assert cause in refusal(RULES, carry=HEADER + rows)
