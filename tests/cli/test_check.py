from pathlib import Path

LEGAL = """\
employee,0,1,2,3,4,5,6
Ana,Night,Night,Night,Night,,,
Ben,Day,Day,Day,Day,Night,Night,Night
Chloé,,,,,Day,Day,Day
"""


def test_a_legal_roster_needs_no_compiler_and_can_be_converted(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("ROSTERGEN_CACHE", "empty")
    Path("roster.csv").write_text(LEGAL, "utf-8")
    done = cli("check tiny.rdl roster.csv -o roster.json")
    assert (done.code, done.out.splitlines()[-1]) == (0, "Legal roster: cost 7.5")
    assert cli("check tiny.rdl roster.json --json").json["cost"] == 7.5


def test_a_broken_hard_rule_exits_with_1_and_an_unknown_name_with_2(cli):
    Path("roster.csv").write_text(LEGAL.replace("Night,,,", "Night,Day,,"), "utf-8")
    done = cli("check tiny.rdl roster.csv --json")
    assert (done.code, done.json["status"]) == (1, "infeasible")
    assert {p["rule"] for p in done.json["penalties"] if p["hard"]} == {"turn", "cover"}
    Path("roster.csv").write_text(LEGAL.replace("Ben", "Bob"), "utf-8")
    assert cli("check tiny.rdl roster.csv").code == 2


def test_competition_files_are_imported_read_and_written(cli, benchmarks):
    folder = benchmarks / "inrc1"
    instance = next(p for p in folder.rglob("sprint01.xml") if "solutions" not in p.parts)
    best = next((folder / "solutions" / "best").glob("sprint01*"))
    assert cli(f"import inrc1 '{instance}' -o sprint").code == 0
    assert cli(f"check sprint/model.rdl '{best}' --json -o again.xml").json["cost"] == 56
    assert cli("check sprint/model.rdl again.xml --json").json["cost"] == 56


def test_an_unknown_import_format_lists_the_known_ones(cli):
    done = cli("import nope staff.csv -o out")
    assert done.code == 2
    assert "nrp" in done.err
