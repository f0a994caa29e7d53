"""Joins the stages: from a spec to a Model, and from a Model and data to a Result."""

from rostergen.api.checking import check
from rostergen.api.explaining import Explanation
from rostergen.api.model import Model, compile, load
from rostergen.api.result import Assignment, Penalty, Progress, Result
from rostergen.report.priorities import PriorityCost
from rostergen.report.reasons import Cause, Conflict, Shortfall, Uncovered

__all__ = [
    "Assignment",
    "Cause",
    "Conflict",
    "Explanation",
    "Model",
    "Penalty",
    "PriorityCost",
    "Progress",
    "Result",
    "Shortfall",
    "Uncovered",
    "check",
    "compile",
    "load",
]
