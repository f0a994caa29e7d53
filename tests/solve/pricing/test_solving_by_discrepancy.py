"""Whole solves that price by tree search, from the start or once labels run out."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

from rostergen.codegen.load import load
from rostergen.score import score
from rostergen.solve.search import search
from rostergen.solve.settings import Settings
from tests.support.brute_force import best_roster
from tests.support.comparison import Comparison
from tests.support.random_specs import ROUND
from tests.support.random_wards import random_ward


@pytest.mark.parametrize("seed", range(ROUND))
def test_it_agrees_with_brute_force(seed):
    compiled, seen = Comparison(seed), Counter()
    for number in range(2):
        ward = random_ward(compiled.made, number, lines=150).ward
        loaded, best = load(ward, compiled.translation, compiled.module), best_roster(ward)
        # With one state a day, the search carries every rule itself.
        states = 1 if number % 2 else 4000
        for settings in Settings(pricing="tree", states=states), Settings(labels=1, states=1):
            outcome = search(loaded.problem, settings)
            assert outcome.status == ("optimal" if best else "infeasible")
            assert not (settings.pricing == "tree" and outcome.stats["labels"])
            seen[settings.pricing] += outcome.stats["tree_nodes"]
            if best:
                found = score(ward, loaded.roster(outcome.lines))
                assert found.legal
                assert found.cost == best[0] == Fraction(outcome.cost) / loaded.cost_scale
    assert seen["tree"]


def test_a_work_limit_gives_the_same_roster_every_time(invented):
    settings = Settings(seconds=None, work=0.25, threads=2, pricing="tree")
    first, second = (search(invented(people=12, need=3), settings) for _ in range(2))
    assert first.stats["threshold_rounds"]
    assert np.array_equal(first.lines, second.lines)
    assert (first.bound, first.stats["tree_nodes"]) == (second.bound, second.stats["tree_nodes"])
