import pytest

from rostergen.lang.spec import Break


def test_breaks_are_put_in_order_on_the_clock_of_their_shift(spec):
    line = "shift X 22:00 to 07:00, break 15min at 04:00, paid 8h, break 1h at 00:30 or 23:30"
    shift = spec(line).shifts[-1]
    assert (shift.paid, shift.breaks) == (480, (Break(60, (1410, 1470)), Break(15, (1680,))))


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        (", break 30min at 09:00", "needs a shift with clock times"),
        ("08:00 to 16:00, break 30min at 15:45", "30min at 15:45 does not lie inside"),
        ("08:00 to 16:00, break 30min at 07:45", "does not lie inside"),
        ("08:00 to 16:00, break 0min at 09:00", "at least `1min`"),
        ("08:00 to 16:00, break 1h at 09:00 or 9:00", "already listed"),
        ("08:00 to 16:00, break 1h at 09:00 or 11:00, break 1h at 11:30", "before another has"),
        ("08:00 to 16:00, paid 7h, paid 8h", "already has its paid time"),
        ("08:00 to 16:00, break 30min", "break 30min at 09:30 or 10:00"),
    ],
)
def test_refusal(refusal, rest, words):
    assert words in refusal(f"shift X {rest}")
