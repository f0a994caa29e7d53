import time

import pytest

import rostergen
from rostergen.api.attempts import solver_for
from rostergen.api.options import Options
from rostergen.api.solving import Run
from tests.support.ground_crew import crew  # noqa: F401

SPEC = """\
shift Day,   paid 8h
shift Night, paid 7h30
staff least: optional duration
staff most:  optional duration
rule turn:     never Night then Day
rule block:    run of work <= 3
rule contract: paid time in staff.least .. staff.most
rule nights:   count Night <= 2  costs 2.5 each
"""


@pytest.fixture(scope="session")
def model(tmp_path_factory):
    path = tmp_path_factory.mktemp("reasons") / "week.rdl"
    path.write_text(SPEC)
    return rostergen.compile(path)


@pytest.fixture
def week():
    """Three people for a Day and a Night on each of seven days. Someone works a third night."""
    return {
        "period": [{"start": "2027-03-01", "days": 7}],
        "staff": [
            {"employee": "Ana", "skills": "senior"},
            {"employee": "Ben", "skills": "senior"},
            {"employee": "Chloé"},
        ],
        "demand": [{"shift": "Day", "min": 1, "max": 1}, {"shift": "Night", "min": 1, "max": 1}],
    }


@pytest.fixture(scope="session")
def solver_of():
    """A solver that no clock limits."""
    return lambda program: solver_for(program, Run(Options(None, 60, threads=1), time.monotonic()))
