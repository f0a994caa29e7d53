"""rostergen repair"""

import json
import math
from fractions import Fraction
from pathlib import Path

import click

from rostergen.api.attempts import solver_for
from rostergen.api.model import compile
from rostergen.api.options import Options
from rostergen.api.repairing import REPAIR_SECONDS, Searches
from rostergen.api.reserve import writing_seconds
from rostergen.api.rosters import check_destination, write_output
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
from rostergen.errors import InputError
from rostergen.planning.published import read_published
from rostergen.planning.repair import Aim, repair
from rostergen.planning.repair_report import RepairReport
from rostergen.reasons.conflict import conflict_if_any, find_conflict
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
    if fewest_changes and change_cost is not None:
        raise InputError("give --fewest-changes or --change-cost, but not both")
    options = Options(time_limit, work_limit, 0.0, threads, seed)
    aim = Aim(fewest_changes, _price(change_cost))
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
        notes = [
            f"{name} is not in the staff table, so has left: none of their shifts count"
            for name in published.departed
        ]
        notes += [
            f"the task {name} is left out on the days for which the table no longer has it"
            for name in published.cancelled
        ]
        for text in notes:
            note(text)
        run = Run(options, started, stop=stop, reserve=writing_seconds(ward, outputs, as_json))
        repaired = repair(ward, published, first, Searches(model._compiled, run), aim)
        conflict = None
        if repaired.blocked:
            conflict = find_conflict(repaired.blocked, solver_for(model._compiled, run))
        elif repaired.suspect:
            conflict = conflict_if_any(repaired.suspect, solver_for(model._compiled, run))
        stats = {"seconds": round(run.elapsed, 3), "threads": options.cores, "seed": seed}
        shown = RepairReport(
            ward, published, first, aim, repaired, stats | {"notes": notes}, conflict
        )
        emit(json.dumps(shown.as_json()) + "\n" if as_json else shown.text())
        for path in outputs:
            # One of them may be the published roster, which a failure must not wipe.
            if repaired.roster is None or not write_output(shown.report, path):
                note(f"{path} was not written, since there is no roster")
    return Exit.NO_ROSTER if repaired.roster is None else Exit.LEGAL


def _price(cost: float | None) -> Fraction | None:
    if cost is not None and not (math.isfinite(cost) and cost >= 0.01):
        raise InputError(f"the change cost must be a number from 0.01 up, not {cost:g}")
    return None if cost is None else Fraction(round(cost * 100), 100)
