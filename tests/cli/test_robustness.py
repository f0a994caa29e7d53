"""Awkward specs and restarts, from the command line to the roster."""

from pathlib import Path

import pytest

import rostergen.solve.search
from rostergen.solve.outcome import Outcome

AWKWARD = """\
problem "static"
shift int
shift "夜勤"
staff while: int = 1
staff größe: int = 1
onstretch {
  goto: starts 1, then goto * staff.while
  "Ω */": starts 6, then 6 div (shift.day + staff.größe - 1)
}
rule return: onstretch.goto <= 1      costs 1
rule "回数":  onstretch."Ω */" <= 6    costs 1
rule double: count "夜勤" <= 2         costs 2.5 each
"""


@pytest.fixture
def awkward(tiny):
    Path("awkward.rdl").write_text(AWKWARD, "utf-8")
    Path("demand.csv").write_text("shift,min,max\nint,1,1\n夜勤,1,1\n", "utf-8")


def test_names_may_be_keywords_of_c_or_in_any_script(cli, awkward):
    assert cli("compile awkward.rdl").code == 0
    done = cli("run static --threads 1 --json -o 名簿.csv")
    assert (done.json["status"], done.json["cost"]) == ("optimal", 2.5)
    assert cli("check awkward.rdl 名簿.csv --json").json["cost"] == 2.5


@pytest.mark.parametrize("pricing", ["labels", "tree"])
@pytest.mark.parametrize(
    ("column", "value", "rule", "fault"),
    [("while", 100_000, "return", "too large"), ("größe", -2, "回数", "by zero")],
)
def test_a_fault_in_arithmetic_names_its_rule(cli, awkward, pricing, column, value, rule, fault):
    rows = "".join(f"{name},{value}\n" for name in ("Ana", "Ben", "Chloé"))
    Path("staff.csv").write_text(f"employee,{column}\n{rows}", "utf-8")
    done = cli(f"solve awkward.rdl --threads 1 --pricing {pricing}")
    assert (done.code, done.out) == (2, "")
    assert f"`{rule}`" in done.err
    assert fault in done.err


@pytest.mark.parametrize("name", ["best.json", "best.csv", "best.shifts.csv", "best.xlsx"])
def test_a_checkpoint_keeps_breaks_and_tasks(cli, crew, monkeypatch, name):
    crew(tasks="task,start,end\nFuel,09:00,09:30\nMail,25:00,25:30\nBags,10:00,10:30")
    line = f"solve crew.rdl --threads 1 --json --checkpoint {name}"
    first, starts = cli(line).json, []

    def finding_nothing(problem, settings, start, *_):
        starts.append(start)
        return Outcome("unknown", None, None, None, None, (), {})

    monkeypatch.setattr(rostergen.solve.search, "search", finding_nothing)
    assert cli(line).json["assignments"] == first["assignments"]
    assert starts[0][:, 3:].sum() == 9
