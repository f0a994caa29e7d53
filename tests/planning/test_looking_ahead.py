"""--look-ahead and --excuse-history."""

import threading
from pathlib import Path

import pytest

import rostergen
from rostergen.data import read_ward
from rostergen.lang import read_spec
from rostergen.planning.coming_days import with_weekly_work

SOLVE = "solve tiny.rdl --threads 1 --work-limit 5 --json"
SATURDAY = "start,days;2027-03-01,6"


def works(done, day):
    return {(a["employee"], a["shift"]) for a in done.json["assignments"] if a["day"] == day}


def broken(done):
    return [(p["rule"], p["employee"]) for p in done.json["penalties"] if p["hard"]]


@pytest.fixture
def trap(write):
    """Ana would like the last night, but on the day after only she can take the Day."""
    write(
        period=SATURDAY,
        staff="employee,skills;Ana,senior;Ben,;Chloé,",
        demand="day,shift,skill,min,max;,Day,,1,1;,Night,,1,1;Sun,Day,senior,1,",
        requests="employee,day,shift,weight;Ana,Sat,Night,4",
    )


def test_the_period_ends_so_that_the_coming_days_have_a_roster(cli, trap):
    assert ("Ana", "Night") in works(cli(SOLVE), 5)
    done = cli(f"{SOLVE} --look-ahead 2 -o out.csv")
    assert ("Ana", "Night") not in works(done, 5)
    assert max(each["day"] for each in done.json["assignments"]) == 5
    assert (done.json["status"], done.json["cost"], done.json["bound"]) == ("feasible", 4, 0)
    assert done.json["stats"]["look_ahead"] == {
        "days": 2,
        "status": "optimal",
        "cost": 4,
        "bound": 4,
    }
    assert "planned 2 days further, to 8 Mar" in done.err and "adds 4" in done.err
    assert cli("check tiny.rdl out.csv --json").json["cost"] == 4


def test_a_batch_looks_ahead_and_does_not_reuse_a_roster_that_did_not(cli, trap):
    batch = "batch tiny.rdl -o out --threads 1 --work-limit 5 --json"
    costs = [cli(f"{batch} {more}").json["jobs"][0]["cost"] for more in ("", "--look-ahead 2")]
    assert costs == [0, 4]


def test_a_roster_that_loses_nothing_by_it_is_optimal(tiny):
    result = rostergen.compile("tiny.rdl").solve(look_ahead=3, threads=1, work_limit=5)
    assert (result.status, result.cost, result.bound) == ("optimal", 2.5, 2.5)


def test_coming_days_without_a_legal_roster_do_not_block_the_period(cli, trap, write):
    write(leave="employee,date;Ben,2027-03-08;Chloé,2027-03-08")
    done = cli(f"{SOLVE} --look-ahead 2")
    assert done.code == 0 and ("Ana", "Night") not in works(done, 5)
    assert "the 2 days after the period have no legal roster" in done.err


def test_a_conflict_in_the_period_is_told_as_ever(cli, write):
    write(leave="employee,day;Ana,2;Ben,2")
    done = cli(f"{SOLVE} --look-ahead 7")
    assert (done.code, done.json["conflict"]) == (1, cli(SOLVE).json["conflict"])


def test_a_rule_that_is_closed_at_the_end_still_holds_there(cli, write):
    Path("tiny.rdl").write_text("shift Day\nrule pair: run of work >= 2, closed at end\n")
    write(
        staff="employee;Ana",
        demand="day,shift,min;Sun,Day,1",
        requests="employee,day,shift,weight;Ana,Mon-Sat,off,1",
    )
    done = cli(f"{SOLVE} --look-ahead 1")
    assert (done.code, done.json["cost"], works(done, 5)) == (0, 1, {("Ana", "Day")})


def test_demand_given_by_date_goes_on_as_most_weeks_had_it(write):
    mondays = ";".join(f"2027-03-{day:02},Day,{n}" for day, n in ((1, 2), (8, 2), (15, 5)))
    write(
        period="start,days;2027-03-01,21",
        demand=f"day,shift,min;{mondays};2027-03-16,Night,1;2027-03-03,work,1;2027-03-24,work,3",
    )
    ward = with_weekly_work(read_ward(read_spec("tiny.rdl"), ".", look_ahead=9))
    assert [(row.day, row.low) for row in ward.demand if row.day > 20] == [
        (21, 2),
        (23, 3),
        (28, 2),
    ]


