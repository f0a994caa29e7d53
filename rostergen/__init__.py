"""A compiler for staff rostering: a ward's rules in, a roster with a proven bound out.

The names in `__all__` are the public API. The subpackages may change in any release.
"""

from typing import TYPE_CHECKING

from rostergen.errors import BuildError, InputError, InternalError, OutOfMemoryError, RostergenError
from rostergen.version import VERSION

__version__ = VERSION
__all__ = [
    "Assignment",
    "BatchResult",
    "BuildError",
    "Candidate",
    "Cause",
    "Change",
    "Conflict",
    "Draft",
    "Explanation",
    "InputError",
    "InternalError",
    "LearntWeights",
    "Model",
    "NextPeriod",
    "OutOfMemoryError",
    "Penalty",
    "PriorityCost",
    "Progress",
    "Repair",
    "Result",
    "RostergenError",
    "Shortfall",
    "Uncovered",
    "check",
    "check_spec",
    "compile",
    "import_instance",
    "init",
    "learn",
    "load",
    "next_period",
    "read_sheets",
    "solve_batch",
    "who_can_take",
]

if TYPE_CHECKING:
    from rostergen.api import (
        Assignment,
        Candidate,
        Cause,
        Change,
        Conflict,
        Draft,
        Explanation,
        LearntWeights,
        Model,
        NextPeriod,
        Penalty,
        PriorityCost,
        Progress,
        Repair,
        Result,
        Shortfall,
        Uncovered,
        check,
        check_spec,
        compile,
        import_instance,
        init,
        learn,
        load,
        next_period,
        read_sheets,
        who_can_take,
    )
    from rostergen.batch.solving import BatchResult, solve_batch
else:
    # Importing any subpackage runs this file, and must not bring all the others with it.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        if name in ("BatchResult", "solve_batch"):
            from rostergen.batch import solving

            return getattr(solving, name)
        from rostergen import api

        return getattr(api, name)

    def __dir__():
        return sorted({*globals(), *__all__})
