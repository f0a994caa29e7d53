"""The groups of a `repeat` rule. Here they count from 0; a spec and its messages count from 1."""

from typing import NamedTuple

from rostergen.data.terms.clause import Clause
from rostergen.data.terms.limits import Terms
from rostergen.data.terms.overrides import override_for
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Person, Ward
from rostergen.lang.cycles import days_to_tell
from rostergen.lang.rules import Cycle, GroupSize, Rule


class GroupLimit(NamedTuple):
    cycle: Rule
    group: int
    day: int  # the last of the period on which this group is at the cycle's last step
    terms: Terms  # convex


def offset(ward: Ward, rule: Rule) -> int:
    """On any day, a group is at step `(group + offset + day) % len(steps)`."""
    assert isinstance(rule.body, Cycle)
    if rule.body.origin is None:
        return 0
    if ward.start is None:
        clause = Clause(ward, rule, None, 0, 0)
        raise clause.error("counts from a date, so the period table needs a `start`")
    return (ward.start - rule.body.origin).days % len(rule.body.steps)


def stated_group(book: Rulebook, rule: Rule, person: Person, day: int) -> int | None:
    """What `in group` gives on that day, or None if it is open or the rule does not apply."""
    assert isinstance(rule.body, Cycle)
    if rule.body.group is None or not book.applies(rule, person, day):
        return None
    clause = Clause(book.ward, rule, person, day, day)
    group, groups = clause.number(rule.body.group), len(rule.body.steps)
    if group is None:
        return None
    if group not in range(1, groups + 1):
        raise clause.error(f"names group {group}, but its groups are 1 to {groups}")
    return int(group) - 1


def group_limits(book: Rulebook, rule: Rule) -> list[GroupLimit]:
    """One for each group that the rule judges, or none if it or its cycle is off."""
    ward, size = book.ward, rule.body
    assert isinstance(size, GroupSize)
    cycle = next(other for other in ward.spec.rules if other.name == size.cycle)
    assert isinstance(cycle.body, Cycle)
    terms = book.team_terms(rule)
    if terms is None or override_for(ward, cycle.name).mode == "off":
        return []
    length, last = len(cycle.body.steps), ward.days - 1
    least = length - 1 + (days_to_tell(cycle.body.steps, ward.spec) or length)
    if ward.days < least:
        raise Clause(ward, rule, None, 0, last).error(
            f"needs a period of at least {least} days, to tell the groups of `{cycle.name}` apart"
        )
    ahead = offset(ward, cycle)
    return [
        GroupLimit(cycle, group, last - (group + ahead + last + 1) % length, terms)
        for group in (range(length) if size.group is None else [size.group - 1])
    ]
