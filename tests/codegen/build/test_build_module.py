"""The build, on a runtime of a few lines so that each case can start cold."""

import os
import shutil
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from rostergen.cache import cache_folder, prune_cache
from rostergen.codegen.build import build_file, build_module, machine, recipe
from rostergen.codegen.build.recipe import Recipe
from rostergen.codegen.build.toolchain import Compiler
from rostergen.codegen.build.zig import _own_triple
from rostergen.errors import BuildError

ZIG_CACHE = str(cache_folder() / "zig")  # its own libraries take seconds to build

RUNTIME = {
    "limit.h": recipe.runtime_files()["limit.h"],
    "api.h": """#include "limit.h"
        #define TWO_LINES \\
            2
        int answer(RgLimit *limit); /* # not a directive */
        void wait_for(int *flags);
        int next(int value);""",
    "inner.h": '#include "rules.h"',
    "answer.c": """#include "api.h"
        #include "inner.h"
        int answer(RgLimit *limit) { return ANSWER + limit->over.bound; }""",
    "shared.c": """#include "api.h"
        int next(int value) { return value + 1; }
        void wait_for(int *flags) {
            __atomic_store_n(flags, 1, __ATOMIC_SEQ_CST);
            while (!__atomic_load_n(flags + 1, __ATOMIC_SEQ_CST)) {}
        }""",
}


def rules(number):
    return {"rules.h": f"#define ANSWER {number}\n"}


def answer(module):
    return module.lib.answer(module.ffi.new("RgLimit *"))


