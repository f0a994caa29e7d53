"""rostergen next"""

from pathlib import Path

import click

from rostergen.api.stepping import write_next
from rostergen.cli.delivering import emit
from rostergen.cli.options import PATH, data_option, strict_option
from rostergen.cli.process import note
from rostergen.cli.reading import announce
from rostergen.errors import InputError


@click.command("next")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.argument("roster", type=PATH)
@data_option
@click.option(
    "-o",
    "--output",
    type=PATH,
    required=True,
    metavar="PATH",
    help="A new folder, .xlsx or .json file for the tables.",
)
@click.option("--days", type=int, metavar="N", help="The next period's length.  [default: as now]")
@click.option(
    "--debit",
    multiple=True,
    metavar="RULE",
    help="Give debits for this total. Repeatable.  [default: soft ones with a minimum]",
)
@click.option("--no-debits", is_flag=True, help="Give no debits.")
@click.option(
    "--accumulate", multiple=True, metavar="RULE", help="Let this total count on. Repeatable."
)
@strict_option
def command(
    spec: Path,
    roster: Path,
    data: Path | None,
    output: Path,
    days: int | None,
    debit: tuple[str, ...],
    no_debits: bool,
    accumulate: tuple[str, ...],
    strict: bool,
) -> None:
    """Make the next period's tables from this period's roster."""
    if debit and no_debits:
        raise InputError("give --debit or --no-debits, but not both")
    debits = debit if debit or no_debits else None
    made = write_next(spec, roster, output, data, days, debits, accumulate, strict, announce)
    for text in made.notes:
        note(text)
    emit(f"{made}\n")
