"""Scores every recipe of the cookbook on the rosters shown beside it."""

import csv
import io
import re
from pathlib import Path

import pytest

from rostergen.data import read_ward
from rostergen.data.ward import Duty
from rostergen.lang import parse_spec
from rostergen.score import score

DOCS = Path(__file__).parents[2] / "docs"
OPENING, *SECTIONS = (DOCS / "cookbook.md").read_text(encoding="utf-8").split("\n### ")
RECIPES = {section.partition("\n")[0]: section for section in SECTIONS}
PEOPLE = ("Ana", "Ben", "Cleo")


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def duties(spec, cell):
    initials = [shift.name[0] for shift in spec.shifts]
    written = [] if cell == "-" else [duty.partition("/") for duty in cell.split("+")]
    return tuple(
        Duty(initials.index(shift), spec.roles.index(role) if role else None)
        for shift, _, role in written
    )


def broken_rules(spec, recipe, shown):
    lines = [line.rpartition("|") for line in shown.split("&")]
    roster = tuple(tuple(duties(spec, cell) for cell in line[2].split()) for line in lines)
    tables = {
        "period": [{"days": len(roster[0])}],
        "staff": [{"employee": name} for name in PEOPLE[: len(roster)]],
        "demand": [{"min": 0}],
    }
    names = {shift.name[0]: shift.name for shift in spec.shifts} | {"-": "off"}
    if history := [
        {"employee": name, "day": -back, "shift": names[cell]}
        for name, line in zip(PEOPLE, lines, strict=False)
        for back, cell in enumerate(reversed(line[0].split()), 1)
    ]:
        tables["history"] = history
    for name, text in blocks(recipe, r"csv file=(\w+)\.csv"):
        tables[name] = list(csv.DictReader(io.StringIO(text)))
    return {penalty.rule for penalty in score(read_ward(spec, tables), roster).penalties}


@pytest.mark.parametrize("title", RECIPES)
def test_recipe_is_kept_and_broken_as_shown(title):
    recipe = RECIPES[title]
    spec = parse_spec("".join(blocks(OPENING + recipe, "rdl")))
    found = {"keeps": [], "breaks": []}
    for line in blocks(recipe, "text")[0].splitlines():
        verdict, shown = line.split(maxsplit=1)
        found[verdict].append(broken_rules(spec, recipe, shown))

    assert found["keeps"] == [set()]
    assert found["breaks"] and all(found["breaks"])
    assert set().union(*found["breaks"]) >= {rule.name for rule in spec.rules}
