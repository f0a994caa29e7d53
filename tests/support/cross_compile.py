"""Compiles and links the C for other systems and processors, without running it.

    python -m tests.support.cross_compile [--target TRIPLE]... SPEC...

The whole runtime is linked with the first spec's rules, with warnings as errors and no symbol left
undefined. The other specs' rules are only compiled. cffi's wrapper is left out, since it needs the
headers of the other system's Python.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from rostergen.codegen import translate
from rostergen.codegen.build.recipe import FLAGS, INTERFACE, Recipe
from rostergen.codegen.build.target import ELF, MACOS, WINDOWS, Target
from rostergen.codegen.build.toolchain import Compiler
from rostergen.codegen.build.zig import zig_command
from rostergen.errors import RostergenError
from rostergen.lang import read_spec

TARGETS = {
    "x86_64-windows-gnu": WINDOWS,
    "aarch64-windows-gnu": WINDOWS,
    "x86_64-macos": MACOS,
    "aarch64-macos": MACOS,
    "aarch64-linux-gnu": ELF,
    "x86_64-linux-musl": ELF,
}


def wrapper_of(recipe: Recipe) -> str:
    """Stands in for cffi's wrapper: it defines rg_escape, and exports all that Python calls.

    Zig 0.17's linker for macOS crashes on a library that exports nothing.
    """
    functions = re.findall(r"^\w.*?\b(rg_\w+)\(", recipe.files[INTERFACE], re.MULTILINE)
    return f"""#include <setjmp.h>
        #include "{INTERFACE}"
        _Thread_local jmp_buf *rg_escape;
        __attribute__((visibility("default"))) void *functions[] = {{{", ".join(functions)}}};
        """


def cross_compile(triple: str, target: Target, recipes: list[Recipe], folder: Path) -> Path:
    """Returns the linked library."""
    command = zig_command(triple)
    if command is None:
        sys.exit('cross-compiling needs Zig: pip install "rostergen[compiler]"')
    compiler, flags = Compiler(command), [*FLAGS, *target.flags, "-Werror", "-I."]
    library = folder / f"library{target.module_suffix}"
    for recipe in recipes:
        for name, text in {**recipe.files, "wrapper.c": wrapper_of(recipe)}.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, "utf-8")
        units = [name for name in recipe.files if name.endswith(".c")]
        if recipe is recipes[0]:
            strict = ["-Wl,-z,defs"] if target is ELF else []  # the other linkers are so already
            linking = [*target.link_flags, *strict, "-o", library.name]
            compiler.run([*flags, *units, "wrapper.c", *linking], folder)
        else:
            for unit in (unit for unit in units if recipe.read_by(unit) & recipe.rendered):
                compiler.run([*flags, "-c", unit, "-o", "rules.o"], folder)
    return library


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("specs", nargs="+", type=Path, metavar="SPEC")
    parser.add_argument("--target", action="append", choices=TARGETS)
    arguments = parser.parse_args()
    try:
        recipes = [Recipe.of(translate(read_spec(path)).sources) for path in arguments.specs]
        for triple in arguments.target or TARGETS:
            with tempfile.TemporaryDirectory() as folder:
                size = cross_compile(triple, TARGETS[triple], recipes, Path(folder)).stat().st_size
            print(f"{triple}: compiled and linked, {size:,} bytes", flush=True)
    except RostergenError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
