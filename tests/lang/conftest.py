import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec

WARD = """\
shift Early 07:00 to 15:00
shift Late  14:30 to 22:30
shift Night 22:00 to 07:30, paid 9h
role Head, Nurse
days holiday
staff hours: duration
staff n: int = 4
staff part: number = 1
staff spare: optional int
staff flag: optional bool
staff tutor: optional people
period cap: int
"""


@pytest.fixture
def spec():
    """Parses lines that follow the declarations of a small ward."""
    return lambda text: parse_spec(WARD + text)


@pytest.fixture
def rule(spec):
    return lambda body, blocks="": spec(f"{blocks}\nrule r: {body}").rules[0]


@pytest.fixture
def refusal(spec):
    def message(text):
        with pytest.raises(InputError) as caught:
            spec(text)
        return str(caught.value)

    return message
