"""The generated pricer finds the line that trying every line finds, and never claims too much."""

import math
from itertools import product
from random import Random

import numpy as np
import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.master import RestrictedMaster
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.pricing.levels import BOUNDING, QUICK, exact
from rostergen.solve.problem import FORBIDDEN
from tests.support.brute_force import legal_lines
from tests.support.comparison import Comparison
from tests.support.random_specs import ROUND
from tests.support.random_wards import random_ward
from tests.support.thorough import THOROUGH

EXACT = exact(10**6)
# With one state a day every tracker travels in the labels, and with no budget every tally does.
WAYS = [(states, budget) for states in (4000, 1) for budget in (600, 8, 0)]
HEURISTICS = (
    QUICK,
    QUICK._replace(beam=1, table_budget=0, tolerance=3.0),
    BOUNDING._replace(beam=1, table_budget=0),
    EXACT._replace(most_labels=1, table_budget=0),
)


class Case:
    """One person's legal lines, under random prices and branching decisions."""

    def __init__(self, problem, person, lines, costs, random):
        self.problem, self.people = problem, np.array([person], np.int32)
        self.engines = {states: Engine(problem).build(states) for states in (4000, 1)}
        engine = self.engines[4000]
        self.prices = np.array([random.randint(-60, 30) / 4 for _ in problem.rows])
        self.prices *= problem.cost_unit
        self.masks = engine.masks[self.people]
        for _ in range(random.choice((0, 0, 1, 2, 4))):
            self.masks[0, random.randrange(problem.days), random.randrange(problem.choices)] = 0
        fits = self.masks[0, np.arange(problem.days), lines].all(axis=1)
        self.lines = lines[fits]
        self.values = self.value(self.lines, costs[fits])
        self.best = self.values.min(initial=math.inf)

    def value(self, lines, costs):
        line, row, coefficient = self.engines[4000].entries(self.people.repeat(len(lines)), lines)
        return 1.0 * costs + np.bincount(line, self.prices[row] * coefficient, len(lines))

    def price(self, states, pricing):
        master = RestrictedMaster(
            Workspace(self.engines[states], 0), self.people, self.masks, 1000.0
        )
        master.prices = self.prices
        result, found = master.price(pricing), master.columns()
        return master, result, self.value(found.lines, found.costs).min(initial=math.inf)

    def check(self):
        for states, budget in WAYS:
            master, result, value = self.price(states, EXACT._replace(table_budget=budget))
            assert value == self.best
            assert result.bound == (math.inf if value == math.inf else result.estimate)
            if math.isfinite(result.bound):
                self.check_removal(master, EXACT._replace(table_budget=budget), result.bound)
        for pricing in HEURISTICS:
            _, quick, value = self.price(1, pricing)
            assert value >= self.best
            assert quick.bound <= result.bound

    def check_removal(self, master, pricing, bound):
        gap, masks = 3 * self.problem.cost_unit, self.masks.copy()
        master.remove_choices(pricing, bound + gap, masks)
        needed = np.zeros_like(masks)
        needed[0, np.arange(self.problem.days), self.lines[self.values <= self.best + gap]] = 1
        assert (masks >= needed).all()
        self.removed = int(self.masks.sum() - masks.sum())


@pytest.mark.parametrize("seed", range(ROUND))
def test_pricer_agrees_with_brute_force_over_the_scorer(seed):
    compiled, random, removed = Comparison(seed), Random(seed), 0
    for number in range(12 if THOROUGH else 7):
        ward = random_ward(compiled.made, number, lines=150).ward
        loaded = load(ward, compiled.translation, compiled.module)
        person = random.randrange(len(ward.staff))
        legal = legal_lines(ward, person)
        rosters = ([((),) * ward.days] * person + [line] for line in legal)
        rest = [((),) * ward.days] * (len(ward.staff) - person - 1)
        lines = np.array([loaded.lines((*r, *rest))[person] for r in rosters], np.int16)
        costs = np.array([int(cost * loaded.cost_scale) for cost in legal.values()])
        for _ in range(3):
            case = Case(loaded.problem, person, lines.reshape(-1, ward.days), costs, random)
            case.check()
            removed += getattr(case, "removed", 0)
    assert removed


