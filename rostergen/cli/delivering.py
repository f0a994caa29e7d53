"""Results: in the files asked for, on standard output, and as the exit code."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from rostergen.api.rosters import write_output
from rostergen.api.strictness import warning_line
from rostergen.cli.process import Exit, note, say
from rostergen.errors import InputError
from rostergen.report import Report, print_report
from rostergen.report.json_object import json_text


def deliver(report: Report, as_json: bool, outputs: Sequence[Path]) -> Exit:
    """A file that cannot be written stops neither the others nor the printing."""
    failures = []
    for path in outputs:
        try:
            if not write_output(report, path):
                note(f"{path} was not written, since there is no roster")
        except InputError as error:
            failures.append(str(error))
    for warning in report.owed:
        say(warning_line(warning))
    _show(report, as_json)
    if failures:
        raise InputError("\n".join(failures))
    legal = report.score is not None and report.score.legal
    return Exit.LEGAL if legal or report.excused else Exit.NO_ROSTER


def _show(report: Report, as_json: bool) -> None:
    if as_json:
        emit(json_text(report))
        return
    from rich.console import Console

    console = Console()
    with console.capture() as captured:
        print_report(report, console)
    emit(captured.get())


def emit(text: str) -> None:
    """A reader that stops early, such as `head`, changes nothing, not even the exit code."""
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Python would try to write what is left once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"cannot write to standard output: {error.strerror}") from error
