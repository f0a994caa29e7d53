"""The constants of runtime/limit.h, read from the header itself.

The compiler needs these before any module is built, so cffi cannot supply them. The solver reads
every other constant and layout of the C from the built module.
"""

import re

from rostergen.resources import resource_folder

_HEADER = (resource_folder("templates") / "runtime" / "limit.h").read_text("utf-8")

CONSTANTS = {
    name: 1 << int(shift)
    for name, shift in re.findall(r"#define (\w+) \(\(int64_t\)1 << (\d+)\)", _HEADER)
} | {
    name: value
    for names in re.findall(r"enum \{([^}]*)\}", _HEADER)
    for value, name in enumerate(re.findall(r"\w+", names))
}
