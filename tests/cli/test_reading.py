"""What the commands say about the data, and --strict."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import rostergen
from rostergen.solve import search as search_module


@pytest.fixture
def stray(tiny):
    """A file with leave in it, under a name that no table has."""
    Path("away days.csv").write_text("employee,day\nAna,0\nBen,1\nChloé,2\n", "utf-8")


def test_a_run_says_what_it_read_unless_it_is_quiet(cli):
    done = cli("solve tiny.rdl --strict --json")
    assert "3 people" in done.err and "warning" not in done.err
    assert "3 people" in " ".join(done.json["read"]) and done.json["warnings"] == []
    assert cli("solve tiny.rdl -q").err == ""


def test_a_warning_reaches_every_output(cli, stray):
    done = cli("solve tiny.rdl -q --json -o roster.html")
    [warning] = done.json["warnings"]
    assert (done.code, Path(warning["file"]).name) == (0, "away days.csv")
    assert done.err.startswith("warning: ") and warning["message"] in done.err
    assert "away days.csv" in Path("roster.html").read_text("utf-8")
    [text] = rostergen.compile("tiny.rdl").solve().warnings
    assert warning["message"] in text


@pytest.mark.parametrize("command", ["solve tiny.rdl", "check tiny.rdl r.json", "batch tiny.rdl"])
def test_strict_stops_at_a_warning(cli, stray, command):
    Path("r.json").write_text(json.dumps({"assignments": []}))
    done = cli(f"{command} --strict")
    assert done.code == 2
    assert done.err.count("away days.csv") == 1


def test_strict_from_python(stray):
    with pytest.raises(rostergen.InputError, match=r"away days\.csv"):
        rostergen.compile("tiny.rdl").solve(strict=True)


def test_a_roster_among_the_tables_is_no_stray_file(cli):
    Path("worked.csv").write_text("employee,day,shift\nAna,0,Day\nBen,0,Night\n")
    assert cli("check tiny.rdl worked.csv --strict").code == 1
    assert cli("solve tiny.rdl --start worked.csv --strict").code == 0


def test_the_best_roster_outlives_a_lack_of_memory(cli, monkeypatch):
    search = search_module.search
    monkeypatch.setattr(
        search_module, "search", lambda *given: replace(search(*given), out_of_memory=True)
    )
    done = cli("solve tiny.rdl -q -o best.json")
    assert (done.code, done.err[:13]) == (4, "out of memory")
    assert json.loads(Path("best.json").read_text())["cost"] == 2.5
    with pytest.raises(rostergen.OutOfMemoryError) as caught:
        rostergen.compile("tiny.rdl").solve()
    assert caught.value.result.cost == 2.5


def test_rest_that_is_still_owed_is_a_warning_that_stops_nothing(cli):
    Path("owing.rdl").write_text(
        "shift Day\nrule lieu: repay each Day on Sun with off within 7 days"
    )
    Path("demand.csv").write_text("shift,min\nDay,0\n")
    Path("r.csv").write_text("employee,date,shift\nAna,2027-03-07,Day\n")
    done = cli("check owing.rdl r.csv --strict --json -o r.html")
    assert (done.code, [each["kind"] for each in done.json["warnings"]]) == (0, ["still_owed"])
    assert "Ana is still owed" in done.err and "Ana is still owed" in Path("r.html").read_text()
