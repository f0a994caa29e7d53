"""python -m rostergen.run, and rostergen run"""

from pathlib import Path
from typing import Any

import click

from rostergen.api.manifest import is_manifest, manifest_path
from rostergen.api.model import load_noting
from rostergen.cli.options import (
    GENERATED,
    PATH,
    excuse_option,
    look_ahead_option,
    search_options,
    uncovered_option,
)
from rostergen.cli.process import Exit, note
from rostergen.cli.searching import search_and_show
from rostergen.errors import InputError


@click.command("run")
@click.argument("model", type=PATH, required=False)
@search_options
@uncovered_option
@look_ahead_option
@excuse_option
def command(model: Path | None, **options: Any) -> Exit:
    """Find a roster with a compiled model.

    MODEL is the DIR/NAME.json that `rostergen compile` wrote, a DIR that holds one model, or the
    NAME of one in ./generated. The default is the only model in ./generated.
    """
    return search_and_show(lambda: load_noting(_find(model), note), **options)


def _find(model: Path | None) -> Path:
    if model is None:
        return _only_one(GENERATED)
    if model.suffix.lower() == ".rdl":
        raise InputError(
            f"{model}: this is a spec, not a compiled model; use `rostergen solve {model}`"
        )
    if model.is_file():
        return model
    for named in manifest_path(GENERATED, str(model)), GENERATED / model:
        if is_manifest(named):
            return named
    if model.is_dir():
        return _only_one(model)
    known = ", ".join(path.stem for path in _models(GENERATED))
    hint = f"{GENERATED} has: {known}" if known else "make one with `rostergen compile SPEC.rdl`"
    raise InputError(f"{model}: no such model; {hint}")


def _only_one(folder: Path) -> Path:
    match _models(folder):
        case [only]:
            return only
        case []:
            raise InputError(
                f"{folder}: there is no compiled model; make one with `rostergen compile SPEC.rdl`"
            )
        case several:
            choices = "".join(f"\n  {path}" for path in several)
            raise InputError(f"{folder}: there are several models; name one of{choices}")


def _models(folder: Path) -> list[Path]:
    return [path for path in sorted(folder.glob("*.json")) if is_manifest(path)]