TOTALS = """
shift Day, paid 8h
shift Night, paid 10h
staff low: int
staff high: int
staff weight: optional int
rule hours:   paid time in staff.low * 8h .. staff.high * 10h  costs staff.weight each
rule nights:  count Night in staff.low - 2 .. staff.high - 2   costs staff.weight each
rule days:    count Day <= staff.high - 1                      costs 2 each squared
rule blocks:  count off per 3 days >= 1                        costs 3 each up to 4
rule weekend: count weekends worked <= 1                       costs staff.weight
rule turn:    never Night then Day                             costs 2
"""


def test_every_way_to_hold_a_total_gives_the_same_line():
    """Many totals bind at once here, over every line of nine days."""
    spec, random = parse_spec(TOTALS), Random(0)
    translation = translate(spec)
    module = build_module(translation.sources)
    every = np.array(list(product(range(3), repeat=9)), np.int16)
    for _ in range(8):
        low, weight = random.randint(2, 5), random.choice(("", "", 1, 4))
        tables = {
            "period": [{"days": 9, "first_weekday": "Sat"}],
            "staff": [
                {"employee": "A", "low": low, "high": low + random.randint(0, 2), "weight": weight}
            ],
            "demand": [{"shift": shift, "min": 1, "under": 9} for shift in ("Day", "Night")],
        }
        check_every_line(load(read_ward(spec, tables), translation, module).problem, every, random)


def test_a_hard_limit_that_rules_out_a_shift_leaves_the_other_totals_right():
    """Without the short shift, sums move by 8 hours, but not from where they began."""
    spec = parse_spec("""
shift Long, paid 8h
shift Short, paid 3h
staff least: duration
rule block: run of work <= 5
rule break: run of off <= 1
rule hard:  paid time >= staff.least
rule soft:  paid time >= staff.least + 4h  costs 1 each
""")
    translation, random = translate(spec), Random(0)
    module = build_module(translation.sources)
    every = np.array(list(product(range(3), repeat=7)), np.int16)
    for hours in range(36, 50):
        tables = {
            "period": [{"days": 7, "first_weekday": "Mon"}],
            "staff": [{"employee": "A", "least": hours}],
            "demand": [{"shift": "Long", "min": 1, "under": 1}],
        }
        check_every_line(load(read_ward(spec, tables), translation, module).problem, every, random)


def check_every_line(problem, every, random):
    engine = Engine(problem).build(4000)
    costs = np.array([engine.line_cost(0, line) for line in every])
    legal = costs < FORBIDDEN
    for _ in range(2):
        Case(problem, 0, every[legal], costs[legal], random).check()


def test_several_limits_on_one_sum_and_penalties_that_are_not_convex():
    """Twins share the table's lanes, a maximum of 0 is a rate, and the rest are multipliers."""
    spec = parse_spec("""
shift Day, paid 7h42
shift Night, paid 8h36
staff hours: duration
rule most:   paid time <= staff.hours + 10h
rule least:  paid time >= staff.hours - 4h   costs 3 each
rule more:   paid time <= staff.hours        costs 2 each squared
rule once:   paid time <= staff.hours + 2h   costs 7
rule rate:   count Night <= 0                costs 2 each
rule nights: count Night <= 1                costs table 1, 6, 7
rule days:   count Day in 3..4               costs 4 each up to 6
""")
    translation, random = translate(spec), Random(0)
    module = build_module(translation.sources)
    every = np.array(list(product(range(3), repeat=8)), np.int16)
    for hours in range(8, 64, 8):
        tables = {
            "period": [{"days": 8, "first_weekday": "Mon"}],
            "staff": [{"employee": "A", "hours": hours}],
            "demand": [{"shift": shift, "min": 1, "under": 9} for shift in ("Day", "Night")],
        }
        check_every_line(load(read_ward(spec, tables), translation, module).problem, every, random)
