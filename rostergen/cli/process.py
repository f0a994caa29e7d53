"""What belongs to the process as a whole: its clock, its signals and its exit code."""

import contextlib
import gc
import io
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NoReturn

import click

from rostergen.errors import BuildError, InputError, OutOfMemoryError, RostergenError

# Start-up so far was all computing, so its CPU time dates the start. The process's own start time
# would not do: a shell may have run other commands in this process before.
_STARTED = time.monotonic() - time.thread_time()
# Imports and tables make many objects and few cycles. Python's 700 would slow both by a tenth.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


class Exit(IntEnum):
    LEGAL = 0
    NO_ROSTER = 1
    BAD_INPUT = 2
    BUILD_FAILED = 3
    INTERNAL = 4
    INTERRUPTED = 130


_PREFACES = {
    Exit.BAD_INPUT: "",
    Exit.BUILD_FAILED: "the build failed: ",
    Exit.INTERNAL: "internal error: ",
}


def execute(command: click.Command, name: str) -> NoReturn:
    # We do no linear algebra, and OpenBLAS would spin a thread on every core as numpy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write to a pipe or a file in a code page that lacks most letters.
            encoding = "utf-8" if sys.platform == "win32" else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    signal.signal(signal.SIGTERM, _terminate)
    code = invoke(command, name, sys.argv[1:], _STARTED)
    if code == Exit.INTERRUPTED:
        sys.stderr.flush()
        os._exit(code)  # a search may still be running, and its threads would be waited for
    gc.freeze()  # spares a last collection of everything that was loaded
    sys.exit(code)


def invoke(command: click.Command, name: str, arguments: Sequence[str], started: float) -> int:
    """Run a command to its exit code. `started` is handed to it as the context's object."""
    try:
        code = command.main(
            arguments, name, standalone_mode=False, obj=started, help_option_names=["-h", "--help"]
        )
        return int(code or 0)
    except click.ClickException as error:
        error.show()
        return Exit.BAD_INPUT
    except (click.Abort, KeyboardInterrupt):
        return _fail("interrupted", Exit.INTERRUPTED)
    except OutOfMemoryError as error:
        return _fail(str(error), Exit.INTERNAL)
    except RostergenError as error:
        return _fail(f"{_PREFACES[exit_code(error)]}{error}", exit_code(error))
    except MemoryError:
        return _fail("out of memory", Exit.INTERNAL)
    except Exception:  # Python's own exit code would be 1, which means that there is no roster
        traceback.print_exc()
        return _fail("internal error: please report this with the spec and data", Exit.INTERNAL)


def exit_code(error: RostergenError) -> Exit:
    if isinstance(error, InputError):
        return Exit.BAD_INPUT
    return Exit.BUILD_FAILED if isinstance(error, BuildError) else Exit.INTERNAL


def say(text: str) -> None:
    """Write a line on standard error. Losing the terminal must not end a run."""
    with contextlib.suppress(OSError):
        click.echo(text, err=True)


def note(text: str) -> None:
    say(f"note: {text}")


@contextlib.contextmanager
def stop_on_signals() -> Iterator[threading.Event]:
    """Ctrl-C and SIGTERM set the event. Another Ctrl-C gives up at once."""
    stop = threading.Event()
    first: list[float] = []

    def handle(number: int, frame: object) -> None:
        if not first:
            first.append(time.monotonic())
            stop.set()
        # Tools such as `timeout` deliver one signal twice: to the process, and to its group.
        elif number == signal.SIGINT and time.monotonic() - first[0] > 0.2:
            raise KeyboardInterrupt

    before = {number: signal.signal(number, handle) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _terminate(number: int, frame: object) -> NoReturn:
    raise SystemExit(128 + number)  # unwinds, so that drafts and scratch folders are removed


def _fail(message: str, code: Exit) -> Exit:
    say(message)
    return code
