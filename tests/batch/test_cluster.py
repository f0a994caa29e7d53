"""A real Dask scheduler and workers on loopback."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import rostergen
import rostergen.batch.orders

distributed = pytest.importorskip("distributed", reason="the extra `dask` is not installed")

WORKER = """
import asyncio, sys, distributed

async def work():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "dashboard": False}
    async with distributed.Worker(sys.argv[1], nthreads=1, local_directory=".", **local) as worker:
        await worker.finished()

asyncio.run(work())
"""


@pytest.fixture
def scheduler():
    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None}
    more = {"scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    with distributed.LocalCluster(n_workers=0, **local, **more) as cluster:
        yield cluster.scheduler_address


@pytest.fixture
def start_worker(scheduler, trap, tmp_path_factory):
    """Each works in an empty folder, where the job's paths lead nowhere."""
    with contextlib.ExitStack() as stack:

        def start():
            command = [sys.executable, "-c", WORKER, scheduler]
            process = subprocess.Popen(command, cwd=tmp_path_factory.mktemp("worker"))
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield start


def test_a_cluster_outlives_a_worker_and_a_client(
    cli, scenarios, scheduler, start_worker, trap, monkeypatch
):
    line = f"batch tiny.rdl --base . five typo --dask {scheduler} --json"

    def replace_worker(first):
        trap.worker()
        first.kill()
        trap.wait_for_its_end()
        start_worker()

    with ThreadPoolExecutor() as pool:
        replaced = pool.submit(replace_worker, start_worker())
        done = cli(line)
        replaced.result()
    assert [job["cost"] for job in done.json["jobs"]] == [2.5, 0, None]
    assert rostergen.check("tiny.rdl", "batch/base/roster.json").cost == 2.5

    # Ctrl-C frees the worker of a job that nobody is waiting for.
    trap.set_again()
    Path("batch/five/roster.json").unlink()
    with ThreadPoolExecutor() as pool:
        pool.submit(lambda: trap.worker() and os.kill(os.getpid(), signal.SIGINT))
        done = cli(line)
    assert done.code == 130
    assert [job["status"] for job in done.json["jobs"]] == ["optimal", "waiting", "failed"]
    assert json.loads(Path("batch/comparison.json").read_text()) == done.json
    trap.wait_for_its_end()

    monkeypatch.setattr(rostergen.batch.orders, "VERSION", "0.0.1")
    done = cli(f"batch tiny.rdl --dask {scheduler}")
    assert done.code == 3
    assert "install 0.0.1 on it" in done.err


def test_without_dask_the_extra_is_named(cli, scheduler, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = cli(f"batch tiny.rdl --dask {scheduler}")
    assert done.code == 2
    assert "rostergen[dask]" in done.err
