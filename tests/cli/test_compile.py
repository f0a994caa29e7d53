import json
import shutil
from pathlib import Path

import pytest


def test_it_is_quiet_and_writes_a_manifest(cli):
    done = cli("compile tiny.rdl")
    assert (done.code, done.out, done.err) == (0, "", "")
    manifest = json.loads(Path("generated/tiny.json").read_text())
    assert (manifest["spec"], manifest["data"]) == ("../tiny.rdl", "..")
    assert {"module_hash", "version", "cpu"} <= manifest.keys()
    assert Path("generated", manifest["module"]).is_file()


def test_dominance_names_the_rules(cli):
    out = cli("compile tiny.rdl --dominance").out
    assert "turn" in out
    assert "nights" in out


def test_c_and_modules_stay_only_while_they_are_current(cli):
    build = Path("out/tiny.build")
    cli("compile tiny.rdl -o out --emit-c")
    (build / "stale.so").touch()
    (build / "api.h").write_text("of another release")
    (build / "notes.txt").touch()
    cli("compile tiny.rdl -o out")
    assert "turn" in (build / "rules.h").read_text()
    assert len(list(build.glob("*.so"))) == 1
    assert not (build / "api.h").exists()
    assert (build / "notes.txt").exists()


def test_a_mistake_in_the_spec_is_bad_input_and_writes_nothing(cli):
    Path("bad.rdl").write_text("shift Day\nrule a: count Dya <= 2\n")
    done = cli("compile bad.rdl")
    assert (done.code, done.out) == (2, "")
    assert "bad.rdl:2:" in done.err
    assert not Path("generated").exists()


def test_a_failed_build_has_its_own_exit_code(cli, monkeypatch):
    monkeypatch.setenv("ROSTERGEN_CACHE", "empty")
    monkeypatch.setenv("CC", "no-such-cc")
    done = cli("compile tiny.rdl")
    assert done.code == 3
    assert "name gcc or clang" in done.err
    assert not Path("generated/tiny.json").exists()


@pytest.mark.parametrize("options", ["-o .", "-o staff.csv", "--depfile tiny.rdl"])
def test_it_overwrites_nothing_of_the_users(cli, tiny, options):
    Path("tiny.json").write_text('{"assignments": []}')
    before = {path: path.read_bytes() for path in tiny.iterdir()}
    assert cli(f"compile tiny.rdl {options}").code == 2
    assert {path: path.read_bytes() for path in tiny.iterdir()} == before


def test_a_name_cannot_lead_out_of_the_folder(cli):
    Path("odd.rdl").write_text('problem "../Süd 3"\n' + Path("tiny.rdl").read_text(), "utf-8")
    assert cli("compile odd.rdl").code == 0
    assert Path("generated/_._Süd_3.json").exists()
    assert cli("run '../Süd 3' --json").json["cost"] == 2.5


def test_a_moved_project_runs_without_compiler_or_cache(cli, tiny, monkeypatch):
    project = tiny / "project"
    (project / "march").mkdir(parents=True)
    for table in tiny.glob("*.csv"):
        table.rename(project / "march" / table.name)
    shutil.move("tiny.rdl", project)
    cli("compile project/tiny.rdl -o project/generated --data project/march")
    monkeypatch.chdir(project.rename(tiny / "elsewhere"))
    monkeypatch.setenv("ROSTERGEN_CACHE", "empty")
    monkeypatch.setenv("PATH", "")
    assert cli("run --json").json["cost"] == 2.5
