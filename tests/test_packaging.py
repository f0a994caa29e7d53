"""A wheel of this checkout works on its own. The dependencies are borrowed, to need no network."""

import json
import os
import site
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_an_unpacked_wheel_compiles_runs_and_starts_a_ward(tiny, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder)
        assert "rostergen/py.typed" in wheel.namelist()
        assert all(name.startswith("rostergen") for name in wheel.namelist())

    def python(*arguments):
        # With -S, the .pth file of an editable install cannot lead back to the checkout.
        path = os.pathsep.join([str(folder), *site.getsitepackages()])
        command = [sys.executable, "-S", "-m", *arguments]
        return subprocess.check_output(command, env={**os.environ, "PYTHONPATH": path})

    python("rostergen", "compile", "tiny.rdl", "--depfile", "tiny.d")
    assert str(folder / "rostergen/templates/runtime/api.h") in Path("tiny.d").read_text()
    assert json.loads(python("rostergen.run", "--json", "-o", "roster.html"))["cost"] == 2.5
    assert "Chloé" in Path("roster.html").read_text("utf-8")
    python("rostergen", "init", "new")
    assert Path("new/Makefile").exists()
