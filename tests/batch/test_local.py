"""Real worker processes, ended by real signals."""

import json
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from rostergen.batch.local import share_cores


@pytest.mark.parametrize(
    ("asked", "shared"),
    [
        ((8, 20, None, None), (8, 1)),
        ((8, 3, None, None), (3, 2)),
        ((8, 20, 2, None), (2, 4)),
        ((8, 20, None, 3), (2, 3)),
        ((2, 20, None, 4), (1, 4)),
        ((2, 20, 5, None), (5, 1)),
    ],
)
def test_the_cores_are_shared_out(asked, shared):
    assert share_cores(*asked) == shared


def test_a_killed_worker_fails_its_own_job_only(cli, scenarios, trap):
    line = "batch tiny.rdl --base . five --processes 2 --json"
    with ThreadPoolExecutor() as pool:
        pool.submit(lambda: os.kill(trap.worker(), signal.SIGKILL))
        done = cli(line)
    base, five = done.json["jobs"]
    assert (done.code, base["cost"], five["status"]) == (4, 2.5, "failed")
    assert "was killed" in five["error"]
    done = cli(line)
    assert done.code == 0
    assert [(job["cost"], job["reused"]) for job in done.json["jobs"]] == [(2.5, True), (0, False)]


def test_a_batch_that_is_ended_keeps_its_results_and_leaves_no_worker(scenarios, trap):
    line = "rostergen batch tiny.rdl --base . five longer --processes 1 --json"

    def end_with(number):
        process = subprocess.Popen(line.split(), stdout=subprocess.PIPE, start_new_session=True)
        trap.worker()
        os.killpg(process.pid, number)  # as a terminal would
        out, _ = process.communicate()
        trap.wait_for_its_end()
        trap.set_again()
        return process.returncode, out

    code, out = end_with(signal.SIGINT)
    assert code == 130
    assert [job["status"] for job in json.loads(out)["jobs"]] == ["optimal", "waiting", "waiting"]
    assert end_with(signal.SIGKILL) == (-9, b"")
    assert [json.loads(path.read_text())["cost"] for path in Path("batch").glob("*/*")] == [2.5]
