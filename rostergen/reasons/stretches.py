"""A hard workload in pieces that a planner would recognise: so many people from then to then."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rostergen.data.terms import Rulebook
from rostergen.data.terms.workload import STEP, Curve, needs
from rostergen.reoptimisation.timed_work import hard_workload_rules


class WorkloadStretch(NamedTuple):
    """Steps of one day in which a curve needs the same number of people."""

    curve: Curve
    day: int
    steps: range
    people: int


def hard_stretches(book: Rulebook) -> Iterator[tuple[str, WorkloadStretch]]:
    """Yields each stretch of a hard workload, with the name of its rule."""
    for rule in hard_workload_rules(book.ward):
        for need in needs(book, rule):
            for day in range(book.ward.days):
                first, after = (book.calendar.midnight(d) // STEP for d in (day, day + 1))
                for people, run in groupby(need.people[first:after]):
                    steps = range(first, first + len(list(run)))
                    if people:
                        yield rule.name, WorkloadStretch(need.curve, day, steps, people)
                    first = steps.stop
