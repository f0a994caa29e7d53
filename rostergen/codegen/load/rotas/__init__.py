"""Turns a ward whose rotas are yet to be designed into the solver's numbers."""

import math
from dataclasses import fields, replace
from fractions import Fraction
from typing import Any

from rostergen.codegen.load import Loaded, load
from rostergen.codegen.load.rotas.line_rules import load_line
from rostergen.codegen.load.rotas.posts import check_period, posts_of
from rostergen.codegen.translation import Translation
from rostergen.data.rotas.crews import crews_to_design
from rostergen.data.rotas.designing import common_turn, without_own_rules
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Ward
from rostergen.solve.rota.problem import DesignProblem, RotaLine


def load_design(ward: Ward, translation: Translation, module: Any) -> Loaded:
    """Each rota has the least number of weeks that its rule allows."""
    book = Rulebook(ward)
    if not (crews := crews_to_design(book)):
        return load(ward, translation, module)
    period = load(without_own_rules(ward, crews), translation, module)
    lines, weights, units = [], [Fraction(1, period.cost_scale)], [period.cost_divisor]
    for crew in crews:
        weeks = crew.lengths[0]
        starts = crew.starts(weeks)
        line = load_line(common_turn(book, crew, weeks), translation, module, period.duties)
        lines.append(RotaLine(line.rules, starts, posts_of(period.problem, starts, weeks), 0))
        on_it = sum(week is not None for week in starts.values())
        weights.append(Fraction(on_it * ward.days, 7 * weeks * line.cost_scale))
        units.append(line.cost_divisor)
    check_period(ward, crews, lines)

    scale = math.lcm(*(weight.denominator for weight in weights))
    whole = [int(weight * scale) for weight in weights]
    problem = DesignProblem(
        **{field.name: getattr(period.problem, field.name) for field in fields(period.problem)},
        rotas=tuple(replace(line, weight=w) for line, w in zip(lines, whole[1:], strict=True)),
        weight=whole[0],
    )
    unit = math.gcd(*(weight * unit for weight, unit in zip(whole, units, strict=True)))
    return replace(period, problem=replace(problem, cost_unit=unit or 1), cost_scale=scale)
