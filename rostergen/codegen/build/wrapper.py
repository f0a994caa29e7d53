"""The cffi wrapper around the headers that Python calls. It is the same for every spec."""

import io
import re
from collections.abc import Mapping

import cffi

from rostergen.codegen.build.loading import MODULE_NAME
from rostergen.codegen.build.recipe import INTERFACE
from rostergen.errors import BuildError

_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)
_PREPROCESSOR_LINE = re.compile(r"^[ \t]*#(?:.*\\\n)*.*$", re.MULTILINE)
_TYPE = re.compile(r"^(?:typedef struct|enum)\s*\w*\s*\{[^{}]*\}[^;]*;", re.MULTILINE)


def declarations(files: Mapping[str, str]) -> str:
    """cffi has no preprocessor, so it is given the types of limit.h in place of the #include."""
    types = _TYPE.findall(_COMMENT.sub(" ", files["limit.h"]))
    headers = [_PREPROCESSOR_LINE.sub("", _COMMENT.sub(" ", files[name])) for name in INTERFACE]
    return "\n".join([*types, *headers])


def wrapper_source(files: Mapping[str, str]) -> str:
    ffi, source = cffi.FFI(), io.StringIO()
    try:
        ffi.cdef(declarations(files))
    except (cffi.CDefError, cffi.FFIError) as error:
        raise BuildError(f"cffi cannot read {' and '.join(INTERFACE)}: {error}") from error
    includes = "\n".join(f'#include "{name}"' for name in INTERFACE)
    ffi.set_source(MODULE_NAME, includes, compiler_verbose=False)
    ffi.emit_c_code(source)  # type: ignore[arg-type]
    return source.getvalue()
