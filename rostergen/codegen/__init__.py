"""Turns a spec into C (`translate`), builds it (`build`), and turns data into numbers (`load`)."""

from rostergen.codegen.translation import Translation, translate

__all__ = ["Translation", "translate"]
