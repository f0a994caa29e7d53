from fractions import Fraction

from rostergen.report.findings.workload import PersonHours
from tests.report.wards import apron


def test_hours_by_day_and_in_all():
    (cover,) = apron().findings.workload
    assert cover.days == [
        PersonHours(8, Fraction(45, 2), Fraction(1, 2), 1),
        PersonHours(8, 15, 1, 4),
    ]
    assert cover.total == PersonHours(16, Fraction(75, 2), Fraction(3, 2), 5)
    assert cover.total.efficiency == Fraction(29, 75)


def test_the_hours_explain_the_scorers_cost():
    report = apron(workload=[{"start": "13:10", "end": "15:00", "people": 2.5}])
    total = report.findings.workload[0].total
    assert report.score.cost == 11 * total.uncovered + total.uncovered_robustness


def test_each_skill_is_a_curve_of_its_own():
    report = apron(workload=[{"start": "06:00", "end": "10:00", "people": 1, "skill": "tug"}])
    curves = {cover.label: cover.total for cover in report.findings.workload}
    assert curves.keys() == {"", "tug"}
    assert curves["tug"] == PersonHours(8, 15, 1, 8)


def test_a_day_on_which_the_clocks_go_forward_is_shorter():
    (cover,) = apron("2027-03-28").findings.workload
    assert [len(day.cover) for day in cover.levels] == [23 * 12, 24 * 12]
    assert cover.days == apron().findings.workload[0].days
