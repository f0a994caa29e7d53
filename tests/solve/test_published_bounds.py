"""Column generation gives the published root bounds of Curtois and Qu's instances."""

import math

import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.formats import import_files
from rostergen.lang import read_spec
from rostergen.solve.heuristics.construction import construct
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.master.column_generation import ColumnGeneration
from rostergen.solve.master.root import RootRelaxation
from rostergen.solve.native.engine import Engine
from rostergen.solve.scales import Scales
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings
from tests.support.thorough import THOROUGH

PUBLISHED = 558, 828, 1001, 1716, 1141, 1949, 1055, 1297, 406, 4631, 3443, 4040
# Most instances need a build of their own, so a quick run takes every third.
NUMBERS = range(1, len(PUBLISHED) + 1, 1 if THOROUGH else 3)


@pytest.mark.parametrize(("number", "published"), [(n, PUBLISHED[n - 1]) for n in NUMBERS])
def test_root_bound(benchmarks, tmp_path, number, published):
    file = benchmarks / "nrp" / "instances" / f"Instance{number}.txt"
    spec = read_spec(import_files("nrp", [file], tmp_path))
    translation = translate(spec)
    problem = load(
        read_ward(spec, tmp_path), translation, build_module(translation.sources)
    ).problem
    engine = Engine(problem).build(Settings().states)
    thread = SearchThread(engine, Settings(), Scales.of(engine), Incumbent(1), 0)
    root = BranchingDecisions.root(engine)
    relaxation = RootRelaxation(thread, root, construct(thread, None))
    list(relaxation.run(5, precision=1))
    master, rough = thread.master(), relaxation.relaxed
    root.impose(master)
    master.add(rough.columns)
    generation = ColumnGeneration(master, rough)
    # A roster would end column generation once it was proven, and so would a coarse unit of cost.
    list(generation.run(Incumbent(0.005), Settings().labels))
    exact = generation.relaxed
    assert exact.bound == pytest.approx(exact.value, abs=0.01)
    assert math.ceil(exact.bound - 1e-6) == published
