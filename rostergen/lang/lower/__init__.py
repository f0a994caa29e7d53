"""From a rule on attributes to a program that is run day by day."""

from rostergen.lang.lower.lowering import lower_check

__all__ = ["lower_check"]
