"""The scorer and the importers together reproduce the known cost of every public roster.

A quick run takes the instances in `SAMPLE`, and ROSTERGEN_SLOW_TESTS=1 takes all of them.
"""

import csv
import re
from itertools import groupby

import pytest

from rostergen.formats import read_solution
from rostergen.formats.importing import as_ward, read_instance
from rostergen.score import score
from tests.support.thorough import THOROUGH

# The rest repeat the rules of these with other figures, or with more people and days.
SAMPLE = {
    "nrp": r"Instance(1?\d|20)$",
    "inrc1": r"(sprint|medium|long)(_late)?01|sprint_late",
    "inrc2": r"n0(05|12|21|30|40)",
}


def instance_files(folder, name):
    if folder.name != "inrc2":
        return list((folder / "instances").glob(f"{name}.*"))
    scenario, history, weeks = name.split("_")
    data = folder / "datasets" / scenario
    return [
        data / f"Sc-{scenario}.txt",
        data / f"H0-{scenario}-{history}.txt",
        *(data / f"WD-{scenario}-{week}.txt" for week in weeks.split("-")),
    ]


def scored(folder):
    with open(folder / "solution_costs.csv", newline="") as file:
        rows = sorted(csv.DictReader(file), key=lambda row: row["instance"])
    rows = [row for row in rows if THOROUGH or re.match(SAMPLE[folder.name], row["instance"])]
    assert rows
    for name, solutions in groupby(rows, lambda row: row["instance"]):
        ward = as_ward(read_instance(folder.name, instance_files(folder, name)))
        for row in solutions:
            yield row, score(ward, read_solution(ward, folder / (row.get("file") or row["dir"])))


@pytest.mark.parametrize("format", ["nrp", "inrc1"])
def test_every_cost_is_reproduced(benchmarks, format):
    for row, found in scored(benchmarks / format):
        assert (found.legal, found.cost) == (True, int(row["cost"])), row


def test_inrc2_costs_are_reproduced_rule_by_rule(benchmarks):
    columns = {
        "assignments": "total_assignments",
        "days_on": "consecutive",
        "days_off": "days_off",
        "requests": "preferences",
        "weekends": "working_weekends",
        "complete": "complete_weekends",
        "cover": "optimal_cover",
    }
    verdicts = set()
    for row, found in scored(benchmarks / "inrc2"):
        assert found.legal == (row["hard_violations"] == "0"), row
        verdicts.add(found.legal)
        if found.legal:
            costs = dict.fromkeys(columns.values(), 0)
            for rule, cost in found.by_rule().items():
                costs["consecutive" if rule.startswith("run_") else columns[rule]] += cost
            assert costs == {column: int(row[column]) for column in costs}, row
            assert found.cost == int(row["cost"]), row
    assert verdicts == {True, False}


@pytest.mark.parametrize("collection", ["keb137", "smet10"])
def test_the_most_tasks_at_one_time_are_the_published_bound(benchmarks, collection):
    with open(benchmarks / "smptsp" / "reference.csv", newline="") as file:
        row = next(row for row in csv.DictReader(file) if row["instance"].startswith(collection))
    ward = as_ward(read_instance("smptsp", [benchmarks / "smptsp" / f"{row['instance']}.dat"]))
    at_once = (sum(t.start <= task.start < t.end for t in ward.tasks) for task in ward.tasks)
    assert max(at_once) == int(row["lower_bound"])


def test_matsp_costs_are_those_in_the_names_of_the_solutions(benchmarks):
    solutions = sorted((benchmarks / "matsp" / "solutions").glob("*.xml"))
    assert solutions
    for path in solutions:
        name, cost, _ = path.stem.rsplit("_", 2)
        ward = as_ward(read_instance("matsp", instance_files(benchmarks / "matsp", name)))
        found = score(ward, read_solution(ward, path))
        assert (found.legal, found.cost) == (True, int(cost)), path.name
