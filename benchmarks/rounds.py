"""What one round of column generation costs, on one core.

python -m benchmarks.rounds pricing    one heuristic call of the pricer, by instance
python -m benchmarks.rounds growth     a round's time and the memory, with ten times the staff
"""

import argparse
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

from benchmarks.instances import suite
from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.data.ward import Ward
from rostergen.formats import import_files
from rostergen.lang import read_spec
from rostergen.solve.heuristics.construction import construct
from rostergen.solve.incumbent import Incumbent
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.master import Columns
from rostergen.solve.pricing.levels import QUICK
from rostergen.solve.scales import Scales
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings

ROUNDS = 60


def multiplied(ward: Ward, times: int) -> Ward:
    staff = [replace(p, name=f"{p.name} {copy}") for copy in range(times) for p in ward.staff]
    demand = [
        replace(d, low=d.low and d.low * times, high=d.high and d.high * times) for d in ward.demand
    ]
    return replace(ward, staff=tuple(staff), demand=tuple(demand))


def measure(number: int, times: int = 1) -> tuple[float, float, float]:
    """Milliseconds per call of the pricer and per round, and the process's peak MB.

    Everyone is priced apart, so identical people save nothing here."""
    with tempfile.TemporaryDirectory() as folder:
        import_files("nrp", suite("nrp")[number - 1].files, Path(folder))
        spec = read_spec(Path(folder) / "model.rdl")
        ward = multiplied(read_ward(spec, folder), times)
    translation, settings = translate(spec), Settings()
    problem = load(ward, translation, build_module(translation.sources)).problem
    engine = Engine(problem).build(settings.states)
    thread = SearchThread(engine, settings, Scales.of(engine), Incumbent(problem.cost_unit), 0)
    solution, master = construct(thread, None), thread.master()
    assert solution is not None
    master.add(Columns.of(solution))
    before, began = thread.workspace.counts, time.perf_counter()
    for _ in range(ROUNDS):
        master.relax(thread.first_order, QUICK)
    seconds, after = time.perf_counter() - began, thread.workspace.counts
    per_call = (after.pricing_seconds - before.pricing_seconds) / (after.calls - before.calls)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return 1000 * per_call, 1000 * seconds / ROUNDS, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("what", choices=["pricing", "growth"])
    if parser.parse_args().what == "pricing":
        for number in 7, 10, 13, 20:
            print(f"Instance{number}: {measure(number)[0]:.3f} ms a call")
        return
    for times in 1, 10:
        with ProcessPoolExecutor(1) as fresh:
            _, per_round, peak = fresh.submit(measure, 12, times).result()
        print(f"Instance12 x {times}: {per_round:.1f} ms a round, {peak:.0f} MB")


if __name__ == "__main__":
    main()
