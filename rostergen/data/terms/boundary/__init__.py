"""What the locks and leave just after the period mean for each person's last days.

A breach on a day after the period counts against the period if its last days and the fixed days
make it certain, whatever is done on the days that are still open. Each such breach becomes a
`Crossing`, which the scorer and the loader both read. docs/periods.md lists the rules that see it.
"""

from collections.abc import Iterable
from typing import assert_never

from rostergen.data.terms.boundary import patterns, runs, shifts, totals
from rostergen.data.terms.boundary.ending import Crossing, Ending, ways_to_spend_a_day
from rostergen.data.terms.hiring import hire
from rostergen.data.terms.limits import Terms
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Person
from rostergen.lang import rules

__all__ = ["Crossing", "crossings"]


def crossings(book: Rulebook, person: Person) -> list[Crossing]:
    """Under the terms of the period's last day."""
    if not person.coming.requests:
        return []
    ward = book.ward
    ending = Ending(book.calendar, person, ways_to_spend_a_day(ward.spec))
    found = list(shifts.overlaps(ending))
    for rule in ward.spec.rules:
        body = rule.body
        if not isinstance(body, rules.AcrossBody) and (
            terms := book.terms(rule, person, ward.days - 1)
        ):
            found += _of_rule(ending, rule, body, terms)
    if hire(book, person).optional:  # someone who is not used answers for nothing
        return [each for each in found if not each.is_broken_by(((),) * ward.days)]
    return found


def _of_rule(
    ending: Ending, rule: rules.Rule, body: rules.LineBody, terms: Terms
) -> Iterable[Crossing]:
    name, under, over = rule.name, terms.under, terms.over
    match body:
        case rules.Total():
            return totals.of_total(ending, rule, body)
        case rules.TimeInWindow():
            return totals.of_clock_window(ending, name, body, over) if over else ()
        case rules.Run():
            return runs.of_run(ending, name, body, terms)
        case rules.Rest():
            return shifts.of_rest(ending, name, body, under) if under else ()
        case rules.ListedSuccessions():
            return shifts.of_successions(ending, name, over) if over else ()
        case rules.Same():
            return shifts.of_same(ending, name, body, over) if over else ()
        case rules.Pattern():
            return patterns.of_pattern(ending, name, body, over) if over else ()
        case rules.CompleteWeekends() | rules.IdenticalWeekends():
            return patterns.of_weekend(ending, name, body, over) if over else ()
        case rules.During():
            return ()  # it is judged on the day of the shift, and reads the coming leave itself
        case rules.Proportion() | rules.OnlyIfNeeded() | rules.Rotate():
            return ()  # these end with the period
        case rules.LongestRest() | rules.Repay() | rules.AttributeCheck() | rules.Cycle():
            return ()  # only a look-ahead takes these across the period's end
        case _:
            assert_never(body)
