"""rostergen init"""

import shlex
from pathlib import Path

import click

from rostergen.api.starter import init
from rostergen.cli.delivering import emit
from rostergen.cli.options import PATH


@click.command("init")
@click.argument("folder", type=PATH, default=Path(), metavar="[DIR]")
def command(folder: Path) -> None:
    """Start a ward: a spec, a workbook and a Makefile to edit.

    DIR defaults to the current folder. Nothing is overwritten.
    """
    spec, workbook, makefile = init(folder)
    make = "make" if folder == Path() else f"make -C {shlex.quote(str(folder))}"
    emit(
        f"Wrote {spec} (the rules), {workbook} (people, dates and demand) and {makefile}.\n"
        f"For a first roster, run `{make}` or `rostergen solve {shlex.quote(str(spec))}`.\n"
    )
