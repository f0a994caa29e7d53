"""`repeat`, and the limits on its groups. Groups count from 0 here, and from 1 in messages."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import group_limits, offset, stated_group
from rostergen.lang.rules import Cycle, GroupSize, Rule
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline


class Followed(NamedTuple):
    """A line's way through a cycle, on the known days on which the rule applies."""

    possible: dict[int, list[int]]  # the groups that are left after each day
    missed: dict[int, list[int]]  # on each day that fits none of the groups left, those groups


def follow(book: Rulebook, rule: Rule, line: Timeline) -> Followed:
    assert isinstance(rule.body, Cycle)
    steps, ahead = rule.body.accepted, offset(book.ward, rule)
    days_of = {selector: line.days(selector) for selector in set(steps)}
    matching = [days_of[selector] for selector in steps]

    def fitting(groups: list[int], day: int) -> list[int]:
        return [g for g in groups if day in matching[(g + ahead + day) % len(steps)]]

    found = Followed({}, {})
    groups = every = list(range(len(steps)))
    for span in book.spans(rule, line.person):
        if span.terms is None:
            groups = every
            continue
        stated = stated_group(book, rule, line.person, span.first)
        for day in range(span.first, span.last + 1):
            before = groups if stated is None else [stated]
            if len(before) == 1 and day in matching[(before[0] + ahead + day) % len(steps)]:
                groups = before  # as on nearly every day
            elif not (groups := fitting(before, day)):
                found.missed[day] = before
                groups = (fitting(every, day) or every) if stated is None else before
            found.possible[day] = groups
    return found


def judge_cycle(rule: Binding, line: Timeline, cycle: Cycle) -> Iterator[Penalty]:
    ahead = offset(rule.book.ward, rule.rule)
    for day, groups in follow(rule.book, rule.rule, line).missed.items():
        for breach in breaches(rule.terms(day), 1):
            due = (cycle.steps[(group + ahead + day) % len(cycle.steps)] for group in groups)
            wanted = " or ".join(dict.fromkeys(wording.selector(rule.spec, s) for s in due))
            whose = f"group {groups[0] + 1}" if len(groups) == 1 else "the cycle"
            done = wording.day(rule.spec, line.duties[day])
            yield rule.penalty(breach, [day], f"{done}, where {whose} has {wanted}")


def judge_groups(book: Rulebook, used: Sequence[Timeline]) -> Iterator[Penalty]:
    followed: dict[str, dict[int, Followed]] = {}
    for rule in book.ward.spec.rules_of(GroupSize):
        for cycle, group, day, terms in group_limits(book, rule):
            if cycle.name not in followed:
                followed[cycle.name] = {line.position: follow(book, cycle, line) for line in used}
            ways = followed[cycle.name].items()
            members = [person for person, way in ways if group in way.possible.get(day, ())]
            for breach in breaches(terms, len(members)):
                who = wording.people(book.ward.spec, len(members))
                message = f"{who} in group {group + 1} of {cycle.name}, {breach.limit()}"
                yield breach.penalty(rule.name, None, [day], message, members)
