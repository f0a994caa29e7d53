"""rostergen check"""

from pathlib import Path

import click

from rostergen.api.checking import checked, read_checked
from rostergen.api.rosters import check_destination
from rostergen.cli.delivering import deliver
from rostergen.cli.options import PATH, data_option, json_option, outputs_option, strict_option
from rostergen.cli.process import Exit
from rostergen.cli.reading import announce


@click.command("check")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.argument("roster", type=PATH)
@data_option
@strict_option
@json_option
@outputs_option
def command(
    spec: Path,
    roster: Path,
    data: Path | None,
    strict: bool,
    as_json: bool,
    outputs: tuple[Path, ...],
) -> Exit:
    """Score any roster against a spec. Needs no C compiler."""
    for path in outputs:
        check_destination(path)
    ward, lines = read_checked(spec, roster, data)
    return deliver(checked(announce(ward, strict, own_files=outputs), lines), as_json, outputs)
