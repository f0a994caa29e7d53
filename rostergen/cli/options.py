"""Options that several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from rostergen.api.options import MASTERS, PRICINGS

Command = TypeVar("Command", bound=Callable[..., Any])

GENERATED = Path("generated")

# Each reader says itself what is wrong with a file, in the same words as from Python.
PATH = click.Path(path_type=Path, readable=False)

data_option = click.option(
    "--data",
    type=PATH,
    help="A folder of CSV tables, a workbook or a JSON file.  [default: beside the spec]",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
outputs_option = click.option(
    "-o",
    "--output",
    "outputs",
    type=PATH,
    multiple=True,
    metavar="FILE",
    help="Also write this .csv, .shifts.csv, .xlsx, .html, .ics or .json file. Repeatable.",
)
threads_option = click.option(
    "--threads", type=int, metavar="N", help="Threads to use.  [default: all cores]"
)
seed_option = click.option(
    "--seed", type=int, default=0, metavar="N", help="Random seed.  [default: 0]"
)
quiet_option = click.option(
    "-q", "--quiet", is_flag=True, help="Show no progress, and no summary of the data."
)
strict_option = click.option(
    "--strict", is_flag=True, help="Stop with exit code 2 if the data give any warning."
)
uncovered_option = click.option(
    "--allow-uncovered",
    is_flag=True,
    help="Without a legal roster, give the best one that leaves shifts uncovered.",
)
look_ahead_option = click.option(
    "--look-ahead",
    type=int,
    default=0,
    metavar="DAYS",
    help="Plan so many days further, and show only the period.",
)
excuse_option = click.option(
    "--excuse-history",
    is_flag=True,
    help="Allow and list the breaches of hard rules that the history forces.",
)

_SOLVER = (
    click.option(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="Covers everything after the build.  [default: 60]",
    ),
    click.option(
        "--work-limit",
        type=float,
        metavar="UNITS",
        help="In place of the time limit, for repeatable runs. A unit is about a core-second.",
    ),
    click.option(
        "--gap",
        type=float,
        default=0.0,
        metavar="FRACTION",
        help="Stop once the cost is proven this close to the best.  [default: 0]",
    ),
    seed_option,
    click.option(
        "--pricing",
        type=click.Choice(PRICINGS),
        default="labels",
        help="How each person's best line is found.  [default: labels]",
    ),
    click.option(
        "--master",
        type=click.Choice(MASTERS),
        default="auto",
        help="What solves the master problem of column generation.  [default: auto]",
    ),
    click.option(
        "--block-days",
        type=int,
        metavar="N",
        help="Solve in overlapping blocks of N days; 0 never does.  [default: as suits the ward]",
    ),
)
_SEARCH = (
    data_option,
    strict_option,
    *_SOLVER,
    threads_option,
    click.option("--start", type=PATH, metavar="ROSTER", help="Improve on this roster."),
    click.option(
        "--checkpoint",
        type=PATH,
        metavar="FILE",
        help="Save the best roster here as the run goes, and start from it if it exists.",
    ),
    json_option,
    outputs_option,
    quiet_option,
    click.option(
        "-v", "--verbose", is_flag=True, help="Log each round of column generation, for analysts."
    ),
)


def solver_options(command: Command) -> Command:
    """The fields of `Options`, but for the threads."""
    return _with(_SOLVER, command)


def search_options(command: Command) -> Command:
    """The options of a command that searches. It passes them on to `search_and_show`."""
    return _with(_SEARCH, command)


def _with(options: Sequence[Callable[[Command], Command]], command: Command) -> Command:
    for option in reversed(options):
        command = option(command)
    return command
