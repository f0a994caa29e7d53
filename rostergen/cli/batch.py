"""rostergen batch"""

import itertools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from rostergen.api.options import MOST_THREADS, Options
from rostergen.api.period import check_look_ahead
from rostergen.batch.entries import Entry
from rostergen.batch.folder import Folder
from rostergen.batch.jobs import list_jobs
from rostergen.batch.orders import Request
from rostergen.batch.running import Batch
from rostergen.batch.solving import FORMATS, where_to_solve
from rostergen.cli.delivering import emit
from rostergen.cli.options import (
    PATH,
    excuse_option,
    json_option,
    look_ahead_option,
    quiet_option,
    solver_options,
    strict_option,
    uncovered_option,
)
from rostergen.cli.process import Exit, exit_code, note, say
from rostergen.cli.reading import announce
from rostergen.data.ward import Ward
from rostergen.report.wording import amount


@click.command("batch")
@click.argument(
    "inputs", type=PATH, nargs=-1, required=True, metavar="SPEC.rdl [DATA | SPEC.rdl]..."
)
@click.option(
    "--base",
    type=PATH,
    help="Solve this data set, and each DATA as a scenario: the tables that differ from it.",
)
@click.option(
    "-o",
    "--output",
    "folder",
    type=PATH,
    default=Path("batch"),
    metavar="DIR",
    help="Where the rosters and the comparison are kept.  [default: ./batch]",
)
@click.option(
    "--format",
    "formats",
    type=click.Choice(FORMATS),
    multiple=True,
    help="Keep each roster in this format too, beside its JSON. Repeatable.",
)
@click.option(
    "--processes",
    type=click.IntRange(1, MOST_THREADS),
    metavar="N",
    help="Jobs at a time on this machine.  [default: as many as the cores allow]",
)
@click.option(
    "--threads",
    type=int,
    metavar="N",
    help="Threads for each job.  [default: a share of the cores]",
)
@click.option(
    "--dask", "address", metavar="ADDRESS", help="Solve on this Dask scheduler's workers."
)
@solver_options
@uncovered_option
@look_ahead_option
@excuse_option
@strict_option
@json_option
@quiet_option
def command(
    *,
    inputs: tuple[Path, ...],
    base: Path | None,
    folder: Path,
    formats: tuple[str, ...],
    processes: int | None,
    address: str | None,
    allow_uncovered: bool,
    look_ahead: int,
    excuse_history: bool,
    strict: bool,
    as_json: bool,
    quiet: bool,
    **solver: Any,
) -> Exit:
    """Solve many data sets, and compare them. A rerun does only what is left or has changed.

    Each DATA goes with the spec before it. A spec with none is solved for the tables beside it.
    The limits are for each job.
    """
    options, jobs = Options(**solver), list_jobs(inputs, base)
    request = Request(options, allow_uncovered, check_look_ahead(look_ahead), excuse_history)
    solve = where_to_solve(address, processes, note)

    def on_read(name: str, ward: Ward) -> None:
        announce(ward, strict, quiet=quiet, prefix=f"{name}: ")

    batch = Batch(jobs, Folder(folder, formats), _teller(len(jobs), quiet), on_read)
    try:
        batch.run(request, solve)
        code = max(map(_exit_code, batch.comparison.entries.values()))
    except KeyboardInterrupt:
        note("interrupted; the same command does the jobs that are left")
        code = Exit.INTERRUPTED
    emit(batch.comparison.json_text() if as_json else batch.comparison.text())
    return code


def _teller(jobs: int, quiet: bool) -> Callable[[Entry], None]:
    counter = itertools.count(1)

    def tell(entry: Entry) -> None:
        text = f"[{next(counter)}/{jobs}] {entry.job.name}: {entry.status}"
        text += "" if entry.cost is None else f", cost {' / '.join(map(amount, entry.costs))}"
        text += ", from an earlier run" if entry.reused else ""
        if entry.error or not quiet:
            say(f"{text}\n{entry.error}" if entry.error else text)

    return tell


def _exit_code(entry: Entry) -> Exit:
    if entry.error:
        return exit_code(entry.error)
    return Exit.LEGAL if entry.legal else Exit.NO_ROSTER
