"""From rendered C to a loaded extension module."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rostergen.cache import cache_folder
from rostergen.codegen.build import store
from rostergen.codegen.build.loading import load_module
from rostergen.codegen.build.recipe import Recipe
from rostergen.codegen.build.target import HOST

__all__ = ["build_file", "build_module", "load_module"]


def build_module(
    sources: Mapping[str, str],
    folder: str | os.PathLike[str] | None = None,
    sanitize: str | None = None,
) -> Any:
    """The module, with `ffi` and `lib`, of the rendered `sources` and the runtime.

    It is kept in `folder`, or else only in the user's cache. `sanitize` is a value for the
    compiler's -fsanitize, such as "address,undefined" or "thread".
    """
    recipe = Recipe.of(sources, sanitize)
    return load_module(build_file(recipe, Path(folder) if folder else None), recipe.flags)


def build_file(recipe: Recipe, folder: Path | None = None, copy: bool = True) -> Path:
    """The module's file. No compiler runs if `folder` or the cache holds an intact one.

    Without `copy`, nothing is added to `folder`.
    """
    name = recipe.key + HOST.module_suffix
    if folder and (found := store.find(folder, name)):
        return found.path
    cache = cache_folder() / "modules"
    built = store.find(cache, name)
    if built is None:
        from rostergen.codegen.build.linking import make_module

        built = store.keep(cache, name, make_module(recipe))
    return store.keep(folder, name, built.content).path if folder and copy else built.path
