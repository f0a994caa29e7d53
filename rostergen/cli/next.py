"""rostergen next"""

from pathlib import Path

import click

from rostergen.api.rosters import read_input
from rostergen.cli.delivering import emit
from rostergen.cli.options import PATH, data_option, strict_option
from rostergen.cli.process import note
from rostergen.cli.reading import announce
from rostergen.data import read_tables, read_ward, write_tables
from rostergen.data.notices import Notice
from rostergen.errors import InputError
from rostergen.lang import read_spec
from rostergen.planning.carrying import Policy
from rostergen.planning.destination import destination
from rostergen.planning.stepping import next_period
from rostergen.report.columns import aligned
from rostergen.report.wording import printable
from rostergen.score import score

_LIMITS = "Employee", "Rule", "Usual limit", "Next period", "Why"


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
    source = spec.parent if data is None else data
    ward = read_ward(read_spec(spec), source)
    target, warnings = destination(ward, output), list[Notice]()
    lines = read_input(ward, roster, warnings)
    announce(ward, strict, *warnings, own_files=[roster, output])
    policy = Policy(debit if debit or no_debits else None, accumulate)
    made = next_period(ward, read_tables(source, ward.spec), lines, policy, days)
    write_tables(made.tables, target, made.columns)
    if broken := dict.fromkeys(p.rule for p in score(ward, lines).penalties if p.hard):
        note(f"{roster} breaks hard rules ({', '.join(broken)}); it is taken as what was worked")
    if target == output and target.is_file() and _is_beside(target, ward.files):
        note(f"{target.parent} now holds two periods, so name the one you mean with --data")
    for text in made.notes:
        note(text)
    shown = list(aligned(made.summary))
    if made.limits:
        shown += ["", *aligned([_LIMITS, *made.limits]), ""]
    emit("".join(printable(line) + "\n" for line in [*shown, f"Wrote {target}"]))


def _is_beside(target: Path, files: tuple[str, ...]) -> bool:
    single = (Path(file) for file in files if Path(file).suffix.lower() != ".csv")
    return any(file.parent.samefile(target.parent) for file in single)
