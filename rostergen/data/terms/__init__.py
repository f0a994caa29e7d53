"""What the data make of each rule, for the scorer and the loader alike.

book = Rulebook(ward)
book.terms(rule, person, day)   # Terms, or None where the rule does not apply
book.spans(rule, person)        # the same for all known days at once
book.windows(rule, person)      # a total's windows, each with its own Terms
book.team_terms(rule)           # a rule across people; book.applies says who takes part
book.value(expr, person, day)   # an expression over columns and constants
book.role_cost(person, role)    # the built-in rule `roles`

workload, tasks, cycles and hiring do the same for the rules that they are named after.
"""

from rostergen.data.terms.limits import Price, Side, Span, Terms, Window
from rostergen.data.terms.overrides import measures_time, override_for
from rostergen.data.terms.rulebook import Rulebook

__all__ = ["Price", "Rulebook", "Side", "Span", "Terms", "Window", "measures_time", "override_for"]
