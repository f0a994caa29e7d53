from pathlib import Path

import pytest

REPAIR = "repair tiny.rdl roster.csv --threads 1 --work-limit 5"


@pytest.fixture(autouse=True)
def published(grid):
    grid(Ana="DDNN...", Ben="NN..DDD", Chloé="..DDNNN")


def changes(done):
    return [
        (c["employee"], c["day"], *("".join(d["shift"] for d in c[k]) for k in ("before", "after")))
        for c in done.json["repair"]["changes"]
    ]


def broken(done):
    return [(p["rule"], p["employee"]) for p in done.json["penalties"] if p["hard"]]


def test_a_roster_that_still_holds_is_left_alone(cli):
    done = cli(f"{REPAIR} --from 0")
    assert done.code == 0
    assert "no changes, cost 2.5\nProven" in done.out


def test_someone_stands_in_for_the_sick(cli, write):
    write(leave="employee,date;Ben,2027-03-07")
    done = cli(f"{REPAIR} --from 2027-03-04 --json -o mended.csv")
    assert changes(done) == [("Ana", 6, "", "Day"), ("Ben", 6, "Day", "")]
    assert done.json["repair"] | {"changes": 0} == {
        "status": "optimal",
        "from": 3,
        "changes": 0,
        "least_changes": 2,
        "cost_before": 2.5,
    }
    assert (done.json["status"], done.json["cost"], done.json["bound"]) == ("feasible", 2.5, None)
    assert cli("check tiny.rdl mended.csv --json").json["cost"] == 2.5


def test_the_changes_are_listed_in_words(cli, write):
    write(leave="employee,day;Ben,6")
    lines = [line.split() for line in cli(f"{REPAIR} --from 3").out.splitlines()]
    assert [line[-3:] for line in lines[1:3]] == [["Ana", "off", "Day"], ["Ben", "Day", "off"]]


def test_cost_decides_between_equally_small_repairs(cli, write):
    write(staff="employee;Ana;Ben;Chloé;Dev", leave="employee,day;Chloé,6")
    done = cli(f"{REPAIR} --from 3 --json")
    assert changes(done) == [("Chloé", 6, "Night", ""), ("Dev", 6, "", "Night")]
    assert done.json["cost"] == 0


SOFT = "day,shift,min,under;,Day,1,2;,Night,1,2"


def test_a_free_colleague_covers_a_sick_call(cli, write):
    write(demand=SOFT, leave="employee,day;Ben,6")
    done = cli(f"{REPAIR} --from 3 --json")
    assert changes(done) == [("Ana", 6, "", "Day"), ("Ben", 6, "Day", "")]
    assert (done.json["repair"]["status"], done.json["repair"]["least_changes"]) == ("optimal", 1)
    assert changes(cli(f"{REPAIR} --from 3 --json --fewest-changes")) == [("Ben", 6, "Day", "")]
    assert "not met (without --fewest-changes" in cli(f"{REPAIR} --from 3 --fewest-changes").out


def test_cover_is_kept_even_if_the_stand_in_costs_more_than_the_gap(cli, write):
    write(demand=SOFT, leave="employee,day;Chloé,6")
    done = cli(f"{REPAIR} --from 6 --json")
    assert (changes(done)[0], done.json["cost"]) == (("Ana", 6, "", "Night"), 2.5)


def test_cover_may_take_a_swap(cli, grid, write):
    # Ana is free on day 4, but only for the night, since she has just worked one.
    write(demand=SOFT, leave="employee,day;Ben,4", locked="employee,day,shift;Ana,3,Night")
    done = cli(f"{REPAIR} --from 4")
    assert "3 changes for 3 people" in done.out and "still not met" not in done.out
    assert "Proven: no repair keeps as much of the cover with fewer changes" in done.out


def test_nobody_is_called_in_from_soft_leave(cli, write):
    write(demand=SOFT, leave="employee,day,weight;Ben,6,;Ana,6,1")
    assert changes(cli(f"{REPAIR} --from 3 --json")) == [("Ben", 6, "Day", "")]


def test_a_gap_in_the_published_roster_is_filled_only_at_a_gain(cli, write):
    write(demand="day,shift,min,under;,Day,1,;,Night,1,;6,Day,2,50;5,Night,2,2")
    assert changes(cli(f"{REPAIR} --from 3 --json")) == [("Ana", 6, "", "Day")]
    assert changes(cli(f"{REPAIR} --from 3 --json --change-cost 51")) == []
    assert changes(cli(f"{REPAIR} --from 3 --json --change-cost 49")) == [("Ana", 6, "", "Day")]


