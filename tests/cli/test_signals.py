"""Real processes, ended by real signals."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import rostergen

# Stands in for a hard problem: it finds the best roster, and then never the proof.
ENDLESS = """
import dataclasses, rostergen.cli, rostergen.solve.search as solver

def endless(problem, settings, start, tell, stop, search=solver.search):
    outcome = search(problem, settings, start)
    tell(solver.SearchProgress(0, outcome.cost, None, outcome.lines))
    stop.wait(60)
    return dataclasses.replace(outcome, status="feasible", bound=None)

solver.search = endless
rostergen.cli.main()
"""


def start(*command, **more):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, start_new_session=True, **pipes, **more)


def wait_for(path, process):
    while not Path(path).exists():
        assert process.poll() is None, process.communicate()
        time.sleep(0.01)


def searching(*options):
    arguments = "solve", "tiny.rdl", "--checkpoint", "best.json", *options
    process = start(sys.executable, "-c", ENDLESS, *arguments)
    wait_for("best.json", process)
    return process


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_gives_the_best_roster_so_far(tiny, number):
    process = searching("--json", "-o", "roster.csv")
    process.send_signal(number)
    out, err = process.communicate()
    assert process.returncode == 0
    assert (json.loads(out)["status"], json.loads(out)["cost"]) == ("feasible", 2.5)
    assert "stopped before its limit" in err
    assert rostergen.check("tiny.rdl", "roster.csv").cost == 2.5


def test_a_killed_run_leaves_a_checkpoint_and_no_half_output(tiny):
    process = searching("-o", "roster.csv")
    process.kill()
    process.communicate()
    assert not Path("roster.csv").exists()
    assert rostergen.check("tiny.rdl", "best.json").cost == 2.5


@pytest.mark.parametrize(
    ("number", "code"), [(signal.SIGKILL, -9), (signal.SIGINT, 130), (signal.SIGTERM, 143)]
)
def test_a_compile_that_is_ended_leaves_the_old_model_and_no_lock(cli, tiny, number, code):
    cli("compile tiny.rdl")
    before = Path("generated/tiny.json").read_bytes()
    compiler = tiny / "slow-cc"
    compiler.write_text(
        f'#!/bin/sh\ncase "$*" in *" -c "*) touch "{tiny}/busy"; exec sleep 60;; esac\ncc "$@"\n'
    )
    compiler.chmod(0o755)
    flags = os.environ.get("ROSTERGEN_CFLAGS", "") + " -DANOTHER_MODULE"
    environment = {**os.environ, "CC": str(compiler), "ROSTERGEN_CFLAGS": flags}
    process = start("rostergen", "compile", "tiny.rdl", env=environment)
    wait_for("busy", process)
    (os.killpg if number == signal.SIGKILL else os.kill)(process.pid, number)
    assert "Traceback" not in process.communicate(timeout=30)[1]
    assert process.returncode == code
    assert Path("generated/tiny.json").read_bytes() == before
    assert cli("run").code == cli("compile tiny.rdl").code == 0


def test_a_reader_that_leaves_early_changes_nothing(tiny):
    process = start("rostergen", "solve", "tiny.rdl", "-q", "-o", "roster.csv")
    process.stdout.close()
    with process:
        assert process.stderr.read() == ""
    assert process.returncode == 0
    assert Path("roster.csv").exists()
