import pytest

from rostergen.errors import InputError
from rostergen.formats import check_solution_target, is_solution, read_solution, write_solution
from rostergen.score import score
from tests.formats.cases import SAMPLES, edited, read_sample


def test_an_inrc1_solution_reads_back(tmp_path):
    ward, roster = read_sample("inrc1")
    write_solution(ward, roster, tmp_path / "best.xml")
    assert read_solution(ward, tmp_path / "best.xml") == roster
    text = (tmp_path / "best.xml").read_text()
    assert "<SchedulingPeriodID>short-1<" in text
    assert "<SoftConstraintsPenalty>38<" in text


def test_an_inrc2_solution_is_a_folder_of_weeks(tmp_path):
    ward, roster = read_sample("inrc2")
    folder = tmp_path / "best.inrc2"
    write_solution(ward, roster, folder)
    for name in "sol-week1.txt", "sol-week2.txt":
        assert (folder / name).read_text() == (SAMPLES / name).read_text()
    (folder / "validator.txt").write_text("Total cost: 275")
    assert read_solution(ward, folder) == roster


def test_a_broken_rule_is_left_to_the_scorer(tmp_path):
    twice = edited(tmp_path, "sol-week1.txt", "Ben Sat", "Ana Mon")
    assert "shifts" in score(*read_sample("inrc2", twice)).by_rule()


def test_every_week_is_needed():
    with pytest.raises(InputError, match="week 2 of the solution is missing"):
        read_solution(read_sample("inrc2")[0], SAMPLES / "sol-week1.txt")


def test_solutions_are_told_from_other_rosters(tmp_path):
    (tmp_path / "grid.txt").write_text("employee,0,1\n")
    (tmp_path / "wide").write_text((SAMPLES / "sol-week1.txt").read_text(), encoding="utf-16")
    solutions = [
        SAMPLES,
        SAMPLES / "week.roster",
        SAMPLES / "short-solution.xml",
        tmp_path / "wide",
    ]
    assert all(map(is_solution, solutions))
    assert not any(map(is_solution, [tmp_path, tmp_path / "grid.txt", tmp_path / "absent.csv"]))


@pytest.mark.parametrize(
    ("format", "name", "message"),
    [
        ("nrp", "a.xml", "has no `start`"),
        ("nrp", "a.inrc2", "the spec has none"),
        ("inrc1", "a.inrc2", "whole weeks from a Monday"),
        ("inrc1", "a.sol", "ends in .xml or .inrc2"),
    ],
)
def test_a_ward_that_the_format_cannot_hold(format, name, message, tmp_path):
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        check_solution_target(read_sample(format)[0], tmp_path / name)
