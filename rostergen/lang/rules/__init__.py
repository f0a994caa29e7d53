"""Checked rules. A body that is added to one of these modules is exported from here."""
# ruff: noqa: F403

from rostergen.lang.rules.across import *
from rostergen.lang.rules.limits import *
from rostergen.lang.rules.line import *
from rostergen.lang.rules.rule import *
