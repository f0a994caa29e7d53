from pathlib import Path

import pytest

from rostergen.data import read_tables, read_ward, write_tables
from rostergen.data.ward import Carry
from rostergen.lang import read_spec

NEXT = "next tiny.rdl roster.csv -o new"


@pytest.fixture(autouse=True)
def worked(grid):
    grid(Ana="DDNN...", Ben="N...DDD", Chloé=".NDDNNN")


def ward(source="new"):
    return read_ward(read_spec("tiny.rdl"), source)


def carry(rule, source="new"):
    return [person.carry.get(rule, Carry()) for person in ward(source).staff]


def rules(text):
    Path("tiny.rdl").write_text(f"shift Day, paid 8h\nshift Night, paid 8h\n{text}\n")


def test_the_roster_becomes_the_history_of_the_next_period(cli, grid):
    done = cli(NEXT)
    assert done.code == 0 and "2027-03-08 to 2027-03-14, 7 days" in done.out
    assert [len(day) for day in ward().staff[1].history] == [1, 0, 0, 0, 1, 1, 1]
    grid("new/roster.csv", Ana="NN.....", Ben="..NNNNN", Chloé="DDDDDDD")
    checked = cli("check tiny.rdl new/roster.csv --data new --json").json
    assert [(p["rule"], p["days"]) for p in checked["penalties"] if p["hard"]] == [("turn", [0])]


def test_debits_match_the_example_in_the_thesis(cli, write, grid):
    rules("rule days: count work in 10..16 costs 1 each")
    write(period="days;28", staff="employee,contract;A,full;B,full;C,full;D,part")
    worked = {"A": 20, "B": 18, "C": 17, "D": 9}
    grid(**{name: ("D" * days).ljust(28, ".") for name, days in worked.items()})
    cli(NEXT)
    assert [c.debit for c in carry("days")] == [0, 2, 3, 0]


@pytest.mark.parametrize("limit", ["<= 4", "in 0..4"])
def test_a_plain_maximum_is_not_raised(cli, limit):
    rules(f"rule nights: count Night {limit} costs 20 each")
    assert "Usual limit" not in cli(NEXT).out
    assert carry("nights") == [Carry()] * 3


@pytest.mark.parametrize(
    ("limit", "options", "shown"),
    [
        ("in 1..4", "", "Ben nights 1 to 4 4 to 7 did 3 less than others"),
        ("<= 4", "--debit nights", "Ben nights at most 4 at most 7 did 3 less than others"),
        ("<= 9", "--accumulate nights", "Chloé nights at most 9 at most 5 has 4 so far"),
        ("in fair share by 1", "", "Ben nights 2 to 3 3 to 4 is 1 behind the fair share"),
    ],
)
def test_every_limit_that_moves_is_shown(cli, limit, options, shown):
    rules(f"rule nights: count Night {limit} costs 20 each")
    assert shown in " ".join(cli(f"{NEXT} {options}").out.split())


def test_a_debit_that_was_worked_off_is_settled(cli, write):
    rules("rule nights: count Night in 1..2 costs 1 each")
    write(carry="employee,rule,debit;Ana,nights,1;Chloé,nights,3")
    cli(NEXT)
    assert [c.debit for c in carry("nights")] == [0, 0, 0]


def test_nobody_owes_for_leave(cli, write, grid):
    rules("rule hours: paid time in 8h..40h costs 1 each")
    write(leave="employee,day,paid;Ben,0..2,;Chloé,0,8h")
    grid(Ana="DDDDDDD", Ben="...DDD.", Chloé=".DDDD..")
    cli(NEXT)
    assert [c.debit for c in carry("hours")] == [0, 8 * 60, 16 * 60]


def test_a_hard_limit_moves_only_when_asked(cli):
    rules("rule nights: count Night <= 4")
    cli(NEXT)
    assert carry("nights") == [Carry()] * 3
    cli(f"{NEXT}2 --debit nights")
    assert [c.debit for c in carry("nights", "new2")] == [2, 3, 0]


def test_totals_can_count_on(cli, write):
    write(carry="employee,rule,start,remainder;Ana,nights,5,2")
    done = cli(f"{NEXT} --accumulate nights")
    assert carry("nights") == [Carry(7), Carry(1), Carry(4)]
    assert "remainders of `nights` were dropped" in done.err


def test_a_fair_share_carries_the_lead_over_it(cli):
    rules("rule nights: count Night in fair share by 1 costs 1 each")
    cli(NEXT)
    assert [c.start for c in carry("nights")] == [0, -1, 2]


