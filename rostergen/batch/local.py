"""Solves orders on this machine, sharing its cores among them."""

import contextlib
import pickle
import threading
from collections.abc import Generator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from rostergen.api.options import Options
from rostergen.api.translated import translate_file
from rostergen.batch.child import solve_apart
from rostergen.batch.orders import Answer, Order
from rostergen.codegen.build import build_file
from rostergen.codegen.build.recipe import Recipe
from rostergen.errors import RostergenError


def solve_locally(
    orders: Mapping[str, Order], processes: int | None = None
) -> Generator[tuple[str, Answer], None, None]:
    """Each answer as it comes. Closing the generator ends the jobs that are running."""
    for spec in {order.ward.spec.path for order in orders.values()}:
        _build(Path(spec))
    asked = next(iter(orders.values())).request.options.threads
    processes, threads = share_cores(Options().cores, len(orders), processes, asked)
    closed = threading.Event()

    def solve(order: Order) -> Answer:
        answer: Answer = pickle.loads(solve_apart(order.packed(threads), closed.is_set))
        return answer

    pool = ThreadPoolExecutor(processes)
    try:
        names = {pool.submit(solve, order): name for name, order in orders.items()}
        for future in as_completed(names):
            yield names.pop(future), future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        closed.set()
        pool.shutdown()


def share_cores(
    cores: int, jobs: int, processes: int | None, threads: int | None
) -> tuple[int, int]:
    """The jobs to run at once, and the threads of each. All get as many, to compare fairly."""
    processes = min(jobs, processes or max(1, cores // (threads or 1)))
    return processes, threads or max(1, cores // processes)


def _build(spec: Path) -> None:
    """Once for all its jobs, and before it could take a core from another job's time limit."""
    with contextlib.suppress(RostergenError):  # each of its jobs will say what is wrong
        build_file(Recipe.of(translate_file(spec).sources))
