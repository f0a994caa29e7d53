"""rostergen learn"""

import json
from pathlib import Path

import click

from rostergen.api.learning import MOST_SCALE, learn_from
from rostergen.cli.delivering import emit
from rostergen.cli.options import PATH, json_option, strict_option
from rostergen.cli.process import note
from rostergen.cli.reading import announce


@click.command("learn")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.argument("rosters", type=PATH, nargs=-1, required=True, metavar="ROSTER...")
@click.option(
    "--data",
    type=PATH,
    multiple=True,
    help="The data of each roster in turn, or once for all.  [default: beside it, or the spec]",
)
@click.option(
    "--scale",
    type=click.IntRange(1, MOST_SCALE),
    default=100,
    metavar="N",
    help="The weight of a rule that was always kept.  [default: 100]",
)
@json_option
@strict_option
@click.option("-o", "--output", type=PATH, metavar="FILE", help="Write the rules table, as CSV.")
def command(
    spec: Path,
    rosters: tuple[Path, ...],
    data: tuple[Path, ...],
    scale: int,
    as_json: bool,
    strict: bool,
    output: Path | None,
) -> None:
    """Propose weights for the soft rules from past rosters, the latest last."""
    learnt = learn_from(spec, rosters, data, scale, output, strict, announce)
    if text := json.dumps(learnt.as_json()) if as_json else str(learnt):
        emit(text + "\n")
    for text in learnt.notes:
        note(text)