def test_tasks_of_the_coming_days_are_not_published(cli, crew):
    crew(
        tasks="task,day,start,end;Bags,all,07:00,08:00;Bags,2027-03-04,09:30,10:00;Bags,2027-03-04,07:00,08:00"
    )
    done = cli("solve crew.rdl --threads 1 --work-limit 5 --json --look-ahead 1")
    assert done.code == 0
    assert [task for each in done.json["assignments"] for task in each["tasks"]] == ["Bags"] * 3


@pytest.mark.parametrize("days", [-1, 367, 1.5, True])
def test_a_bad_number_of_days_is_refused(tiny, days):
    with pytest.raises(rostergen.InputError, match="look-ahead must be a whole number"):
        rostergen.compile("tiny.rdl").solve(look_ahead=days)


@pytest.fixture
def inherited(write):
    write(history="employee,day,shift;Ana,-1,Night", locked="employee,day,shift;Ana,0,Day")


@pytest.mark.parametrize("more", ["", "--look-ahead 2"])
def test_a_breach_that_the_history_forces_is_excused_and_listed(cli, inherited, more):
    refused = cli(f"{SOLVE} {more}")
    assert refused.code == 1 and "Ana had Night on 28 Feb" in str(refused.json["conflict"])
    done = cli(f"{SOLVE} {more} --excuse-history")
    assert (done.code, broken(done)) == (0, [("turn", "Ana")])
    assert (done.json["status"], done.json["cost"], done.json["bound"]) == ("feasible", 2.5, None)
    assert "excused, since the history forces it: `turn` for Ana" in done.err


def test_a_batch_excuses_the_history_too(cli, inherited):
    batch = "batch tiny.rdl -o out --threads 1 --work-limit 5"
    assert (cli(batch).code, cli(f"{batch} --excuse-history").code) == (1, 0)


def test_only_the_history_is_an_excuse(cli, inherited, write):
    write(requests="employee,day,shift;Ben,3,Night;Ben,4,Day")
    done = cli(f"{SOLVE} --excuse-history")
    assert (done.code, done.json["assignments"]) == (1, [])


def test_after_an_excuse_the_next_conflict_is_told(cli, inherited, write):
    write(leave="employee,day;Ana,2;Ben,2")
    done = cli(f"{SOLVE} --excuse-history")
    assert done.code == 1 and done.json["conflict"]["message"].startswith("Wed 3 Mar")
    done = cli(f"{SOLVE} --excuse-history --allow-uncovered")
    assert (done.code, set(broken(done))) == (1, {("turn", "Ana"), ("cover", None)})


def test_without_a_breach_the_option_changes_nothing(cli, write):
    write(history="employee,day,shift;Ana,-1,Night")
    done = cli(f"{SOLVE} --excuse-history")
    assert (done.json["status"], done.json["cost"]) == ("optimal", 2.5)


@pytest.mark.parametrize(("people", "rule"), [(0, "whole"), (1, "block")])
def test_the_demand_decides_which_of_two_rules_gives_way(cli, write, people, rule):
    Path("tiny.rdl").write_text(
        "shift Day\nrule whole: complete weekends\nrule block: run of work <= 2"
    )
    write(
        period="start,days;2027-03-07,3",
        staff="employee;Ana",
        history="employee,day,shift;Ana,-2,Day;Ana,-1,Day",
        demand=f"day,min,max;Sun,{people},{people}",
    )
    assert broken(cli(f"{SOLVE} --excuse-history")) == [(rule, "Ana")]


def test_a_limit_on_the_whole_line_is_for_the_period_alone(cli, write):
    Path("tiny.rdl").write_text(
        "shift Day\nline { total: sum onstretch.days }\nrule due: line.total = 3\n"
        "rule block: run of work <= 3\n"
    )
    write(
        staff="employee;Ana",
        demand="day,min;Tue,0;2027-03-08,1;2027-03-09,1",
        requests="employee,day,shift,weight;Ana,Mon-Thu,off,1",
    )
    done = cli(f"{SOLVE} --look-ahead 2")
    assert len(done.json["assignments"]) == 3
    assert not (works(done, 5) and works(done, 6))


def test_a_stop_ends_all_the_searches(tiny):
    stop = threading.Event()
    stop.set()
    result = rostergen.compile("tiny.rdl").solve(look_ahead=7, threads=1, stop=stop)
    assert result.stats["notes"].count("the search was stopped before its limit") <= 1
    assert not any("no plan was found" in note for note in result.stats["notes"])
