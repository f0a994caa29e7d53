import pytest

from rostergen.data.terms import Rulebook
from rostergen.report.contracted import contracted_hours
from tests.report.wards import make_report

SPEC = """
shift Day 08:00 to 16:00
staff weekly: duration = 30h
staff most: duration = 80h
rule law: paid time in any 7 days <= 48h
"""


def contracted(rules, **tables):
    report = make_report({"Ana": ". " * 14}, SPEC + rules, **tables)
    [hours] = contracted_hours(Rulebook(report.ward))
    return hours and str(hours)


@pytest.mark.parametrize(
    ("rules", "hours"),
    [
        ("", None),
        ("rule a: paid time in 2 * staff.weekly - 8h .. 2 * staff.weekly + 4h", "60"),
        ("rule a: paid time <= staff.weekly * period.weeks + 8h", "60"),
        ("rule a: paid time per week = staff.weekly costs 1 each", "60"),
        ("rule a: paid time in staff.weekly .. staff.most", "30 to 80"),
        ("rule a: paid time <= staff.most\nrule b: paid time <= 70h", "up to 80"),
        ("rule a: paid time >= 50h", "at least 50"),
        ("rule a: paid time per month = staff.most", "36.47"),  # 10 of 31 days, and 4 of 30
        ("rule a: paid time = staff.most, skipping leave", "80"),
        ("rule a: paid time per day <= staff.most", None),
        ("rule a: paid time of Day <= staff.most", None),
    ],
)
def test_the_contract_is_read_from_the_rules(rules, hours):
    assert contracted(rules) == hours


def test_a_contract_that_changes_counts_pro_rata():
    staff = [{"employee": "Ana"}, {"employee": "Ana", "from": "2027-03-29", "weekly": "20h"}]
    assert contracted("rule a: paid time = staff.weekly * period.weeks", staff=staff) == "50"
