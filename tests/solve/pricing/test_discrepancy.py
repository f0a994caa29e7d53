"""The tree search agrees with exact labelling, and claims no more than it has proven."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import product
from random import Random
from typing import NamedTuple

import numpy as np
import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.score import score
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.master import PricingRound, RestrictedMaster
from rostergen.solve.native.options import DiscrepancyOptions
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.pricing.levels import exact
from rostergen.solve.problem import FORBIDDEN
from tests.solve.pricing.test_pricer import TOTALS
from tests.support.comparison import Comparison
from tests.support.random_specs import ROUND
from tests.support.random_wards import random_ward

LABELS, TREE = DiscrepancyOptions(always=False, depth=2), DiscrepancyOptions(always=True, depth=2)
# With no table and no multipliers to speak of, the search has all the work to do.
EXACT = exact(10**6)._replace(table_budget=0, sweeps=1, beam=1)


class Priced(NamedTuple):
    master: RestrictedMaster
    result: PricingRound
    counts: object


def price(engine, prices, options, pricing=EXACT):
    workspace = Workspace(engine, 0)
    workspace.set_discrepancy(options)
    master = RestrictedMaster(
        workspace, np.arange(engine.people, dtype=np.int32), engine.masks, 1000.0
    )
    master.prices = prices
    return Priced(master, master.price(pricing), workspace.counts)


def random_prices(problem, random):
    return np.array([random.randint(-60, 30) / 4 * problem.cost_unit for _ in problem.rows])


def values_of(engine, prices, people, lines, costs):
    line, row, coefficient = engine.entries(people, lines)
    return costs + np.bincount(line, prices[row] * coefficient, len(lines))


def compare_with_labels(engine, prices, pricing):
    """Returns what the searches came to, so that a test can tell that they had work to do."""

    def values(priced):
        return values_of(engine, prices, *priced.master.columns()[:3]).tolist()

    labelled, seen = price(engine, prices, LABELS, pricing), Counter()
    assert labelled.counts.exhausted == labelled.counts.discrepancy_nodes == 0
    searched = price(engine, prices, TREE, pricing)
    fallen_back = price(engine, prices, LABELS, pricing._replace(most_labels=1))
    assert searched.counts.labels == 0
    for other in searched, fallen_back:
        assert (values(other), other.result.bound) == (values(labelled), labelled.result.bound)
        assert other.counts.unproven == 0
    seen.update(nodes=searched.counts.discrepancy_nodes, fallbacks=fallen_back.counts.exhausted)
    for options, nodes in product((TREE, LABELS), (0, 3, 20, 100, 2000)):
        starved = options._replace(most_nodes=nodes), pricing._replace(most_labels=1)
        short = price(engine, prices, *starved)
        assert short.result.bound <= labelled.result.bound
        assert short.counts.unproven or short.result.bound == labelled.result.bound
        seen["cut short"] += short.counts.unproven
    return seen


@pytest.mark.parametrize("seed", range(ROUND))
def test_it_agrees_with_labels_on_random_specs(seed):
    compiled, random, seen = Comparison(seed), Random(seed), Counter()
    for number in range(3):
        ward = random_ward(compiled.made, number, lines=150).ward
        problem = load(ward, compiled.translation, compiled.module).problem
        for states, budget in product((4000, 1), (8, 0)):
            engine, pricing = Engine(problem).build(states), EXACT._replace(table_budget=budget)
            seen += compare_with_labels(engine, random_prices(problem, random), pricing)
    assert seen["nodes"]


def test_it_agrees_with_labels_where_neither_could_try_every_line(invented):
    problem, random, seen = invented(people=2, days=21), Random(0), Counter()
    for states, budget in (4000, 8), (4000, 0), (8, 8):
        engine, pricing = Engine(problem).build(states), EXACT._replace(table_budget=budget)
        seen += compare_with_labels(engine, random_prices(problem, random), pricing)
    assert seen["fallbacks"]
    assert seen["cut short"]


def test_a_stop_ends_a_search_that_has_no_end_in_sight(invented):
    problem = invented(people=1, days=182)
    engine = Engine(problem).build(1)
    workspace = Workspace(engine, 0)
    workspace.set_discrepancy(TREE._replace(most_nodes=10**15))
    master = RestrictedMaster(workspace, np.zeros(1, np.int32), engine.masks, 1000.0)
    master.prices = random_prices(problem, Random(0))
    with ThreadPoolExecutor(1) as executor:
        running = executor.submit(master.price, EXACT)
        while workspace.counts.discrepancy_nodes < 100_000 and not running.done():
            wait([running], 0.01)
        engine.stop()
    assert running.result().bound < running.result().estimate


class EveryLine:
    """One person's every line of a week, under soft rules of weights 1 to 4."""

    def __init__(self):
        spec = parse_spec(TOTALS)
        tables = {
            "period": [{"days": 7, "first_weekday": "Sun"}],
            "staff": [{"employee": "A", "low": 3, "high": 4, "weight": 4}],
            "demand": [{"shift": shift, "min": 1, "under": 9} for shift in ("Day", "Night")],
            "requests": [{"employee": "A", "day": 2, "wanted": "no", "weight": 1}],
        }
        self.ward, translation = read_ward(spec, tables), translate(spec)
        self.loaded = load(self.ward, translation, build_module(translation.sources))
        self.engine = Engine(self.loaded.problem).build(4000)
        self.lines = np.array(list(product(range(3), repeat=7)), np.int16)
        self.costs = np.array([self.engine.line_cost(0, line) for line in self.lines])

    def cases(self):
        random, people = Random(0), np.zeros(len(self.lines), np.int32)
        for budget in 600, 8, 0:
            prices = 4 * random_prices(self.loaded.problem, random)
            values = values_of(self.engine, prices, people, self.lines, self.costs)
            yield prices, EXACT._replace(table_budget=budget), values

    def found(self, priced):
        (line,) = priced.master.columns().lines
        return (self.lines == line).all(axis=1).argmax()

    def rules_missed(self, index):
        roster = self.loaded.roster(self.lines[index : index + 1])
        return {penalty.rule for penalty in score(self.ward, roster).penalties} - {"cover"}


