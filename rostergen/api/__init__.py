"""Joins the stages: from a spec to a Model, and from a Model and data to a Result."""

from rostergen.api.checking import check
from rostergen.api.model import Model, compile, load
from rostergen.api.result import Assignment, Penalty, Progress, Result

__all__ = ["Assignment", "Model", "Penalty", "Progress", "Result", "check", "compile", "load"]
