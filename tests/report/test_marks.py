from rostergen.report.marks import Marks
from tests.report.wards import SPEC, make_report, week


def test_penalties_fall_on_their_days_or_on_the_name():
    marks = Marks(week())
    assert set(marks.cells) == {(0, 4), (0, 5), (1, 1)}
    assert set(marks.names) == {1}


def test_too_many_hours_do_not_mark_every_shift():
    marks = Marks(make_report({"Ana": "E E . " * 5}, SPEC + "rule most: paid time <= 40h"))
    assert not marks.cells
    assert marks.severity(marks.names[0]) == "hard"
