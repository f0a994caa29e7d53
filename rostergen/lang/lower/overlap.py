"""Moved to lang/overlap.py."""

from rostergen.lang.overlap import may_overlap

__all__ = ["may_overlap"]
