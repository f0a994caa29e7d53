"""Locks and leave just after the period bind the search, its conflicts and a repair."""

from pathlib import Path

import pytest

SOLVE = "solve tiny.rdl --threads 1 --work-limit 5 --json"


@pytest.fixture
def locked(write):
    write(
        locked="employee,date,shift;Ana,2027-03-08,Day",
        requests="employee,day,shift,weight;Ana,Sun,Night,50",
    )


def test_nobody_works_the_night_before_a_locked_day(cli, locked):
    assert (cli(SOLVE).json["status"], cli(SOLVE).json["cost"]) == ("optimal", 52.5)


def test_a_soft_rule_is_weighed_against_the_request(cli, locked, write):
    write(rules="rule,mode,weight;turn,soft,7.25")
    assert cli(SOLVE).json["cost"] == 9.75


@pytest.mark.parametrize(("cost", "total"), [("", 1), (" costs 0.5 each", 0.5)])
def test_a_run_that_the_locks_would_make_too_long_ends_earlier(cli, write, cost, total):
    Path("tiny.rdl").write_text(f"shift Day\nrule pair: run of work <= 3{cost}\n")
    write(
        staff="employee;Ana",
        demand="day,min,under;Fri-Sun,1,1",
        locked="employee,date,shift;Ana,2027-03-08,Day",
    )
    done = cli(SOLVE)
    assert (done.json["status"], done.json["cost"]) == ("optimal", total)


def test_a_conflict_names_the_lock(cli, locked, write):
    write(requests="employee,day,shift;Ana,Sun,Night")
    causes = cli(SOLVE).json["conflict"]["causes"]
    assert [cause["rule"] for cause in causes] == ["turn", "requests", "locked"]
    assert causes[-1]["message"] == "Ana has Day on 8 Mar, just after the period"


def test_check_finds_the_breach_and_repair_mends_it(cli, grid, write):
    grid(Ana="DDNN...", Ben="NN..DDD", Chloé="..DDNNN")
    write(locked="employee,date,shift;Chloé,2027-03-08,Day")
    assert cli("check tiny.rdl roster.csv").code == 1
    done = cli("repair tiny.rdl roster.csv --from 2027-03-07 --threads 1 --work-limit 5 --json")
    assert [change["employee"] for change in done.json["repair"]["changes"]] == ["Ana", "Chloé"]
