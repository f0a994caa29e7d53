import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import STEP, needs
from rostergen.lang import read_spec
from rostergen.score import score

EXAMPLES = Path(__file__).parents[2] / "examples"

# The costs of the rosters in rosters/, which rostergen found. The first three are the published.
BEST = {
    "gpost": 5,
    "valouxis": 20,
    "ortec": 270,
    "middlemore": 46,
    "rigshospitalet": 162,
    "ward": 3,
    "theatres": 35,
    "shop": 55.5,
    "police": 320,
}


def scored(name, roster):
    ward = read_ward(read_spec(EXAMPLES / name / f"{name}.rdl"), EXAMPLES / name)
    return score(ward, read_roster(ward, roster))


@pytest.mark.parametrize("name", BEST)
def test_best_known_roster(name):
    result = scored(name, Path(__file__).parent / "rosters" / f"{name}.csv")
    assert (result.legal, result.cost) == (True, BEST[name])


def test_the_airport_has_work_for_three_fifths_of_its_time():
    ward = read_ward(read_spec(EXAMPLES / "airport" / "airport.rdl"), EXAMPLES / "airport")
    work, margin = (needs(Rulebook(ward), rule)[0].people for rule in ward.spec.rules[-2:])
    at_work = len(ward.staff) * ward.days * 6 / 9 * 9 * 60
    assert sum(work) * STEP / at_work == pytest.approx(0.6, abs=0.01)
    first_shift = min(shift.start for shift in ward.spec.shifts)
    assert not any(margin[: first_shift // STEP])


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_makefile_of_the_ward(tmp_path):
    ward = shutil.copytree(
        EXAMPLES / "ward", tmp_path / "ward", ignore=shutil.ignore_patterns("generated")
    )
    tools = [f"PYTHON={sys.executable}", f"ROSTERGEN={Path(sys.executable).parent / 'rostergen'}"]

    def make(*args):
        command = ["make", *tools, "OPTIONS=--gap 1 --threads 1", *args]
        return subprocess.run(command, cwd=ward, check=True, capture_output=True, text=True).stdout

    make()
    assert scored("ward", ward / "generated" / "roster.csv").legal
    assert "rostergen" not in make("-n", "--no-print-directory")

    later = (ward / "generated" / "roster.csv").stat().st_mtime + 1
    os.utime(ward / "demand.csv", (later, later))
    steps = make("-n")
    assert "rostergen.run" in steps and " compile " not in steps
