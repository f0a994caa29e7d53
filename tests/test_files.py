import os
import signal
import stat
import subprocess
import sys

import pytest

from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole


def test_text_is_utf8_with_its_own_line_ends_in_a_new_folder(tmp_path):
    write_whole(tmp_path / "new" / "a.csv", "Åse\r\nBo\n")
    assert (tmp_path / "new" / "a.csv").read_bytes() == "Åse\r\nBo\n".encode()
    assert os.listdir(tmp_path / "new") == ["a.csv"]


def test_links_and_permissions_survive(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_whole(link, b"new")
    assert link.is_symlink()
    assert real.read_bytes() == b"new"
    assert stat.S_IMODE(real.stat().st_mode) == 0o600


def test_a_pipe_is_written_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_whole(tmp_path / "pipe", "through")
    assert os.read(reader, 99) == b"through"
    os.close(reader)


def test_a_full_disk_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_whole(tmp_path / "a", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_kill_during_a_write_leaves_the_old_file(tmp_path):
    (tmp_path / "a").write_text("old")
    script = """if True:
        import os, signal, sys
        from rostergen.files import write_whole
        os.fsync = lambda descriptor: os.kill(os.getpid(), signal.SIGKILL)
        write_whole(sys.argv[1], "new")"""
    done = subprocess.run([sys.executable, "-c", script, tmp_path / "a"])
    assert done.returncode == -signal.SIGKILL
    assert (tmp_path / "a").read_text() == "old"


@pytest.mark.parametrize(("path", "cause"), [(".", "is a folder"), ("file/a", "not a folder")])
def test_impossible_paths_are_refused_beforehand(tmp_path, path, cause):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=cause):
        check_writable(tmp_path / path)
