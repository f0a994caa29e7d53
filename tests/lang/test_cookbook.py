"""Scores every recipe of the cookbook on the rosters shown beside it."""

import csv
import io
import re
from fractions import Fraction
from pathlib import Path

import pytest

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.lang import parse_spec
from rostergen.score import score

DOCS = Path(__file__).parents[2] / "docs"
PEOPLE = ("Ana", "Ben", "Cleo")


def recipes(page):
    """Each recipe is read with the shifts at the head of its page."""
    opening, *sections = page.read_text(encoding="utf-8").split("\n### ")
    return {section.partition("\n")[0]: opening + section for section in sections}


RECIPES = {k: v for page in sorted(DOCS.glob("cookbook*.md")) for k, v in recipes(page).items()}


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def scored(spec, recipe, shown):
    lines = [line.rpartition("|") for line in shown.split("&")]
    roster = [line[2].split() for line in lines]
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
        rows = list(csv.DictReader(io.StringIO(text)))
        tables[name] = [tables["period"][0] | rows[0]] if name == "period" else rows
    ward = read_ward(spec, tables)
    assignments = [
        {
            "employee": name,
            "day": day,
            "shift": re.sub(r"(?:^|(?<=\+)).", lambda m: names[m[0]], cell),
        }
        for name, line in zip(PEOPLE, roster, strict=False)
        for day, cell in enumerate(line)
    ]
    return score(ward, read_roster(ward, {"assignments": assignments}))


@pytest.mark.parametrize("title", RECIPES)
def test_recipe_is_kept_and_broken_as_shown(title):
    recipe = RECIPES[title]
    spec = parse_spec("".join(blocks(recipe, "rdl")))
    families = {rule.name: rule.family or rule.name for rule in spec.rules}
    verdicts, broken = set(), set()
    for line in blocks(recipe, "text")[0].splitlines():
        verdict, cost, shown = re.fullmatch(r"(keeps|breaks|costs) ([\d.]*)(.*)", line).groups()
        shown, _, named = shown.partition(" # ")
        result = scored(spec, recipe, shown)
        if named:
            assert {penalty.rule for penalty in result.penalties} == set(named.split(", ")), line
        verdicts.add(verdict)
        if verdict == "costs":
            assert (result.legal, result.cost) == (True, Fraction(cost)), line
        else:
            assert bool(result.penalties) == (verdict == "breaks"), line
        broken |= {families.get(penalty.rule) for penalty in result.penalties}

    assert verdicts > {"breaks"}
    assert broken >= set(families.values())
