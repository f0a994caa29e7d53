import random
from itertools import pairwise

import numpy as np
import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.score import score
from rostergen.solve.branch_and_price.clique_bound import prove_by_cliques
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.native.engine import Engine
from rostergen.solve.pricing.levels import exact
from rostergen.solve.scales import Scales
from rostergen.solve.search import search
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings

SPEC = """
shift Day 00:00 to 24:00
rule jobs: cover tasks
rule hire: use only if needed costs 7
"""


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


@pytest.fixture(scope="module")
def loaded():
    spec = parse_spec(SPEC)
    translation = translate(spec)
    module = build_module(translation.sources)

    def of(people, tasks):
        """Each task is its start, its end and who may do it."""
        rows = [
            {
                "task": f"T{number}",
                "start": clock(start),
                "end": clock(end),
                "employees": ", ".join(f"P{person}" for person in who),
            }
            for number, (start, end, who) in enumerate(tasks)
        ]
        staff = [{"employee": f"P{person}"} for person in range(people)]
        ward = read_ward(spec, {"period": [{"days": 1}], "staff": staff, "tasks": rows})
        return ward, load(ward, translation, module)

    return of


def planted(people, needed, seed):
    """Tasks that fill the day of `needed` people, and that a third of the others can do too."""
    rng, tasks = random.Random(seed), []
    for person in rng.sample(range(people), needed):
        edges = [0, *sorted(rng.sample(range(30, 1400, 10), 7)), 1430]
        for start, end in pairwise(edges):
            tasks.append((start, end, {person, *rng.sample(range(people), people // 3)}))
    return tasks


def lane_for(problem):
    engine = Engine(problem).build(4000)
    return SearchThread(engine, Settings(), Scales.of(engine), Incumbent(problem.cost_unit), 0)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_planted_packing_is_found_and_proven_the_same_every_time(loaded, threads):
    ward, numbers = loaded(24, planted(24, 16, 1))
    settings = Settings(seconds=None, work=20, threads=threads)
    first, second = (search(numbers.problem, settings) for _ in range(2))
    assert (first.status, first.cost) == ("optimal", 16 * 7)
    assert first.stats["sweeps"] > 0
    assert score(ward, numbers.roster(first.lines)).legal
    assert np.array_equal(first.lines, second.lines)


def test_the_clique_bound_counts_the_tasks_of_the_busiest_moment(loaded):
    everyone = range(6)
    times = (0, 60), (60, 120), (30, 90), (80, 200), (85, 86), (200, 300)
    thread = lane_for(loaded(6, [(*each, everyone) for each in times])[1].problem)
    assert prove_by_cliques(thread) == thread.incumbent.bound == 4 * 7


def test_more_tasks_at_once_than_people_is_infeasible(loaded):
    thread = lane_for(loaded(2, [(start, 100, range(2)) for start in range(3)])[1].problem)
    assert prove_by_cliques(thread) == np.inf


def test_pricing_packs_the_best_tasks_around_one_that_is_required(loaded):
    times = (0, 100), (50, 150), (100, 200), (150, 300)
    thread = lane_for(loaded(1, [(*each, [0]) for each in times])[1].problem)
    engine, slots = thread.engine, thread.engine.slots

    def packed(masks):
        master = thread.master(masks=masks)
        master.prices = -np.array([10.0, 1, 10, 8])
        master.price(exact(1000))
        return slots.outward(master.columns().lines)[0, 1:].tolist()

    assert packed(engine.masks) == [1, 0, 1, 0]
    wanted = slots.inward(np.array([[1, 0, 1, 0, 0]], np.int16))[0]
    (place,) = np.flatnonzero(wanted[1:]) + 1
    masks = engine.masks.copy()
    masks[0, place] = np.arange(engine.problem.choices) == wanted[place]
    assert packed(masks) == [0, 1, 0, 1]


def test_a_start_whose_tasks_overlap_is_only_a_hint(loaded):
    _, numbers = loaded(2, [(0, 100, range(2)), (90, 200, range(2)), (150, 300, range(2))])
    start = np.array([[1, 1, 1, 1], [0, 1, 0, 0]], np.int16)
    outcome = search(numbers.problem, Settings(seconds=None, work=5), start)
    assert (outcome.status, outcome.cost) == ("optimal", 14)
    assert outcome.lines[:, 1:].sum(axis=0).tolist() == [1, 1, 1]


def test_tasks_that_would_not_fit_in_memory_are_refused(loaded, monkeypatch):
    monkeypatch.setattr("rostergen.solve.native.slots._MOST_CELLS", 5)
    _, numbers = loaded(2, [(0, 100, range(2)), (100, 200, range(2))])
    with pytest.raises(InputError, match="2 tasks are too many for 2 people"):
        search(numbers.problem, Settings())
