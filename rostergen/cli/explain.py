"""rostergen explain"""

import json
from pathlib import Path

import click

from rostergen.api.explaining import DEFAULT_SECONDS, default_time, explain
from rostergen.api.model import compile
from rostergen.api.options import Options
from rostergen.api.reserve import writing_seconds
from rostergen.api.rosters import check_destination, read_input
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
from rostergen.reasons.wishes import read_first_day, read_wish


@click.command("explain")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.argument("roster", type=PATH)
@click.argument("employee")
@click.argument("day")
@click.argument("shift", default="off")
@click.option("--role", metavar="ROLE", help="Ask for the shift in this role.")
@click.option("--not", "unwanted", is_flag=True, help="Ask for anything but the shift.")
@click.option(
    "--from",
    "first_day",
    metavar="DAY",
    help="The first day that may change.  [default: the first]",
)
@data_option
@click.option(
    "--time-limit",
    type=float,
    metavar="SECONDS",
    help=f"Covers everything after the build.  [default: {DEFAULT_SECONDS:g}]",
)
@click.option("--work-limit", type=float, metavar="UNITS", help="In place of the time limit.")
@threads_option
@seed_option
@json_option
@strict_option
@outputs_option
def command(
    *,
    spec: Path,
    roster: Path,
    employee: str,
    day: str,
    shift: str,
    role: str | None,
    unwanted: bool,
    first_day: str | None,
    data: Path | None,
    time_limit: float | None,
    work_limit: float | None,
    threads: int | None,
    seed: int,
    as_json: bool,
    strict: bool,
    outputs: tuple[Path, ...],
) -> Exit:
    """Show what it costs to give someone a day off, or a shift.

    DAY is a date, a day number, or several as in the tables. SHIFT defaults to `off`.
    """
    options = Options(default_time(time_limit, work_limit), work_limit, 0.0, threads, seed)
    model = compile(spec)
    started = click.get_current_context().obj + model._compiled.build_seconds
    with stop_on_signals() as stop:
        ward = model._ward(data)
        for path in outputs:
            check_destination(path, ward)
        wish = read_wish(ward, employee, day, shift, role, not unwanted)
        first, warnings = 0, day_warnings(ward, day, "DAY")
        if first_day is not None:
            first = read_first_day(ward, first_day)
            warnings += day_warnings(ward, first_day, "--from")
        lines = read_input(ward, roster, warnings)
        ward = announce(ward, strict, *warnings, own_files=[roster, *outputs])
        ward = keeping_rotas(ward, lines, roster)
        run = Run(options, started, stop=stop, reserve=writing_seconds(ward, outputs, as_json))
        explanation = explain(model._compiled, ward, run, lines, wish, first)
        emit(f"{json.dumps(explanation.as_json(), allow_nan=False) if as_json else explanation}\n")
        for path in outputs:
            if not explanation.result.write(path):
                note(f"{path} was not written, since there is no roster")
    return Exit.NO_ROSTER if explanation.result.cost is None else Exit.LEGAL
