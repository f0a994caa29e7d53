"""Starts a worker, follows it, and outlives it."""

import contextlib
import json
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from rostergen import Result
from rostergen.system import OWN_GROUP, how_it_ended, kill_group

_LAST_WORDS = 2000  # characters


class Answer(NamedTuple):
    result: Result | None  # None if the search failed
    text: str  # what to tell the planner


class Job:
    def __init__(
        self, kind: str, spec: Path, options: dict[str, Any], finish: Callable[[Answer], None]
    ) -> None:
        """`finish` is called from another thread, however the worker ends."""
        self.kind, self.stopping = kind, False
        self.progress: dict[str, Any] | None = None  # None while the spec is being compiled
        self._began, self._finish, self._killed = time.monotonic(), finish, False
        self._scratch = tempfile.TemporaryDirectory(prefix="rostergen-", ignore_cleanup_errors=True)
        self.checkpoint = Path(self._scratch.name, "best.csv")
        self._saved = 0
        self._stop = Path(self._scratch.name, "stop")
        self._answer = Path(self._scratch.name, "answer")  # only this user can enter the folder
        if kind == "solve":
            options = {**options, "checkpoint": str(self.checkpoint)}
        order = {"kind": kind, "spec": spec.name, "options": options}
        order |= {"stop": str(self._stop), "answer": str(self._answer)}
        # The worker imports what we would, and nothing from the ward's folder.
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "rostergen.serve.worker"],
            cwd=spec.parent,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ, "PYTHONPATH": path},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            **OWN_GROUP,
        )
        threading.Thread(target=self._follow, args=(order,), daemon=True).start()

    def status(self) -> dict[str, Any]:
        seconds = round(time.monotonic() - self._began)
        known = {"kind": self.kind, "seconds": seconds, "stopping": self.stopping}
        return known | {"progress": self.progress}

    def saved(self) -> int:
        """Changes with the checkpoint, until a stop makes it not worth showing."""
        with contextlib.suppress(OSError):
            if not self.stopping:
                self._saved = self.checkpoint.stat().st_mtime_ns
        return self._saved

    def stop(self) -> None:
        """Asks for the best so far. Before the search has begun, or if asked twice, it kills."""
        if self.stopping or self.progress is None:
            self.kill()
        self.stopping = True
        with contextlib.suppress(OSError):  # the search has just ended
            self._stop.touch()

    def kill(self) -> None:
        self._killed = True
        if self._process.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                kill_group(self._process.pid)

    def _follow(self, order: dict[str, Any]) -> None:
        process, said = self._process, ""
        assert process.stdin and process.stdout
        with contextlib.suppress(OSError), process:  # its exit code will say more
            print(json.dumps(order), file=process.stdin, flush=True)
            for line in process.stdout:
                if line.startswith('{"progress"') and line.endswith("\n"):
                    self.progress = json.loads(line)["progress"]
                else:
                    said = (said + line)[-_LAST_WORDS:]
        trouble = f"the search's process {how_it_ended(process.wait())}\n{said}".strip()
        with self._scratch:
            if self._answer.exists():
                self._finish(pickle.loads(self._answer.read_bytes()))
            else:
                self._finish(Answer(None, "the search was stopped" if self._killed else trouble))