@pytest.fixture(autouse=True)
def cold(tmp_path, monkeypatch):
    monkeypatch.setattr(recipe, "runtime_files", lambda: RUNTIME)
    monkeypatch.setenv("ROSTERGEN_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("ROSTERGEN_CFLAGS", raising=False)


@pytest.fixture
def compiler(tmp_path, monkeypatch):
    """Sets CC to a script that runs `first`, then the real compiler. Returns its log."""

    def install(first=""):
        script, log = tmp_path / "logging-cc", tmp_path / "log"
        script.write_text(f'#!/bin/sh\n{first}\necho "$@" >> "{log}"\nexec cc "$@"\n')
        script.chmod(0o755)
        monkeypatch.setenv("CC", str(script))
        return log

    return install


def test_a_second_spec_compiles_only_what_reads_it_and_both_stay_loaded(compiler):
    log = compiler()
    first = build_module(rules(1))
    log.unlink()
    second = build_module(rules(2))
    compiled = [line.split()[-3] for line in log.read_text().splitlines() if " -c " in line]
    assert [unit for unit in compiled if unit != "probe.c"] == ["answer.c"]
    assert (answer(first), answer(second)) == (1, 2)

    log.unlink()
    assert answer(build_module(rules(1))) == 1
    assert not log.exists()


def test_a_built_module_needs_neither_compiler_nor_cache(tmp_path, monkeypatch):
    build_file(Recipe.of(rules(3)), tmp_path / "out")
    shutil.rmtree(tmp_path / "cache")
    monkeypatch.setenv("PATH", "")
    assert answer(build_module(rules(3), tmp_path / "out")) == 3


def test_calls_release_the_gil():
    module = build_module(rules(1))
    flags = module.ffi.new("int[2]")
    thread = threading.Thread(target=module.lib.wait_for, args=[flags])
    thread.start()
    while not flags[0]:
        pass
    assert thread.is_alive()
    flags[1] = 1
    thread.join()


def test_damaged_files_are_rebuilt(tmp_path):
    build_file(Recipe.of(rules(4)), tmp_path / "out")
    for path in [*tmp_path.rglob("*.so"), *tmp_path.rglob("*.o")]:
        path.write_bytes(path.read_bytes()[:900])
    assert answer(build_module(rules(4), tmp_path / "out")) == 4


@pytest.mark.parametrize(
    ("owner", "name", "value"),
    [
        (machine, "cpu", lambda: "another"),
        (machine, "python_abi", lambda: "another"),
        (recipe, "VERSION", "0.0.0"),
        (recipe, "runtime_files", lambda: {**RUNTIME, "inner.h": ""}),
    ],
)
def test_another_cpu_python_or_release_names_another_module(monkeypatch, owner, name, value):
    before = Recipe.of(rules(1)).key
    monkeypatch.setattr(owner, name, value)
    assert Recipe.of(rules(1)).key != before


def test_builds_may_race(tmp_path):
    with ThreadPoolExecutor(3) as pool:
        modules = pool.map(lambda n: build_module(rules(n), tmp_path / "out"), [5, 5, 6])
        assert [answer(module) for module in modules] == [5, 5, 6]
    assert not list((cache_folder() / "scratch").iterdir())


def test_a_compiler_without_march_native_is_used_without_it(compiler):
    log = compiler('case "$*" in *march=native*) exit 1;; esac')
    assert answer(build_module(rules(7))) == 7
    assert "-O2 -Wall -Wextra" in log.read_text()


@pytest.mark.parametrize(
    ("variable", "value"), [("PATH", ""), ("CC", "no-such-cc"), ("CC", "false")]
)
def test_a_missing_compiler_says_what_to_install(monkeypatch, variable, value):
    monkeypatch.setitem(sys.modules, "ziglang", None)
    monkeypatch.delenv("CC", raising=False)
    monkeypatch.setenv(variable, value)
    with pytest.raises(BuildError, match="apt install build-essential"):
        build_module(rules(1))


@pytest.mark.parametrize("case", ["no cc", "broken cc", "named"])
def test_zig_builds_when_named_or_where_no_other_compiler_works(tmp_path, monkeypatch, case):
    pytest.importorskip("ziglang")
    if case == "broken cc":
        (tmp_path / "cc").symlink_to(shutil.which("false"))
    # With the target that rostergen names, Zig builds its own libraries only once.
    named = f'"{sys.executable}" -m ziglang cc -target {_own_triple()}'
    monkeypatch.setenv("CC", named if case == "named" else "")
    monkeypatch.delenv("HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("ZIG_GLOBAL_CACHE_DIR", ZIG_CACHE)
    module = build_module({"rules.h": "#define ANSWER (9 + __clang__)\n"})
    assert answer(module) == 10


def test_the_systems_compiler_comes_before_zig(tmp_path, monkeypatch):
    monkeypatch.delenv("CC", raising=False)
    assert Compiler.find(tmp_path).command == (shutil.which("cc"),)


def test_missing_headers_say_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(sysconfig, "get_path", lambda name: str(tmp_path))
    with pytest.raises(BuildError, match=r"apt install python3\.\d+-dev"):
        build_module(rules(1))


def test_a_failed_compile_shows_why_and_publishes_nothing(tmp_path):
    with pytest.raises(BuildError, match="undeclared"):
        build_module(rules("nonsense"), tmp_path / "out")
    assert not list(tmp_path.rglob("*.so"))


def test_a_sanitized_module_reports_faults(sanitizer_environment):
    path = build_file(Recipe.of(rules(1), "address,undefined"))
    script = f"""if True:
        from pathlib import Path
        from rostergen.codegen.build import load_module
        lib = load_module(Path({str(path)!r}), ["-fsanitize=address"]).lib
        print(lib.next(1), flush=True)
        lib.next(2**31 - 1)"""

    def run(env):
        command = [sys.executable, "-c", script]
        return subprocess.run(command, env=env, capture_output=True, text=True)

    done = run(sanitizer_environment("address,undefined"))
    assert done.stdout == "2\n"
    assert done.returncode != 0
    assert "signed integer overflow" in done.stderr
    assert "started with LD_PRELOAD" in run({**os.environ, "LD_PRELOAD": ""}).stderr


def test_only_long_unused_files_are_pruned():
    old, new = cache_folder() / "scratch" / "old", cache_folder() / "scratch" / "new"
    old.mkdir(parents=True)
    new.mkdir()
    os.utime(old, (0, 0))
    prune_cache()
    assert (old.exists(), new.exists()) == (False, True)


def test_a_cache_that_cannot_be_made_does_not_stop_the_build(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("ROSTERGEN_CACHE", str(tmp_path / "file"))
    assert answer(build_module(rules(8))) == 8
