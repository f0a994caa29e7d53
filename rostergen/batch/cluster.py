"""Solves orders on a Dask cluster, which gives a dead worker's jobs to another."""

import logging
import pickle
import uuid
from collections.abc import Callable, Generator, Mapping
from dataclasses import replace
from typing import Any

from rostergen.batch.child import solve_apart
from rostergen.batch.orders import Answer, Order
from rostergen.errors import InputError, InternalError


def solve_on_cluster(
    orders: Mapping[str, Order], address: str, note: Callable[[str], object]
) -> Generator[tuple[str, Answer], None, None]:
    """Each answer as it comes. Closing the generator ends the jobs that are running."""
    with _connect(address) as client:
        from distributed import as_completed

        if not client.nthreads():
            note(f"{address} has no workers yet; waiting for one")
        names = {}
        for name, order in orders.items():
            # Dask gives a worker one job for each of its threads.
            packed = replace(order, checkpoint=None).packed(order.request.options.threads or 1)
            key = f"rostergen-{uuid.uuid4().hex}"
            names[client.submit(_task, packed, key=key)] = name
        # Results are fetched at once, since one that lies on a worker dies with it.
        ending = as_completed(names, client.loop, with_results=True, raise_errors=False)
        for future, result in ending:
            yield names.pop(future), _answer(result)
            future.release()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--dask needs Dask: pip install 'rostergen[dask]'") from None
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError("--dask needs the scheduler's address, as tcp://HOST:PORT")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # each job reports its own trouble
    try:
        return Client(address, set_as_default=False)
    except (OSError, ValueError, ImportError, TypeError, RuntimeError) as error:
        raise InputError(f"{address}: cannot reach a Dask scheduler there: {error}") from error


def _task(order: bytes) -> bytes:
    """Runs in a thread of a Dask worker, which Dask itself cannot stop."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return solve_apart(order, lambda: task.state == "cancelled")


def _answer(result: Any) -> Answer:
    if isinstance(result, bytes):
        answer: Answer = pickle.loads(result)
        return answer
    error = result[1] if isinstance(result, tuple) else result  # (type, error, traceback)
    return InternalError(f"the cluster did not finish it: {type(error).__name__}: {error}")
