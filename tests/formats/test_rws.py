import pytest

import rostergen
from benchmarks.rotas import faults
from rostergen.errors import InputError
from rostergen.formats import import_files
from tests.support.thorough import THOROUGH

# Two people, whose line may be `D D D - - - - / - - N N N - -`.
SAMPLE = """\
7
2
2
1 1 1 0 0 0 0
0 0 1 1 1 0 0
D 360 480 2 3
N 1320 480 2 4
2 6
3 4
1 1
N D
N - D
"""
ROSTER = "employee,0,1,2,3,4,5,6\nP1,D,D,D,,,,\nP2,,,N,N,N,,\n"


def broken(tmp_path, text, roster=ROSTER):
    (tmp_path / "pair.txt").write_text(text)
    (tmp_path / "roster.csv").write_text(roster)
    spec = import_files("rws", [tmp_path / "pair.txt"], tmp_path / "pair")
    return {each.rule for each in rostergen.check(spec, tmp_path / "roster.csv").penalties}


@pytest.mark.parametrize(
    ("old", "new", "rules"),
    [
        ("7\n", "#Length\r\n7\r\n\r\n", set()),
        ("2 6\n", "3 6\n", {"rest_block"}),  # the two days off before the join
        ("3 4\n", "4 4\n", {"work_block"}),
        ("360 480 2 3", "360 480 2 2", {"run_D"}),
        ("N - D", "N - -", {"sequence_2"}),
        ("1 1 1 0", "1 1 1 1", {"cover"}),
    ],
)
def test_each_part_of_the_file_binds(tmp_path, old, new, rules):
    assert broken(tmp_path, SAMPLE.replace(old, new, 1)) == rules


def test_shifts_may_overlap_if_the_file_allows_it(tmp_path):
    text = SAMPLE.replace("1 1\nN D\n", "0 1\n").replace("1320 480", "1380 480")
    roster = ROSTER.replace("D,D,D", "D,D,N").replace("N,N,N", "N,D,N")
    assert "shifts" not in broken(tmp_path, text, roster)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("7\n", "5\n", "pair.txt:1: a rota's week must have 7 days"),
        ("1 1 1 0 0 0 0", "1 1 1", "pair.txt:4: expected 7 fields"),
        ("2 6\n", "6 2\n", "pair.txt:8: the longest run must be a whole number from 6"),
        ("N D\n", "N X\n", "pair.txt:11: unknown shift `X`"),
        ("N - D\n", "", "pair.txt: the file ends before forbidden sequence 2 of 2"),
        ("N - D\n", "N - D\nD N\n", "pair.txt:13: `D N` follows the last"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        broken(tmp_path, SAMPLE.replace(old, new, 1))


@pytest.mark.parametrize("number", range(1, 21) if THOROUGH else [20])
def test_a_public_instance_gets_a_rota_that_its_own_file_allows(benchmarks, tmp_path, number):
    file = benchmarks / "rws" / f"Example{number}.txt"
    result = rostergen.compile(import_files("rws", [file], tmp_path)).solve(work_limit=5, threads=1)
    (rota,) = result.as_json()["rotas"]
    assert faults(file.read_text(), rota["weeks"]) == []
    assert faults(file.read_text(), rota["weeks"][1:]) != []
