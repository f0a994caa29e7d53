"""Compiles a module's files side by side in a private folder, and links them."""

import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path

from rostergen.cache import cache_folder, prune_cache
from rostergen.codegen.build import store
from rostergen.codegen.build.recipe import INTERFACE, Recipe
from rostergen.codegen.build.target import HOST, python_link_flags
from rostergen.codegen.build.toolchain import Compiler, python_include_flags
from rostergen.cores import usable_cores
from rostergen.errors import BuildError

_WRAPPER = "cffi_wrapper.c"
# These take little of a run's time, and optimising them fully would take much of the first build's.
_COOL = {
    *("columns.c", "cost_filter.c", "descent.c", "dive.c", "employee.c", "master.c", "merge.c"),
    *("multipliers.c", "automaton.c", "network.c", "parallel.c", "plan.c", "workspace.c"),
}


def make_module(recipe: Recipe) -> bytes:
    prune_cache()
    scratch = cache_folder() / "scratch"
    try:
        scratch.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as folder:
            return _Build(recipe, Compiler.find(Path(folder)), Path(folder)).link()
    except OSError as error:
        raise BuildError(f"cannot build in {scratch}: {error.strerror or error}") from error


class _Build:
    def __init__(self, recipe: Recipe, compiler: Compiler, folder: Path) -> None:
        self.recipe, self.compiler, self.folder = recipe, compiler, folder
        self.flags = compiler.usable_flags(recipe.flags, folder)
        self.identity = compiler.identity(folder)
        self.objects = cache_folder() / "objects"
        for name, text in recipe.files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, "utf-8")

    def link(self) -> bytes:
        units = [name for name in self.recipe.files if name.endswith(".c")]
        # The longest go first, so that the cores finish together.
        units.sort(key=lambda unit: -len(self.recipe.files[unit]))
        pool = ThreadPoolExecutor(usable_cores())
        try:
            objects = list(pool.map(self._object, [_WRAPPER, *units]))
        except BaseException:
            self.compiler.cancel()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
        module = self.folder / f"module{HOST.module_suffix}"
        linking = [*HOST.link_flags, *python_link_flags(), "-o", module.name]
        self.compiler.run([*self.flags, *objects, *linking], self.folder)
        return module.read_bytes()

    def _object(self, unit: str) -> str:
        output = self.folder / f"{unit.replace('/', '-')}.o"
        inputs = self.recipe.read_by(INTERFACE if unit == _WRAPPER else unit)
        name = self.recipe.key_of(inputs, unit, self.identity, version("cffi")) + ".o"
        if found := store.find(self.objects, name):
            output.write_bytes(found.content)
            return output.name
        flags = self._write_wrapper() if unit == _WRAPPER else self.flags
        if Path(unit).name in _COOL:
            flags = [*flags, "-O1"]
        elif Path(unit).name == "intern.c":
            flags = [*flags, "-ftree-vectorize"]  # its hash is a loop of unknown length
        self.compiler.run([*flags, "-I.", "-c", unit, "-o", output.name], self.folder)
        if not inputs & self.recipe.rendered:
            store.keep(self.objects, name, output.read_bytes())
        return output.name

    def _write_wrapper(self) -> list[str]:
        """Returns its flags: it is long, does little, and is not ours to keep free of warnings."""
        from rostergen.codegen.build.wrapper import write_wrapper

        includes = python_include_flags()
        write_wrapper(self.recipe.files, self.folder / _WRAPPER)
        # Where CC is `zig cc`, unoptimised code would call a sanitizer that is not linked in.
        return ["-std=gnu11", "-O0", "-fno-sanitize=undefined", *HOST.flags, *includes]
