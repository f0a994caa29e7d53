"""The cffi wrapper around the header that Python calls. It is the same for every spec."""

import re
from collections.abc import Mapping
from pathlib import Path

import cffi
from cffi.recompiler import make_c_source

from rostergen.codegen.build.loading import MODULE_NAME
from rostergen.codegen.build.recipe import INTERFACE
from rostergen.errors import BuildError

_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)
_PREPROCESSOR_LINE = re.compile(r"^[ \t]*#(?:.*\\\n)*.*$", re.MULTILINE)
_TYPE = re.compile(r"^(?:typedef struct|enum)\s*\w*\s*\{[^{}]*\}[^;]*;", re.MULTILINE)

# cffi puts this macro before every call, to release the GIL. Ours also gives the runtime a
# place to jump to when memory runs out, from which the call raises MemoryError.
_PREAMBLE = f"""
#include <setjmp.h>
#include "{INTERFACE}"

_Thread_local jmp_buf *rg_escape;

#undef Py_BEGIN_ALLOW_THREADS
#define Py_BEGIN_ALLOW_THREADS {{ \\
    PyThreadState *volatile _save = PyEval_SaveThread(); \\
    jmp_buf escape; \\
    if (setjmp(escape)) {{ \\
        PyEval_RestoreThread(_save); \\
        return PyErr_NoMemory(); \\
    }} \\
    rg_escape = &escape;
"""


def declarations(files: Mapping[str, str]) -> str:
    """cffi has no preprocessor, so it is given the types of limit.h in place of the #include."""
    types = _TYPE.findall(_COMMENT.sub(" ", files["limit.h"]))
    return "\n".join([*types, _PREPROCESSOR_LINE.sub("", _COMMENT.sub(" ", files[INTERFACE]))])


def write_wrapper(files: Mapping[str, str], path: Path) -> None:
    ffi = cffi.FFI()
    try:
        ffi.cdef(declarations(files))
    except (cffi.CDefError, cffi.FFIError) as error:
        raise BuildError(f"cffi cannot read {INTERFACE}: {error}") from error
    # Before cffi 1.17.1, `emit_c_code` takes only a file's name, and prints it.
    make_c_source(ffi, MODULE_NAME, _PREAMBLE, str(path), verbose=False)
