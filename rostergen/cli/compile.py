"""rostergen compile"""

from pathlib import Path

import click

from rostergen.api.manifest import manifest_path
from rostergen.api.model import compile
from rostergen.api.translated import compiler_files
from rostergen.cli.delivering import emit
from rostergen.cli.depfile import depfile_text
from rostergen.cli.options import GENERATED, PATH
from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole


@click.command("compile")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.option(
    "-o",
    "--output",
    "folder",
    type=PATH,
    default=GENERATED,
    metavar="DIR",
    help="Where to write.  [default: ./generated]",
)
@click.option("--data", type=PATH, help="The data that the model is run on by default.")
@click.option("--emit-c", is_flag=True, help="Keep the C source in DIR/NAME.build.")
@click.option("--depfile", type=PATH, metavar="FILE", help="Write the dependencies for make.")
@click.option("--dominance", is_flag=True, help="Print the inferred dominance, with reasons.")
def command(
    spec: Path, folder: Path, data: Path | None, emit_c: bool, depfile: Path | None, dominance: bool
) -> None:
    """Compile a spec to a model, DIR/NAME.json."""
    if depfile:
        check_writable(depfile)
        if depfile.resolve() == spec.resolve():
            raise InputError(f"{depfile}: this is the spec; choose another name for the depfile")
    model = compile(spec, folder, data=data, emit_c=emit_c)
    if depfile:
        target = manifest_path(folder, model.name)
        write_whole(depfile, depfile_text(target, [spec, *compiler_files()]))
    if dominance:
        emit(model.dominance().rstrip("\n") + "\n")
