from itertools import product

import numpy as np

from rostergen.solve import limits
from rostergen.solve.limits import Side, penalties
from tests.codegen.playing import player_of


def test_penalties_are_those_of_the_runtime():
    penalty, tables = player_of("shift Day").module.lib.penalty, [0, 5, 20, 60]
    values = [-(2**31), -70, 0, 2, 3, 4, 5, 64, 200, 2**31]
    shapes = range(limits.OFF, limits.TABLE + 1)
    for shape, weight, step, cap in product(shapes, (0, 7, 2**31 - 1), (1, 60), (-1, 30)):
        side = Side(shape, 3, weight, step, cap, table=1, entries=3)
        for limit in (side + Side(), Side() + side, side + side._replace(bound=0)):
            expected = [penalty(limit, value, tables) for value in values]
            assert penalties(limit, np.array(values), np.array(tables)).tolist() == expected
