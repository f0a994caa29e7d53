"""The command, with its jobs solved in this process: starting one for each would take seconds."""

import csv
import json
import os
from pathlib import Path

import pytest

import rostergen
import rostergen.batch.solving
from rostergen.batch.worker import solve

ALL = "batch tiny.rdl --base . five longer alone typo --threads 1"


@pytest.fixture(autouse=True)
def solved(scenarios, monkeypatch):
    names = []

    def here(orders, processes):
        for name, order in orders.items():
            names.append(name)
            yield name, solve(order)

    monkeypatch.setattr(rostergen.batch.solving, "solve_locally", here)
    return names


def test_scenarios_are_compared_and_a_bad_one_stops_no_other(cli):
    done = cli(f"{ALL} --json")
    jobs = {job["job"]: job for job in done.json["jobs"]}
    assert done.code == 2
    assert [(j["status"], j["cost"], j["change"]) for j in jobs.values()] == [
        ("optimal", 2.5, None),
        ("optimal", 0, -2.5),
        ("optimal", 5, 2.5),
        ("infeasible", None, None),
        ("failed", None, None),
    ]
    assert (jobs["longer"]["rules"], jobs["longer"]["shifts"]) == ({"nights": 5}, 16)
    assert jobs["alone"]["broken"] == ["cover"]
    assert "typo/demand.csv, row 2" in jobs["typo"]["error"]
    assert "typo/demand.csv, row 2" in done.err
    assert rostergen.check("tiny.rdl", jobs["base"]["file"]).cost == 2.5
    assert json.loads(Path("batch/comparison.json").read_text()) == done.json
    rows = list(csv.DictReader(Path("batch/comparison.csv").read_text("utf-8-sig").splitlines()))
    assert [row["cost of nights"] for row in rows] == ["2.5", "", "5", "", ""]

    lines = cli(ALL).out.splitlines()
    assert lines[0].split()[:4] == ["Job", "Status", "Cost", "Change"]
    assert lines[3].split()[:4] == ["longer", "optimal", "5", "+2.5"]
    assert lines[3].endswith("nights 5")


def test_a_rerun_does_only_what_failed_or_changed(cli, solved):
    def rerun(more=""):
        solved.clear()
        cli(f"{ALL} {more}")
        return solved

    assert rerun() == ["base", "five", "longer", "alone"]
    os.utime("staff.csv")
    assert rerun() == []
    Path("typo/demand.csv").write_text("shift,min\nNight,1\n")
    Path("longer/period.csv").write_text("days\n9\n")
    Path("batch/five/roster.json").write_text("{")
    assert rerun() == ["five", "longer", "typo"]
    Path("period.csv").write_text("days\n6\n")
    assert len(rerun()) == 5
    assert len(rerun("--seed 1")) == 5
    Path("tiny.rdl").write_text(Path("tiny.rdl").read_text().replace("2.5", "3"))
    assert len(rerun("--seed 1")) == 5


def test_a_new_name_or_format_needs_no_search_and_no_old_roster_stays(cli, solved):
    assert cli("batch tiny.rdl").code == 0
    assert cli("batch tiny.rdl --base . five --format csv").code == 0
    assert solved == ["tiny", "five"]
    assert rostergen.check("tiny.rdl", "batch/base/roster.csv").cost == 2.5
    Path("five/staff.csv").write_text("employee\nAna\n")
    assert cli("batch tiny.rdl --base . five --format csv").code == 1
    assert os.listdir("batch/five") == ["roster.json"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o .", "a folder of its own"),
        ("-o staff.csv", "not a folder"),
        ("--time-limit 0", "above 0"),
        ("--dask ''", "scheduler's address"),
        ("--dask '' --processes 2", "not both"),
    ],
)
def test_bad_options_are_refused(cli, solved, options, cause):
    done = cli(f"batch tiny.rdl {options}")
    assert (done.code, done.out, solved) == (2, "", [])
    assert cause in done.err
