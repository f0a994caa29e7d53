import json
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest

import rostergen.solve.search


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(rostergen.solve.search, "search", lambda *_: pytest.fail("it searched"))


def test_results_and_progress_go_to_their_own_streams(cli):
    cli("compile tiny.rdl")
    done = cli("run -o out/roster.csv -o roster.json")
    assert done.code == 0
    assert done.out.endswith("Optimal roster: cost 2.5\n")
    assert re.search(r"best 2\.5 +bound 2\.5 +gap 0%", done.err)
    assert cli("check tiny.rdl out/roster.csv --json").json["cost"] == 2.5
    assert json.loads(Path("roster.json").read_text())["status"] == "optimal"


def test_json_is_in_the_users_units_and_counts_from_the_start_of_the_process(cli):
    done = cli("solve tiny.rdl --json --quiet", started=time.monotonic() - 10)
    result, stats = done.json, done.json["stats"]
    assert done.err == ""
    assert (result["format"], result["cost"], result["bound"]) == (1, 2.5, 2.5)
    assert len(result["assignments"]) == 14
    assert stats["root_bound"] == pytest.approx(2.5, abs=1.3)
    assert stats["trace"][-1][1:] == [2.5, 2.5]
    assert 10 <= stats["trace"][0][0] <= stats["seconds"]
    assert stats["peak_memory_mb"] > 1
    assert not Path("generated").exists()


def test_no_roster_exits_with_1_and_keeps_the_last_one(cli):
    Path("staff.csv").write_text("employee\nAna\n")
    Path("roster.csv").write_text("published")
    done = cli("solve tiny.rdl --json -o roster.csv")
    assert (done.code, done.json["status"], done.json["cost"]) == (1, "infeasible", None)
    assert Path("roster.csv").read_text() == "published"
    assert "roster.csv was not written" in done.err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o roster.pdf", "chooses its format"),
        ("-o staff.csv", "data is in this file"),
        ("-o staff.csv/roster.csv", "not a folder"),
        ("-o roster.inrc2", "roster.inrc2"),
        ("--checkpoint best.html", "must end in"),
        ("--checkpoint staff.csv", "data is in this file"),
        ("--start missing.csv", "missing.csv"),
        ("--data missing", "no such file"),
        ("--time-limit nan", "above 0"),
        ("--gap 5", "0.01 for 1%"),
        ("--threads two", "--threads"),
    ],
)
def test_bad_input_is_refused_before_the_search(cli, no_search, options, cause):
    done = cli(f"solve tiny.rdl {options}")
    assert (done.code, done.out) == (2, "")
    assert cause in done.err


def test_the_choice_of_method_reaches_the_search(cli, monkeypatch):
    search, given = rostergen.solve.search.search, []
    monkeypatch.setattr(
        rostergen.solve.search, "search", lambda *args: given.append(args[1]) or search(*args)
    )
    for options in "", "--pricing tree --block-days 0":
        assert cli(f"solve tiny.rdl --json {options}").json["cost"] == 2.5
    assert [(s.pricing, s.block_days) for s in given] == [("labels", None), ("tree", 0)]


def test_a_write_that_fails_late_loses_no_other_output(cli, monkeypatch):
    search = rostergen.solve.search.search
    monkeypatch.setattr(
        rostergen.solve.search, "search", lambda *given: Path("a.csv").mkdir() or search(*given)
    )
    done = cli("solve tiny.rdl --json -o a.csv -o b.csv")
    assert (done.code, done.json["cost"]) == (2, 2.5)
    assert Path("b.csv").exists()


def test_the_model_is_found_or_asked_for(cli):
    assert "rostergen compile" in cli("run").err
    assert "rostergen solve" in cli("run tiny.rdl").err
    cli("compile tiny.rdl")
    assert cli("run -o generated/roster.json").code == 0
    for model in "", "tiny", "generated", "generated/tiny.json":
        assert cli(f"run {model}").code == 0
    assert "not a model" in cli("run generated/roster.json").err
    assert "generated has: tiny" in cli("run tin").err
    Path("other.rdl").write_text(Path("tiny.rdl").read_text())
    cli("compile other.rdl")
    done = cli("run")
    assert done.code == 2
    assert "generated/other.json\n  generated/tiny.json" in done.err


def test_a_changed_spec_is_what_runs(cli):
    cli("compile tiny.rdl")
    Path("tiny.rdl").write_text(Path("tiny.rdl").read_text().replace("2.5", "4"))
    done = cli("run --json")
    assert done.json["cost"] == 4
    assert "tiny.rdl has changed" in done.err
    Path("tiny.rdl").unlink()
    assert "is gone" in cli("run").err


def test_a_damaged_module_is_replaced_and_a_damaged_manifest_refused(cli):
    cli("compile tiny.rdl")
    manifest = Path("generated/tiny.json")
    (module,) = Path("generated/tiny.build").iterdir()
    module.rename("aside")  # this process may have it mapped
    module.write_bytes(Path("aside").read_bytes()[:5000])
    assert cli("run --json").json["cost"] == 2.5
    manifest.write_text(manifest.read_text()[:60])
    assert cli("run").code == 2
    assert cli("compile tiny.rdl").code == cli("run").code == 0


def test_run_loads_no_parser_template_or_spreadsheet_library(cli):
    cli("compile tiny.rdl")
    command = [sys.executable, "-X", "importtime", "-m", "rostergen.run", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = set(re.findall(r"\| +(\w+)", done.stderr))
    assert "numpy" in imported
    assert not imported & {"lark", "jinja2", "pycparser", "rich", "openpyxl"}
