"""Runs one search through the public API, in a process of its own.

It reads one line of JSON, prints a line for each step of progress, and leaves its answer in a file.
"""

import json
import math
import os
import pickle
import sys
import threading
import time
from pathlib import Path
from typing import Any

import rostergen
from rostergen.files import write_whole
from rostergen.serve.jobs import Answer
from rostergen.system import end_with_parent

_TICK = 0.05  # seconds
_NICENESS = 10  # a search takes every core, and the server and the browser must still answer


def search(order: dict[str, Any], stop: threading.Event) -> Answer:
    model = rostergen.compile(order["spec"])
    options = {**order["options"], "stop": stop}
    _say(progress={"cost": None, "bound": None})
    if order["kind"] == "solve":
        result = model.solve(**options, on_progress=_tell)
        missed = result.uncovered.lines() if result.uncovered else ()
        return Answer(result, "\n".join(missed))
    answer = model.repair(**options) if order["kind"] == "repair" else model.explain(**options)
    return Answer(answer.result, str(answer))


def _tell(now: rostergen.Progress) -> None:
    bound = now.bound and math.floor(round(now.bound * 100, 6)) / 100  # rounded up, it is no proof
    cost = now.cost and round(now.cost, 2)
    _say(progress={"cost": cost, "bound": bound, "priority": now.priority})


def _say(**message: object) -> None:
    print(json.dumps(message), flush=True)


def _wait_for(file: Path, stop: threading.Event) -> None:
    """The server asks for a stop with a file, since Windows has no signal for that."""
    while not file.exists():
        time.sleep(_TICK)
    stop.set()


def main() -> None:
    order, stop = json.loads(sys.stdin.readline()), threading.Event()
    end_with_parent()
    if sys.platform != "win32":
        os.nice(_NICENESS)
    threading.Thread(target=_wait_for, args=(Path(order["stop"]), stop), daemon=True).start()
    try:
        answer = search(order, stop)
    except rostergen.RostergenError as error:
        answer = Answer(None, str(error))
    write_whole(order["answer"], pickle.dumps(answer))
    os._exit(0)  # the server is waiting, and nothing is left to tidy


if __name__ == "__main__":
    main()
