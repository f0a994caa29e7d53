import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec

WARD = """
shift Day 08:00 to 16:00
shift Call 16:00 to 08:00, standby
role Head, Nurse
site North, South
staff wage: number
"""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rule r: at any time, returning >= 1", "cannot go by the clock"),
        ("rule r: at any time Day or Call, people <= 1", "one rule for standby and one for work"),
        ("rule r: at any time, people <= 1 costs 5", "each further miss"),
        ("rule r: count Day as North <= 1", "write `at North`"),
        ("rule r: count Day at Head <= 1", "write `as Head`"),
        ("rule r: count Day at Nort <= 1", "did you mean `North`?"),
        ("rule r: count North <= 1", "write `work at North`"),
        ("rule r: count Day at North at South <= 1", "write `at (A or B)`"),
        ("rule r: count different sites in any 7 days <= 1", "afresh in each window"),
        ("site head", "is a role"),
        ("rule r: total paid time * staff.wage + count Day <= 9", "give every part a rate"),
        ("rule r: total paid time + count Day <= 9h", "a count and a time cannot be added"),
        ("rule r: total count Day <= staff.wage", "cannot read staff columns"),
        ("rule r: total count Day <= 1 costs table 1, 5", "cannot have a table of costs"),
        ("rule r: total count Day then off <= 1", "only shifts, days, weekends and paid time"),
        ("rule r: balance count weekends off", "write `count weekends worked`"),
        ("rule r: balance paid time", "as in `within 4h`"),
        ("rule r: each pair shares off <= 1", "about shifts, not days off"),
        ("rule r: stay within workload costs 2 each", "write `costs 10 an hour`"),
        ("rule r: cover workload costs 2 an hour over", "`stay within workload`"),
    ],
)
def test_mistake(text, words):
    with pytest.raises(InputError) as raised:
        parse_spec(WARD + text)
    assert words in str(raised.value)


@pytest.mark.parametrize(
    "body", ["on each day, at each site, people >= 1", "count different sites <= 1"]
)
def test_sites_must_be_declared(body):
    with pytest.raises(InputError, match="site North, South"):
        parse_spec(f"shift Day\nrule r: {body}")