@pytest.fixture(scope="module")
def every():
    return EveryLine()


@pytest.mark.parametrize("threshold", [0, 3, 8])
def test_a_threshold_gives_the_best_line_that_costs_no_more(every, threshold):
    binds = False
    for prices, pricing, values in every.cases():
        priced = price(every.engine, prices, TREE._replace(threshold=threshold), pricing)
        found = every.found(priced)
        assert every.costs[found] <= threshold
        assert values[found] == values[every.costs <= threshold].min()
        assert priced.result.bound <= price(every.engine, prices, LABELS).result.bound
        binds |= values[found] > values.min()
    assert binds


def test_only_relaxed_rules_are_missed(every):
    """Prices that want a shift every day make it worth missing whatever may be missed."""
    prices, missed, refusals = np.full(len(every.loaded.problem.rows), -50.0), [], []
    for relaxed in range(5):
        priced = price(every.engine, prices, TREE._replace(relaxed=relaxed))
        missed.append(every.rules_missed(every.found(priced)))
        refusals.append(priced.master.workspace.lightest_refusal)
    weights = {"requests": 1, "days": 2, "turn": 2, "blocks": 3, "hours": 4, "nights": 4}
    for relaxed, rules in enumerate(missed):
        assert {rule for rule in rules if weights.get(rule, 4) > relaxed} == set()
        assert relaxed < refusals[relaxed]
    assert "hours" in missed[4]
    assert (refusals[3], refusals[4]) == (4, FORBIDDEN)


@pytest.mark.parametrize("nodes", [10, 10**6])
def test_a_survey_keeps_the_choices_of_every_line_within_the_gap(every, nodes):
    for prices, pricing, values in every.cases():
        master, result, _ = price(every.engine, prices, TREE, pricing)
        masks = every.engine.masks.copy()
        master.remove_choices(pricing._replace(most_labels=nodes), result.bound + 3, masks)
        assert masks[0, np.arange(7), every.lines[values <= values.min() + 3]].all()
        assert nodes == 10 or not masks.all()
        assert master.workspace.counts.labels == 0
