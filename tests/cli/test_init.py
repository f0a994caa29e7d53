"""The starter ward is solved through its Makefile by the commands in docs/commands.md."""

import datetime
import subprocess
from pathlib import Path

import pytest

from rostergen.cli.starter import write_starter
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
