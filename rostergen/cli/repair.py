"""rostergen repair"""

import json
from pathlib import Path

import click

from rostergen.api.model import compile
from rostergen.api.options import Options
from rostergen.api.repairing import REPAIR_SECONDS
from rostergen.api.repairs import notes_on, read_aim, repair
from rostergen.api.reserve import writing_seconds
from rostergen.api.rosters import check_destination
from rostergen.api.solving import Run
from rostergen.cli.delivering import emit
from rostergen.cli.options import (
    PATH,
    data_option,
    json_option,
    outputs_option,
    seed_option,
    strict_option,
    threads_option,
)
from rostergen.cli.process import Exit, note, stop_on_signals
from rostergen.cli.reading import announce
from rostergen.data.arguments import day_warnings
from rostergen.data.rotas.stored import keeping_rotas
from rostergen.planning.published import read_published
from rostergen.reasons.wishes import read_first_day


@click.command("repair")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.argument("roster", type=PATH)
@click.option(
    "--from",
    "first_day",
    required=True,
    metavar="DAY",
    help="The first day that may change: a date, or a number from 0.",
)
@data_option
@click.option(
    "--fewest-changes",
    is_flag=True,
    help="Change as little as the hard rules allow, whatever soft demand stays short.",
)
@click.option(
    "--change-cost",
    type=float,
    metavar="COST",
    help="Make just those changes that are needed, or that save more than this each.",
)
@click.option(
    "--time-limit",
    type=float,
    metavar="SECONDS",
    help=f"Covers everything after the build.  [default: {REPAIR_SECONDS}, or until a repair]",
)
@click.option(
    "--work-limit", type=float, metavar="UNITS", help="In place of the time limit, to repeat a run."
)
@threads_option
@seed_option
@json_option
@strict_option
@outputs_option
def command(
    spec: Path,
    roster: Path,
    first_day: str,
    data: Path | None,
    fewest_changes: bool,
    change_cost: float | None,
    time_limit: float | None,
    work_limit: float | None,
    threads: int | None,
    seed: int,
    as_json: bool,
    strict: bool,
    outputs: tuple[Path, ...],
) -> Exit:
    """Mend a published roster after the data have changed."""
    options = Options(time_limit, work_limit, 0.0, threads, seed)
    aim = read_aim(fewest_changes, change_cost)
    for path in outputs:
        check_destination(path)
    model = compile(spec)
    started = click.get_current_context().obj + model._compiled.build_seconds
    with stop_on_signals() as stop:
        ward = model._ward(data)
        for path in outputs:
            check_destination(path, ward)
        first, warnings = read_first_day(ward, first_day), day_warnings(ward, first_day, "--from")
        published = read_published(ward, roster, warnings)
        ward = announce(ward, strict, *warnings, own_files=[roster, *outputs])
        ward = keeping_rotas(ward, published.roster, roster)
        for text in notes_on(published):
            note(text)
        run = Run(options, started, stop=stop, reserve=writing_seconds(ward, outputs, as_json))
        mended = repair(model._compiled, ward, run, published, first, aim)
        emit(f"{json.dumps(mended.as_json()) if as_json else mended}\n")
        found = mended.result.cost is not None
        for path in outputs:
            # One of them may be the published roster, which a failure must not wipe.
            if not (found and mended.result.write(path)):
                note(f"{path} was not written, since there is no roster")
    return Exit.LEGAL if found else Exit.NO_ROSTER
