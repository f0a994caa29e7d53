"""Solves a ward's priorities in order, as a series of ordinary searches.

The search for one priority minimises its cost plus a multiple of each earlier priority's cost.
Whatever the multiples are, its bound less the earlier priorities' part is a bound on this priority
among the rosters that are no worse at the earlier ones. So the multiples need not be huge for a
proof to hold, and they are raised only when a search gives up something earlier.

In this package a *level* is a priority's position in their order, in which the rest comes last.
"""

from rostergen.api.priorities.series import solve_in_order

__all__ = ["solve_in_order"]