def test_a_breach_that_the_history_forces_is_excused_from_the_first_day(cli, grid, write):
    write(history="employee,day,shift;Ana,-1,Night", locked="employee,day,shift;Ana,0,Day")
    done = cli(f"{REPAIR} --from 0 --json")
    assert (done.code, changes(done), broken(done)) == (0, [], [("turn", "Ana")])


def test_the_shifts_of_someone_who_left_are_given_out(cli, write):
    write(staff="employee;Ana;Chloé;Dev")
    done = cli(f"{REPAIR} --from 6 --json")
    assert "Ben is not in the staff table" in done.err
    assert changes(done)[0] == ("Ben", 6, "Day", "")
    assert len(changes(done)) == done.json["repair"]["least_changes"] == 2


def test_what_the_past_broke_is_reported_and_does_not_block(cli, grid, write):
    grid(Ana="NDNN...", Ben=".N..DDD", Chloé="..DDNNN")
    write(leave="employee,day;Ben,6;Chloé,2")
    done = cli(f"{REPAIR} --from 3 --json")
    assert done.code == 0 and done.json["repair"]["status"] == "optimal"
    assert set(broken(done)) == {("turn", "Ana"), ("leave", "Chloé"), ("cover", None)}
    assert len(changes(done)) == 2


def test_a_rule_that_the_past_broke_still_binds_afterwards(cli, grid, write):
    # Only Ana could stand in on day 4, straight after a night that is already worked.
    grid(Ana="NDNN...", Ben="DN..DDD", Chloé="..DDNNN")
    write(leave="employee,day;Ben,4", locked="employee,day,shift;Chloé,4,Night")
    done = cli(f"{REPAIR} --from 4 --json -o roster.csv")
    assert (done.code, done.json["status"], done.json["assignments"]) == (1, "infeasible", [])
    assert "Night" in Path("roster.csv").read_text("utf-8")


def test_a_total_that_the_past_used_up_grows_no_further(cli, grid, write):
    grid(Ana="NNN...N", Ben="DDDDDD.", Chloé="......D")
    write(rules="rule,employee,mode;nights,Ana,hard", demand="day,shift,min;6,Night,1")
    done = cli(f"{REPAIR} --from 3 --json")
    assert ("Ana", 6, "Night", "") in changes(done)
    assert [p["miss"] for p in done.json["penalties"] if p["hard"]] == [1]


def test_a_conflict_in_the_data_is_not_blamed_on_the_past(cli, write):
    write(requests="employee,day,shift;Ana,5,Night;Ana,6,Day")
    done = cli(f"{REPAIR} --from 3")
    assert done.code == 1 and "No repair from" in done.out
    assert "requests.csv" in done.out and "frozen" not in done.out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--from 7", "outside the period"),
        ("--from soon", "expected a date or a day number"),
        ("--from 1 --change-cost nan", "change cost must be"),
        ("--from 1 --change-cost 1 --fewest-changes", "not both"),
        ("--from 3 --strict", "`3` is taken for 2027-03-04"),
        ("", "--from"),
    ],
)
def test_bad_options_are_named(cli, options, message):
    done = cli(f"{REPAIR} {options}")
    assert done.code == 2 and message in done.err


def test_a_past_that_cannot_have_happened_is_refused(cli, write):
    write(roster="employee,day,shift;Ana,0,Day;Ana,0,Night")
    done = cli(f"{REPAIR} --from 2")
    assert done.code == 2 and "Ana, 1 Mar: 2 shifts on one day" in done.err


def test_a_lack_of_staff_is_explained(cli, write):
    write(leave="employee,day;Ana,5;Ben,5")
    done = cli(f"{REPAIR} --from 3 --json")
    assert (done.code, done.json["repair"]["status"]) == (1, "infeasible")
    assert {cause["rule"] for cause in done.json["conflict"]["causes"]} == {"cover", "leave"}


def test_a_shift_that_is_placed_by_hand_can_be_past_or_asked_for(cli, grid, write):
    spec = Path("tiny.rdl")
    spec.write_text(spec.read_text().replace("shift Day", "shift Day, by hand"))
    write(demand="shift,min;Night,0")
    grid(Ana="D......")
    assert changes(cli(f"{REPAIR} --from 1 --json")) == []
    asked = cli("explain tiny.rdl roster.csv Ben 2027-03-03 Day --from 1 --threads 1 --json")
    assert (asked.code, asked.json["explanation"]["answer"]) == (0, "possible")


def test_too_many_people_are_not_listed_as_unmet_demand(cli, write):
    write(demand="shift,day,min,max,under,over;Day,,1,1,,;Night,,1,1,,;Day,5,0,0,,3;Night,6,2,2,3,")
    out = cli(f"{REPAIR} --from 3 --fewest-changes").out
    [unmet] = [line for line in out.splitlines() if line.startswith("  cover")]
    assert "at least 2" in unmet
    assert "cost 8.5" in out
