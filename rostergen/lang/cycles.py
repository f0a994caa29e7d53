"""How long it takes to see where in a cycle someone is."""

import functools

from rostergen.lang.expr import Selector
from rostergen.lang.overlap import Declared, may_overlap


def days_to_tell(steps: tuple[Selector, ...], spec: Declared) -> int | None:
    """The fewest last days of a cycle that no other group can match too, or None if none do."""
    # A long cycle has few different selectors, and comparing their numbers is quicker.
    distinct = list(dict.fromkeys(steps))
    numbers = [distinct.index(step) for step in steps]
    overlap = functools.cache(lambda one, other: may_overlap(distinct[one], distinct[other], spec))
    backs, longest = range(1, len(steps) + 1), 1
    for ahead in range(1, len(steps)):
        telling = next((n for n in backs if not overlap(numbers[-n], numbers[ahead - n])), None)
        if telling is None:
            return None
        longest = max(longest, telling)
    return longest