def test_a_run_is_carried_only_if_it_began_before_the_history(cli, write, grid):
    rules("rule block: run of work <= 20")
    write(carry="employee,rule,start;Ana,block,4")
    grid(Ana="DDDDDDD", Ben="DDDDDD.", Chloé="DD.DDDD")
    cli(NEXT)
    assert [c.start for c in carry("block")] == [11, 0, 0]


def test_a_weekend_cut_in_two_is_left_to_the_next_period(cli, write, grid):
    rules("rule row: run of weekends worked <= 3")
    write(period="start,days;2027-03-01,13")
    write(carry="employee,rule,start;Ana,row,1;Ben,row,1")
    grid(Ana=".....D......D", Ben=".....D.......", Chloé="............D")
    cli(NEXT)
    assert [c.start for c in carry("row")] == [2, 2, 0]


def test_days_added_to_the_history_lengthen_a_run(cli, write, grid):
    rules("rule block: run of work <= 5")
    grid(Ana="......D")
    cli(NEXT)
    write("new", history="employee,day,shift;" + ";".join(f"Ana,-{n},Day" for n in range(1, 6)))
    grid("new/roster.csv", Ana="DDDD...")
    checked = cli("check tiny.rdl new/roster.csv --data new --json").json
    assert [p["miss"] for p in checked["penalties"] if p["rule"] == "block"] == [4]


def test_what_still_holds_is_kept_and_the_rest_is_counted(cli, write):
    write(
        requests="employee,day,shift,weight,note;Ana,Wed,off,1,choir;Ben,3,off,1,"
        ";Ben,25/02/2027,off,1,;Chloé,09/03/2027,off,1,",
        leave="employee,from,to,paid;Ana,5,6,8h;Ben,6 March,9 March,;Ben,2027-01-04,2027-01-08,",
        locked="employee,2027-03-07,2027-03-08;Ana,off,Day;Ben,Day,",
        staff="employee,contract,from;Ana,a,;Ana,b,3;Ben,a,;Chloé,a,",
    )
    assert "kept 2 rows, dropped 2 whose days are over" in cli(NEXT).out
    ana, ben, chloe = ward().staff
    assert [(r.rule, r.days) for r in ana.requests] == [("requests", (2,)), ("locked", (0,))]
    assert [r.days for r in (*ben.requests, *chloe.requests)] == [(0,), (1,), (1,)]
    assert ana.paid_leave == {-2: 480, -1: 480}
    assert ana.contracts[-1] == (-4, {"contract": "b"})
    assert read_tables("new")["requests"][0]["note"] == "choir"


def test_without_dates_the_weekday_moves_on(cli, write, grid):
    write(period="days;5")
    grid(Ana="DDDDD")
    cli(f"{NEXT} --days 9")
    assert (ward().first_weekday, ward().days, len(ward().staff[0].history)) == (5, 9, 5)


def test_a_month_is_followed_by_a_month(cli, write):
    write(period="start,end;2027-03-01,2027-03-31", roster="employee,day,shift")
    cli(NEXT)
    assert (str(ward().start), ward().days) == ("2027-04-01", 30)


def test_demand_given_day_by_day_is_repeated_and_said_to_be(cli, write):
    write(demand="day,shift,min;2027-03-02,Day,1;3..4,Night,1")
    assert "the demand repeats" in cli(NEXT).err
    assert [row.day for row in ward().demand] == [1, 3, 4]


@pytest.mark.parametrize("name", ["ward.xlsx", "ward.json"])
def test_tables_keep_their_form(cli, name):
    write_tables(read_tables("."), Path("old", name))
    assert cli(f"{NEXT} --data old/{name}").code == 0
    assert [path.name for path in Path("new").iterdir()] == [name]
    assert str(ward().start) == "2027-03-08"
    assert "overwrites nothing" in cli(f"{NEXT} --data old -o old").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o .", "overwrites nothing"),
        ("-o new.csv", "expected a folder"),
        ("-o new.ods", "expected a folder"),
        ("--days 0", "from 1 to"),
        ("--debit nihgts", "did you mean"),
        ("--accumulate turn", "not a total"),
        ("--debit nights --accumulate nights", "not both"),
    ],
)
def test_bad_options_are_named_and_nothing_is_written(cli, options, message):
    done = cli(f"{NEXT} {options}")
    assert done.code == 2 and message in done.err
    assert not Path("new").exists() and ward(".").start.day == 1
