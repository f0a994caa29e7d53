import pytest

from rostergen.errors import InputError
from tests.score.wards import changing, cost

BLOCKS = """
shift       { heavy: if shift is N then 2 else 1 }
onstretch   { load: sum shift.heavy
              changes: starts 0, then changes + (shift.type != last.type)
              before: starts 0, then load }
offstretch  { sundays: sum day.weekday = Sun }
workstretch { strain: max(0, onstretch.load - 2 * offstretch.days) }
line        { strain: sum workstretch.strain
              count: sum 1
              worst: starts workstretch.strain, then max(worst, workstretch.strain) }
daily       { tired: starts day.shifts, then max(0, tired + (if day.worked then 1 else -2)) }
"""


@pytest.mark.parametrize(
    ("body", "line", "expected"),
    [
        ("shift.heavy <= 1", "N|N.LN", 2),
        ("shift.start - last.start >= 23h", "L|E.LE", 14),
        ("onstretch.load <= 2", "ENN.EEE", 4),
        ("onstretch.changes <= 0", "EL|LN", 2),
        ("onstretch.before <= 0", "NNN", 4),
        ("onstretch.days in 2..2", "EEE|.", 0),
        ("onstretch.days in 2..2", "E|.", 1),
        ("onstretch.days in 2..2", "E.|.", 0),
        ("onstretch.days < 2", "EE|.", 1),
        ("onstretch.days >= 2 when not onstretch.at_start and not onstretch.at_end", "E.E.E", 1),
        ("offstretch.sundays >= 1", ".E.....", 1),
        ("offstretch.days >= onstretch.days", "..EEE.EE", 4),
        ("onstretch.days + offstretch.at_end >= 1 when workstretch.days > 0", "..E", 1),
        ("line.strain <= 0", "NNN.NN", 8),
        ("line.worst <= 0", "NNN.N", 4),
        ("line.count <= 0", ".E.E", 3),
        ("line.count <= 0", "E.E.|E", 2),
        ("line.strain <= 0", "NN.NN.|.", 0),
        ("line.strain <= 0", "NN.NNN.|.", 2),
        ("daily.tired <= 2", "EEE|E.EE", 5),
    ],
)
def test_rule_on_attributes(body, line, expected):
    assert cost(f"{BLOCKS}rule r: {body} costs 1 each", line) == expected


def test_a_weight_can_read_attributes():
    assert cost(f"{BLOCKS}rule r: onstretch.days <= 1 costs 3 * onstretch.load each", "NNN") == 36


def test_an_update_reads_the_columns_of_its_day():
    rules = (
        "staff pay: int\nonstretch { pay: sum staff.pay }\nrule r: onstretch.pay <= 0 costs 1 each"
    )
    assert cost(rules, "EEE", staff=changing("pay", 1, 2, 10)) == 12


@pytest.mark.parametrize(
    ("update", "cause"),
    [("x * 100000", "overflows"), ("x div (shift.day - 2)", "divides by zero")],
)
def test_a_fault_names_the_rule(update, cause):
    rules = f"onstretch {{ x: starts 1, then {update} }}\nrule wild: onstretch.x <= 5 costs 1"
    with pytest.raises(InputError, match=f"rule `wild` for A {cause}"):
        cost(rules, "EEE")
    assert cost(rules, "EEE", rules=[{"rule": "wild", "mode": "off"}]) == 0
