from collections import Counter
from types import SimpleNamespace

import pytest

from rostergen.solve.portfolio import Method, share_time


def shares(weights, gains=(0, 0), next_cost=0):
    """Runs two methods whose steps take one second, and returns the second one's share."""
    thread, ran = SimpleNamespace(spent=0.0, incumbent=SimpleNamespace(own_gain=0.0)), Counter()

    def steps(number):
        while True:
            thread.spent += 1
            thread.incumbent.own_gain += gains[number]
            ran[number] += 1
            yield

    first = Method(steps(0), lambda: weights[0])
    second = Method(steps(1), lambda: weights[1], lambda: next_cost)
    for _ in zip(range(200), share_time(thread, [first, second]), strict=False):
        pass
    return ran[1] / 200


def test_without_gains_time_goes_by_weight():
    assert shares((3, 1)) == pytest.approx(0.25, abs=0.01)


def test_a_method_that_gains_gets_most_of_the_time():
    assert shares((3, 1), gains=(0, 0.5)) > 0.7


def test_a_long_step_waits_until_it_is_earned():
    assert shares((1, 0.01), next_cost=10) == 0
