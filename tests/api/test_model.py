import datetime
import subprocess
import sys
from pathlib import Path

import pytest

import rostergen


def test_one_model_solves_files_and_rows(tiny):
    model = rostergen.compile("tiny.rdl")
    result = model.solve(threads=1)
    assert (result.status, result.cost, result.bound, result.gap) == ("optimal", 2.5, 2.5, 0)
    assert [(p.rule, p.miss, p.cost) for p in result.penalties] == [("nights", 1, 2.5)]
    nights = sorted(shift.date for shift in result.assignments if shift.shift == "Night")
    assert nights == [datetime.date(2027, 3, day) for day in range(1, 8)]
    assert result.write("roster.csv") == [Path("roster.csv")]
    assert rostergen.check("tiny.rdl", "roster.csv").assignments == result.assignments

    tables = {
        "period": [{"days": 4}],
        "staff": [{"employee": "Ana"}],
        "demand": [{"shift": "Night", "min": 1}],
    }
    alone = model.solve(tables, threads=1)
    assert repr(alone) == "<Result: Optimal roster: cost 5>"
    assert alone.assignments[0].date is None


def test_a_model_finds_its_tables_from_any_folder(tiny, monkeypatch):
    rostergen.compile("tiny.rdl", "out")
    model = rostergen.load("out/tiny.json")
    monkeypatch.chdir("out")
    assert model.solve(threads=1).cost == 2.5


def test_the_c_has_no_warnings(monkeypatch):
    monkeypatch.setenv("ROSTERGEN_CFLAGS", "-Werror")
    spec = Path(__file__).parents[2] / "examples/ward/ward.rdl"
    assert rostergen.compile(spec).name == "ward"


@pytest.mark.parametrize(
    "options",
    [
        {"time_limit": 0},
        {"time_limit": "60"},
        {"work_limit": -1},
        {"gap": float("nan")},
        {"threads": 0},
        {"threads": 1.5},
        {"threads": True},
        {"seed": -1},
        {"pricing": "trees"},
        {"block_days": -7},
    ],
)
def test_options_check_themselves(tiny, options):
    with pytest.raises(rostergen.InputError, match="must be"):
        rostergen.compile("tiny.rdl").solve(**options)


def test_the_public_names_exist_and_are_loaded_on_first_use():
    assert all(getattr(rostergen, name) for name in rostergen.__all__)
    script = "import sys, rostergen.errors; assert 'rostergen.api' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], check=True)
