"""rostergen solve"""

from pathlib import Path
from typing import Any

import click

from rostergen.api.model import compile
from rostergen.cli.options import (
    PATH,
    excuse_option,
    look_ahead_option,
    search_options,
    uncovered_option,
)
from rostergen.cli.process import Exit
from rostergen.cli.searching import search_and_show


@click.command("solve")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@search_options
@uncovered_option
@look_ahead_option
@excuse_option
def command(spec: Path, **options: Any) -> Exit:
    """Compile a spec into the cache, and find a roster."""
    return search_and_show(lambda: compile(spec), **options)
