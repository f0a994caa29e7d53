import math

import pytest

from rostergen.report.page.chart import BOTTOM, LEFT, RIGHT, TOP, chart


def test_nothing_known_draws_nothing():
    assert chart([]) is None
    assert chart([(0.1, None, None), (0.2, None, -math.inf)]) is None


def test_lines_step_from_their_first_value_to_the_end():
    found = chart([(1, None, 100), (2, 150, 100), (4, 110, 100), (5, 110, 110)])
    y = {label: position for position, label in found.values}
    x = {label: position for position, label in found.times}
    cost = found.series[1]
    assert cost.path == f"M{x['2 s']} {y['150']}H{x['4 s']}V{y['110']}H{x['5 s']}"
    assert found.series[0].end == cost.end
    assert found.caption.endswith("came after 2 s; the best, of cost 110, after 4 s.")


def test_a_very_poor_start_does_not_flatten_the_rest():
    found = chart([(0.1, 90_000, -5_000), (3, 1_200, 900), (60, 1_100, 1_000)])
    bound, cost = found.series
    assert bound.end[1] - cost.end[1] > 5


@pytest.mark.parametrize(
    "trace", [[(0, 0, 0)], [(0.004, 607, None)], [(9, None, 0.25)], [(600, 10**12, 10**12 - 1)]]
)
def test_the_last_values_are_always_in_view(trace):
    found = chart(trace)
    for series in found.series:
        assert LEFT <= series.end[0] <= RIGHT and TOP <= series.end[1] <= BOTTOM
    assert len({label for _, label in found.values}) == len(found.values) > 1
