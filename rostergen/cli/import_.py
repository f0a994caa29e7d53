"""rostergen import"""

from pathlib import Path

import click

from rostergen.cli.options import PATH
from rostergen.formats import FORMATS, import_files

_FORMATS = "".join(f"\n  {name} {files}" for name, files in FORMATS.items())


@click.command("import", epilog=f"\b\nFormats:{_FORMATS}")
@click.argument("format")
@click.argument("files", type=PATH, nargs=-1, required=True, metavar="FILE...")
@click.option(
    "-o", "--output", "folder", type=PATH, required=True, metavar="DIR", help="Where to write."
)
def command(format: str, files: tuple[Path, ...], folder: Path) -> None:
    """Turn a benchmark instance into DIR/model.rdl and its tables."""
    import_files(format, files, folder)
