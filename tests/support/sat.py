"""Solves a loaded problem by its translation to CP-SAT alone."""

import math

from rostergen.solve.cp_sat.patience import Patience
from rostergen.solve.cp_sat.search import OPTIONS
from rostergen.solve.cp_sat.solver import solve
from rostergen.solve.cp_sat.translation import Translation, Translator
from rostergen.solve.native.engine import Engine


def solve_by_cp_sat(problem, strategy="linear"):
    """Returns the bound, the best legal roster's cost, and whether every rule was translated."""
    engine, costs = Engine(problem).build(4000), [math.inf]
    translator = Translator(engine)
    translation = Translation(translator, engine.masks, math.inf)

    def take(lines):
        solution = engine.evaluate(lines)
        costs.append(math.inf if solution.shortfall else solution.cost)

    result = solve(engine, translation, math.inf, OPTIONS[strategy], take, float, Patience(60))
    assert result.is_complete
    return result.bound, min(costs), translator.is_exact
