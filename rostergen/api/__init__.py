"""Joins the stages: from a spec to a Model, and from a Model and data to a Result."""

from rostergen.api.candidates import Candidate, who_can_take
from rostergen.api.checking import check
from rostergen.api.draft import Draft
from rostergen.api.explaining import Explanation
from rostergen.api.importing import import_instance
from rostergen.api.inspecting import check_spec, read_sheets
from rostergen.api.learning import LearntWeights, learn
from rostergen.api.model import Model, compile, load
from rostergen.api.repairs import Change, Repair
from rostergen.api.result import Assignment, Penalty, Progress, Result
from rostergen.api.starter import init
from rostergen.api.stepping import NextPeriod, next_period
from rostergen.report.priorities import PriorityCost
from rostergen.report.reasons import Cause, Conflict, Shortfall, Uncovered

__all__ = [
    "Assignment",
    "Candidate",
    "Cause",
    "Change",
    "Conflict",
    "Draft",
    "Explanation",
    "LearntWeights",
    "Model",
    "NextPeriod",
    "Penalty",
    "PriorityCost",
    "Progress",
    "Repair",
    "Result",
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
    "who_can_take",
]
