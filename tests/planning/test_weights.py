from pathlib import Path

import pytest

LEARN = "learn tiny.rdl roster.csv"


@pytest.fixture(autouse=True)
def worked(grid):
    grid(Ana="DDNN..D", Ben="N...DD.", Chloé=".NDDNNN")


def rules(text):
    shifts = "shift Day 07:00 to 15:00\nshift Night 22:00 to 06:00\n"
    Path("tiny.rdl").write_text(f"{shifts}{text}\n")


def counts(done):
    return {r["rule"]: (r["instances"], r["violations"], r["weight"]) for r in done.json["rules"]}


@pytest.mark.parametrize(
    ("body", "instances", "violations"),
    [
        ("count Night <= 2", 3, 1),
        ("count work in any 6 days <= 4", 21, 2),
        ("run of work <= 3", 5, 2),
        ("run of work >= 3", 1, 1),
        ("rest between shifts >= 11h", 11, 1),
        ("longest rest per week >= 50h", 3, 2),
        ("never Night then Day", 6, 1),
        ("after Night then off, always off", 2, 0),
        ("complete weekends", 3, 2),
        ("onstretch.days <= 3 when not onstretch.at_start", 3, 1),
        ("on each shift, people <= 0", 14, 14),
        ('on each day Night, only with people(staff.name = "Ana")', 7, 7),
    ],
)
def test_instances_can_be_counted_by_eye(cli, body, instances, violations):
    rules(f"rule r: {body} costs 3 each")
    assert counts(cli(f"{LEARN} --json"))["r"][:2] == (instances, violations)


def test_counts_add_up_over_rosters_each_with_the_data_beside_it(cli, write, grid):
    write("old", period="days;3", staff="employee;Eli", demand="min;0")
    grid("old/roster.csv", Eli="N..")
    assert counts(cli("learn tiny.rdl old/roster.csv roster.csv --json")) == {"nights": (4, 1, 75)}


def test_the_next_run_uses_the_table_and_decisions_stay(cli, write):
    write(rules="rule,employee,mode,weight,note;turn,Chloé,off,,agreed;nights,,,0,")
    assert cli(f"{LEARN} -o rules.csv").out.splitlines()[1].split() == [
        *("nights", "3", "1", "0.667", "0", "67")
    ]
    assert cli("check tiny.rdl roster.csv --json").json["cost"] == 2 * 67
    assert "turn,Chloé,off,,agreed" in Path("rules.csv").read_text("utf-8")


def test_a_cost_table_is_scaled_to_start_at_the_weight(cli):
    rules("rule r: count Night <= 2 costs table 10, 40")
    for _ in range(2):
        cli(f"{LEARN} -o rules.csv")
        assert cli("check tiny.rdl roster.csv --json").json["cost"] == 4 * 67


def test_a_rule_stays_hard_for_someone_with_a_blank_weight(cli, write):
    rules("staff w: optional int\nrule r: count Night <= 2 costs staff.w each")
    write(staff="employee,w;Ana,1;Ben,1;Chloé,")
    assert counts(cli(f"{LEARN} --json -o rules.csv")) == {"r": (2, 0, 100)}
    assert cli("check tiny.rdl roster.csv").code == 1


def test_rows_with_weights_of_their_own_keep_them(cli, write):
    write(requests="employee,day,shift,weight;Ana,0,off,5;Ben,1,off,9")
    assert "left alone: its weights differ" in cli(f"{LEARN} -o rules.csv").out
    assert "requests" not in Path("rules.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o staff.csv", "not a rules table"),
        ("-o rules.xlsx", "written as CSV"),
        ("--data . --data .", "once for each roster"),
    ],
)
def test_bad_options_are_named(cli, options, message):
    done = cli(f"{LEARN} {options}")
    assert done.code == 2 and message in done.err
