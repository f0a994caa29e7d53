"""What `run` and `solve` have in common: all but where the model comes from."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import click

from rostergen.api.checkpoint import check_checkpoint
from rostergen.api.model import Model
from rostergen.api.options import Master, Options, Pricing
from rostergen.api.period import check_look_ahead, solve_period
from rostergen.api.reserve import writing_seconds
from rostergen.api.result import Progress, Result
from rostergen.api.rosters import check_destination
from rostergen.api.solving import Run, rescued_report
from rostergen.cli.delivering import deliver
from rostergen.cli.process import Exit, note, stop_on_signals
from rostergen.cli.progress import ProgressLine
from rostergen.cli.reading import announce
from rostergen.errors import OutOfMemoryError


def search_and_show(
    make_model: Callable[[], Model],
    *,
    data: Path | None,
    strict: bool,
    time_limit: float | None,
    work_limit: float | None,
    gap: float,
    threads: int | None,
    seed: int,
    pricing: Pricing,
    block_days: int | None,
    master: Master,
    start: Path | None,
    checkpoint: Path | None,
    as_json: bool,
    outputs: Sequence[Path],
    quiet: bool,
    verbose: bool,
    allow_uncovered: bool = False,
    look_ahead: int = 0,
    excuse_history: bool = False,
) -> Exit:
    options = Options(time_limit, work_limit, gap, threads, seed, pricing, block_days, master)
    check_look_ahead(look_ahead)
    for path in outputs:
        check_destination(path)
    if checkpoint:
        check_checkpoint(checkpoint)
    model = make_model()
    started = click.get_current_context().obj + model._compiled.build_seconds
    line = None if quiet or sys.stderr is None else ProgressLine(sys.stderr, live=not verbose)
    with stop_on_signals() as stop:
        ward, roster = model._read(data, start)
        files = [*outputs, checkpoint] if checkpoint else outputs
        ward = announce(ward, strict, quiet=quiet, own_files=files)
        for path in outputs:
            check_destination(path, ward)
        reserve = writing_seconds(ward, files, as_json)
        log = ProgressLine(sys.stderr).log if verbose and sys.stderr else None
        run = Run(options, started, checkpoint, line, stop, reserve, log=log)
        try:
            report = solve_period(
                model._compiled,
                ward,
                run,
                roster,
                allow_uncovered=allow_uncovered,
                longer=model._longer(data, look_ahead),
                excuse_history=excuse_history,
            )
        except OutOfMemoryError as error:
            if rescued := rescued_report(error, ward):
                deliver(rescued, as_json, outputs)
            raise
        finally:
            if line:
                line.clear()
        if line and not report.priorities:
            result = Result(report)
            line.finish(Progress(seconds=run.elapsed, cost=result.cost, bound=result.bound))
        for text in report.stats["notes"]:
            note(text)
        return deliver(report, as_json, outputs)
