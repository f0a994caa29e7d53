"""The planning commands, for a spec that ranks its aims."""

from pathlib import Path

import pytest

LIMITS = "--threads 1 --work-limit 5"


@pytest.fixture(autouse=True)
def published(grid):
    grid(Ana="DDNN...", Ben="NN..DDD", Chloé="..DDNNN")


def rank(*statements):
    Path("tiny.rdl").write_text(Path("tiny.rdl").read_text() + "\n".join(statements))


def costs(done):
    return [each["cost"] for each in done.json["priorities"]]


def changed(done):
    return [(change["employee"], change["day"]) for change in done.json["repair"]["changes"]]


def test_priorities_decide_between_equally_small_repairs(cli, write):
    rank("priority 1: requests")
    write(
        staff="employee;Ana;Ben;Chloé;Dev",
        leave="employee,day;Chloé,6",
        requests="employee,day,shift,weight;Dev,6,off,1;Ben,5,off,1",
    )
    # Ana takes a third night for 2.5, though Dev's wish weighs 1. Ben's would need more changes.
    done = cli(f"repair tiny.rdl roster.csv --from 3 {LIMITS} --json")
    assert (changed(done), costs(done)) == ([("Ana", 6), ("Chloé", 6)], [1, 2.5])
    assert done.json["repair"]["status"] == "optimal"
    done = cli(f"repair tiny.rdl roster.csv --from 3 {LIMITS} --json --change-cost 100")
    assert (len(changed(done)), costs(done)) == (4, [0, 2.5])


@pytest.mark.parametrize(("first", "expected"), [("cover", [0, 2.5]), ("nights", [0, 100])])
def test_a_sick_call_is_covered_unless_an_earlier_priority_would_pay(cli, write, first, expected):
    rank(f"priority 1: {first}")
    write(demand="shift,min,max,under;Day,1,1,100;Night,1,1,100", leave="employee,day;Chloé,6")
    done = cli(f"repair tiny.rdl roster.csv --from 6 {LIMITS} --json")
    assert costs(done) == expected


def test_a_breach_that_the_past_forces_is_excused_before_any_priority(cli, write):
    rank("priority 1: nights")
    write(locked="employee,day,shift;Ana,4,Day")
    done = cli(f"repair tiny.rdl roster.csv --from 4 {LIMITS} --json")
    assert done.code == 0, done.err
    assert [p["rule"] for p in done.json["penalties"] if p["hard"]] == ["turn"]
    assert (changed(done), costs(done)) == ([("Ana", 4), ("Ben", 4)], [2.5, 0])


@pytest.mark.parametrize("since", ["", "--from 5"])
def test_a_wish_is_priced_at_each_priority(cli, write, since):
    rank("priority 1: requests")
    write(requests="employee,day,shift,weight;Ana,6,off,1")
    question = f"explain tiny.rdl roster.csv Chloé 6 {LIMITS} {since}"
    found = cli(f"{question} --json").json
    assert found["explanation"]["priorities"][0] == {"priority": 1, "before": 0, "after": 1}
    assert found["explanation"]["proven"]
    assert [each["bound"] for each in found["priorities"]] == [1, 2.5]
    assert "priority 1: +1 (0 becomes 1)\n  the rest: nothing\nThis is proven" in cli(question).out


def test_next_keeps_the_column(cli, write):
    rank("priority 1 promised")
    write(requests="employee,day,shift,priority;Ana,Wed,off,promised")
    assert cli("next tiny.rdl roster.csv -o later").code == 0
    assert "promised" in Path("later/requests.csv").read_text()


def test_learn_weighs_the_rules_of_every_priority(cli):
    plain = cli("learn tiny.rdl roster.csv --json").json["rules"]
    rank("priority 1: nights")
    assert cli("learn tiny.rdl roster.csv --json").json["rules"] == plain
