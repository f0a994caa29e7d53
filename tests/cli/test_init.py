"""The starter ward is solved through its Makefile by the commands in docs/commands.md."""

import datetime
import subprocess
from pathlib import Path

import pytest

from rostergen.api.starter import write_starter
from rostergen.data import read_ward
from rostergen.lang import read_spec


@pytest.mark.parametrize("today", [1, 7])
def test_the_ward_starts_next_monday(tmp_path, today):
    spec, *_ = write_starter(tmp_path, datetime.date(2027, 3, today))
    ward = read_ward(read_spec(spec), tmp_path)
    assert (ward.start, ward.days, len(ward.staff)) == (datetime.date(2027, 3, 8), 28, 10)


def test_nothing_is_written_if_one_file_exists(cli):
    Path("Makefile").write_text("mine")
    done = cli("init")
    assert done.code == 2
    assert "Makefile: already there" in done.err
    assert Path("Makefile").read_text() == "mine"
    assert not list(Path().glob("ward.*"))


def test_the_makefile_works_outside_an_activated_environment(cli, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("PATH", "")
        assert cli("init new").code == 0
    planned = subprocess.check_output(["make", "-n", "-C", "new"], text=True)
    assert " -m rostergen compile ward.rdl" in planned


def test_the_ward_has_codes_and_gives_no_warning(tmp_path):
    spec, *_ = write_starter(tmp_path, datetime.date(2027, 3, 1))
    ward = read_ward(read_spec(spec), tmp_path)
    assert [code.text for code in ward.codes] == ["E", "L", "N", "AL", "SL"]
    assert ward.warnings == ()


STAND_IN = """\
#!/bin/sh
# Stands in for rostergen, and writes what it was asked into the file that it would write.
if [ "$1" = compile ]; then mkdir -p generated; touch generated/ward.json; exit; fi
echo "$*" > roster.xlsx
"""


def test_make_never_loses_an_edited_roster(tmp_path):
    write_starter(tmp_path, datetime.date(2027, 3, 1))
    (tmp_path / "stand-in").write_text(STAND_IN)
    roster = tmp_path / "roster.xlsx"

    def make(*goals):
        command = ["make", "-W", "ward.xlsx", "ROSTERGEN=sh stand-in", *goals]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    def kept():
        return {path.read_text() for path in tmp_path.glob("earlier/*")}

    assert make().returncode == make("TIME_LIMIT=5").returncode == 0
    assert "--time-limit 5 --look-ahead 7" in roster.read_text()
    roster.write_text("edited")
    refused = make()
    assert refused.returncode and "make repair FROM=DATE" in refused.stderr
    assert make("repair").returncode and roster.read_text() == "edited"

    assert make("repair", "FROM=8 March").returncode == 0
    repaired = roster.read_text()
    assert repaired.startswith("repair ward.rdl roster.xlsx --from 8 March") and kept() == {
        "edited"
    }
    assert make().returncode and roster.read_text() == repaired
    assert make("afresh").returncode == 0
    assert roster.read_text().startswith("run ") and kept() == {"edited", repaired}
