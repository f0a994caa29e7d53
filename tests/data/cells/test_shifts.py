import pytest

from rostergen.data.cells.shifts import ShiftReader
from rostergen.data.faults import CellError
from tests.data.wards import spec

READER = ShiftReader(
    spec('shift "A + B"\nshift "1/2"\nshift "8"\nshift early\nrole Head, "X as Y"')
)


@pytest.mark.parametrize(
    ("text", "duties"),
    [
        ("OFF", []),
        ("night", [(2, None)]),
        ("early", [(6, None)]),
        ("Early/head+Night as Head", [(0, 0), (2, 0)]),
        ("A + B + 1/2/Head", [(3, None), (4, 0)]),
        ("8 as X as Y", [(5, 1)]),
    ],
)
def test_duties(text, duties):
    assert [duty[:2] for duty in READER.duties(text)] == duties


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Late+Nihgt", "unknown shift `Nihgt`; did you mean `Night`"),
        ("Late/Haed", "unknown role `Haed`; did you mean `Head`"),
        ("Daytime", "is a group"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(CellError, match=cause):
        READER.duties(text)


@pytest.mark.parametrize("text", ["Daytime, night", "Early or Late OR Night", "Night;Daytime"])
def test_a_choice_of_shifts(text):
    assert READER.any_of(text) == {0, 1, 2}
