"""What `compile` leaves in its folder: NAME.json, and NAME.build with the module and its C."""

import contextlib
import time
from pathlib import Path

from rostergen.api.manifest import Manifest, is_manifest, manifest_path
from rostergen.api.translated import Translated
from rostergen.codegen.build import machine
from rostergen.codegen.build.recipe import Recipe
from rostergen.errors import InputError
from rostergen.files import DRAFTS, check_writable, write_whole
from rostergen.version import VERSION

_ABANDONED_AFTER = 3600  # seconds; a younger draft may be another process's


def check_place(folder: Path, name: str) -> Path:
    """The manifest's path, if it can be written without losing a roster or a ward's data."""
    target = manifest_path(folder, name)
    check_writable(target)
    ours = target.with_suffix(".build").is_dir() or is_manifest(target)
    if target.exists() and target.stat().st_size and not ours:
        raise InputError(f"{target}: this is not a compiled model; move it, or compile elsewhere")
    return target


def publish(
    target: Path, translated: Translated, recipe: Recipe, data: Path, module: Path, emit_c: bool
) -> None:
    folder, current = module.parent, {module.name}
    if emit_c:
        for name, text in recipe.files.items():
            write_whole(folder / name, text)
        current |= set(recipe.files)
    for name, text in recipe.files.items():  # C from an earlier --emit-c stays while it is true
        with contextlib.suppress(OSError):
            if (folder / name).read_bytes() == text.encode():
                current.add(name)
    spec = Path(translated.spec.path)
    # Written even when unchanged, since make goes by its time.
    Manifest(spec, translated.spec_hash, data, module, recipe.key, VERSION, machine.cpu()).write(
        target
    )
    _tidy(folder, current)


def _name(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix()


def _tidy(folder: Path, current: set[str]) -> None:
    for path in (*folder.iterdir(), *folder.glob("*/*.[ch]")):
        with contextlib.suppress(OSError):
            if path.suffix in (".so", ".pyd", ".c", ".h") and _name(path, folder) not in current:
                path.unlink()
    for path in (*folder.glob(DRAFTS), *folder.parent.glob(DRAFTS)):
        with contextlib.suppress(OSError):
            if time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                path.unlink()
