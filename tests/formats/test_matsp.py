import pytest

from rostergen.errors import InputError
from rostergen.formats import read_solution, write_solution
from rostergen.formats.importing import read_instance
from rostergen.score import score
from tests.formats.cases import SAMPLES, edited, read_sample


@pytest.mark.parametrize(
    ("old", "new", "rules"),
    [
        ("<Length>420<", "<Length>435<", {"requests"}),  # it ends after the horizon
        ("<Start>08:30", "<Start>00:00", {"requests"}),
        ("<Start>08:30", "<Start>11:00", {"shifts"}),
        ("<Start>08:00", "<Start>08:15", {"minimum"}),
        ("<Length>360<", "<Length>615<", {"shifts", "working_time"}),
        ("<Day>1</Day><Start>23", "<Day>1</Day><Start>00", {"daily_rest", "minimum"}),
    ],
)
def test_the_hard_rules(old, new, rules, tmp_path):
    found = score(*read_sample("matsp", edited(tmp_path, "quarters.xml", old, new)))
    assert {penalty.rule for penalty in found.penalties if penalty.hard} == rules


def test_quarters_with_the_same_limits_share_a_row():
    rows = read_instance("matsp", [SAMPLES / "quarters.txt"]).tables["workload"].rows
    assert rows[:2] == [("Task1", 0, "08:00", "08:30", 1, 1), ("Task1", 0, "08:30", "08:45", 0, 0)]


def test_a_written_solution_is_read_back(tmp_path):
    ward, roster = read_sample("matsp")
    write_solution(ward, roster, tmp_path / "best.xml")
    assert read_solution(ward, tmp_path / "best.xml") == roster


def test_a_solution_for_another_kind_of_ward_is_refused():
    with pytest.raises(InputError, match="is for an instance from `import matsp`"):
        read_solution(read_sample("nrp")[0], SAMPLES / "quarters.xml")
