import pytest

from rostergen.data.codes import short_codes


@pytest.mark.parametrize(
    ("names", "codes"),
    [
        (["Early", "late", "Night"], ["E", "L", "N"]),
        (["Late", "Long day", "Night"], ["La", "LD", "N"]),
        (["Day 1", "Day 2", "Day 12"], ["D1", "D2", "D12"]),
        (["Early", "E", "e1"], ["Ea", "E", "e1"]),
        (["夜勤者", "日勤者"], ["夜", "日"]),
    ],
)
def test_short_codes(names, codes):
    assert short_codes(names) == codes


def test_codes_are_distinct_however_alike_the_names():
    names = ["a" * length for length in range(1, 30)] + ["???", "!!!", "Aa", "A2"]
    assert len(set(short_codes(names))) == len(names)
