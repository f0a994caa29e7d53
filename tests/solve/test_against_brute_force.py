"""The whole solver finds the optimum that brute force finds, or proves that there is none.

tests/support/comparison.py runs the same at any scale, and keeps the wards that fail.
"""

import subprocess
import sys
from collections import Counter

import pytest

from rostergen.api.options import MASTERS
from tests.support.comparison import Comparison
from tests.support.random_specs import LAW_SEEDS, ROUND
from tests.support.random_wards import random_ward
from tests.support.thorough import THOROUGH

WARDS = 14 if THOROUGH else 6


# The first three specs of the second round have all the ground rules between them.
@pytest.mark.parametrize("seed", [*range(ROUND + 3), *LAW_SEEDS[1:3]])
def test_solver_agrees_with_brute_force(seed):
    comparison, kinds = Comparison(seed), Counter()
    for number in range(WARDS):
        case = random_ward(comparison.made, number, lines=150)
        try:
            threads, master = 1 + (number % 4 == 3), MASTERS[number % 3]
            kinds[comparison.check(case.ward, threads, number, master=master)] += 1
        except AssertionError as error:
            error.add_note(f"ward {number} of\n{comparison.made.text}\n{case.tables}")
            raise
    assert kinds["with a cost"] >= WARDS / 2


@pytest.mark.skipif(
    not THOROUGH,
    reason="a sanitized run is slow: set ROSTERGEN_SLOW_TESTS=1, or use `make sanitize`",
)
def test_solver_agrees_under_sanitizers(sanitizer_environment, pytestconfig):
    sanitize = "address,undefined"
    options = ["--first=2", "--specs=1", "--wards=8", "--lines=60", f"--sanitize={sanitize}"]
    run = subprocess.run(
        [sys.executable, "-m", "tests.support.comparison", *options],
        cwd=pytestconfig.rootpath,
        env=sanitizer_environment(sanitize),
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    assert "with a cost" in run.stdout
