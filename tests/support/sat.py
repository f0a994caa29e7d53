"""Solves a loaded problem by its translation to CP-SAT alone."""

import math

from rostergen.solve.cp_sat.patience import Patience
from rostergen.solve.cp_sat.search import OPTIONS
from rostergen.solve.cp_sat.solver import solve
from rostergen.solve.cp_sat.translation import Translation, Translator
from rostergen.solve.flexible.adjustment import FlexibleAdjustment
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.sweeper import FlexibleEngine
from rostergen.solve.scales import Scales
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings


def flexible_adjustment(engine):
    incumbent = Incumbent(engine.problem.cost_unit)
    thread = SearchThread(engine, Settings(), Scales.of(engine), incumbent, 0)
    return FlexibleAdjustment(thread, FlexibleEngine(engine, engine.problem.curves))


def solve_by_cp_sat(problem, strategy="linear"):
    """Returns the bound, the best legal roster's cost, and whether every rule was translated."""
    engine, costs = Engine(problem).build(4000), [math.inf]
    translator = Translator(engine)
    translation = Translation(translator, engine.masks, math.inf)

    evaluate = flexible_adjustment(engine).evaluate if problem.curves else engine.evaluate

    def take(lines):
        solution = evaluate(lines)
        costs.append(math.inf if solution.shortfall else solution.cost)

    result = solve(engine, translation, math.inf, OPTIONS[strategy], take, float, Patience(60))
    assert result.is_complete
    return result.bound, min(costs), translator.is_exact
