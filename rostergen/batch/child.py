"""Runs a worker as a child process, and outlives it."""

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable

from rostergen.errors import InternalError
from rostergen.system import OWN_GROUP, how_it_ended, kill_group

_TICK = 0.05  # seconds
_LAST_WORDS = 2000  # bytes


def solve_apart(order: bytes, cancelled: Callable[[], bool]) -> bytes:
    """From a packed order to its pickled answer, which is an error if the worker died."""
    try:
        with tempfile.TemporaryFile() as answer, tempfile.TemporaryFile() as said:
            code = _run(order, cancelled, answer.fileno(), said.fileno())
            answer.seek(0)
            said.seek(0)
            if code == 0:
                return answer.read()
            words = said.read()[-_LAST_WORDS:].decode(errors="replace")
            trouble = f"its process {how_it_ended(code)}\n{words}".strip()
    except OSError as error:
        trouble = f"its process could not be run: {error.strerror or error}"
    return pickle.dumps(InternalError(trouble))


def _run(order: bytes, cancelled: Callable[[], bool], out: int, err: int) -> int:
    # The child imports what we would, and nothing from the working folder that we would not.
    path = os.pathsep.join(map(os.path.abspath, sys.path))
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", "rostergen.batch.worker"],
        env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": path},
        stdin=subprocess.PIPE,
        stdout=out,
        stderr=err,
        **OWN_GROUP,  # Ctrl-C would make it hand in an unfinished search as a result
    )
    assert process.stdin is not None
    try:
        with contextlib.suppress(OSError):  # the pipe broke, and its exit code will say why
            process.stdin.write(order)
            process.stdin.flush()
        while process.returncode is None and not cancelled():
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(_TICK)
    finally:
        if process.poll() is None:
            kill_group(process.pid)
        with contextlib.suppress(OSError):
            process.stdin.close()
    return process.wait()
