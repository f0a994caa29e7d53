import pytest


@pytest.fixture
def short(tiny):
    (tiny / "leave.csv").write_text("employee,day\nAna,0\nBen,0\n")


def test_solve_names_the_conflict(cli, short):
    done = cli("solve tiny.rdl -q --threads 1")
    assert done.code == 1
    assert "2 in all, but 1 is available" in done.out and "leave.csv, row 3: Ben" in done.out
    assert done.out.rstrip().endswith("No legal roster exists")


def test_an_uncovered_roster_is_written_but_exits_1(cli, short):
    done = cli("solve tiny.rdl -q --threads 1 --allow-uncovered -o best.csv")
    assert done.code == 1 and "Uncovered: 1 missing, the fewest possible" in done.out
    assert "Not a legal roster" in done.out
    [penalty] = cli("check tiny.rdl best.csv --json").json["penalties"]
    assert (penalty["rule"], penalty["days"], penalty["hard"]) == ("cover", [0], True)


def test_explain_writes_the_roster_that_grants_the_wish(cli):
    cli("solve tiny.rdl -q --threads 1 -o best.csv")
    done = cli("explain tiny.rdl best.csv Ana 0..3 Night --threads 1 --json -o granted.json")
    assert (done.code, done.json["explanation"]["extra_cost"]) == (0, 2.5)
    assert cli("check tiny.rdl granted.json --json").json["cost"] == done.json["cost"] == 5


def test_explain_exits_1_when_the_wish_is_impossible(cli, tiny):
    (tiny / "leave.csv").write_text("employee,day\nBen,0\n")
    cli("solve tiny.rdl -q --threads 1 -o best.csv")
    done = cli("explain tiny.rdl best.csv Ana 0 work --not --threads 1")
    assert done.code == 1 and done.out.startswith("No legal roster has Ana off on Mon 1 Mar.")
    assert cli("explain tiny.rdl best.csv Zoe 0").code == 2
