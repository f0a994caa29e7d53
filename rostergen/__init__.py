"""A compiler for staff rostering: a ward's rules in, a roster with a proven bound out.

The names in `__all__` are the public API. The subpackages may change in any release.
"""

from typing import TYPE_CHECKING

from rostergen.errors import BuildError, InputError, InternalError, OutOfMemoryError, RostergenError
from rostergen.version import VERSION

__version__ = VERSION
__all__ = [
    "Assignment",
    "BuildError",
    "Cause",
    "Conflict",
    "Explanation",
    "InputError",
    "InternalError",
    "Model",
    "OutOfMemoryError",
    "Penalty",
    "PriorityCost",
    "Progress",
    "Result",
    "RostergenError",
    "Shortfall",
    "Uncovered",
    "check",
    "compile",
    "load",
]

if TYPE_CHECKING:
    from rostergen.api import (
        Assignment,
        Cause,
        Conflict,
        Explanation,
        Model,
        Penalty,
        PriorityCost,
        Progress,
        Result,
        Shortfall,
        Uncovered,
        check,
        compile,
        load,
    )
else:
    # Importing any subpackage runs this file, and must not bring all the others with it.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from rostergen import api

        return getattr(api, name)

    def __dir__():
        return sorted({*globals(), *__all__})
