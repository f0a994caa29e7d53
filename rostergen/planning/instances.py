"""How often a rule was put to the test in a roster, whether it held or not."""

from collections import Counter
from collections.abc import Iterator
from typing import assert_never

from rostergen.data.selecting import listed_leave
from rostergen.data.terms import Terms
from rostergen.data.terms.blocks import Blocks
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Roster
from rostergen.lang import rules
from rostergen.planning.team_instances import team_instances
from rostergen.reoptimisation.kinds import team_rules
from rostergen.score import Scorer, unplaced_tasks
from rostergen.score.binding import Binding
from rostergen.score.clock import clock_windows
from rostergen.score.entities import Entities
from rostergen.score.patterns import successions
from rostergen.score.repay import debts
from rostergen.score.rest import rest_pairs
from rostergen.score.runs import find_runs
from rostergen.score.same import compared
from rostergen.score.timeline import Timeline
from rostergen.score.weekends import judged_weekends


def instances(scorer: Scorer, roster: Roster) -> Counter[str]:
    """By rule, the instances that could be broken at a cost."""
    ward, book = scorer.ward, scorer.book
    lines = [scorer.timeline(person, line) for person, line in enumerate(roster)]
    found = Counter[str]()
    for line in lines:
        found.update(rule.name for rule, fee in hire(book, line.person).fees if fee is not None)
        if scorer.unused(line.position, line.period):
            continue
        for binding in scorer.bindings(line.position):
            found[binding.rule.name] += sum(map(_is_soft, _own(binding, line)))
        found.update(r.rule for r in line.person.requests if r.weight is not None)
        if any(book.role_cost(line.person, role) for role in range(len(ward.spec.roles))):
            found["roles"] += sum(shift.day >= 0 for shift in line.worked)
    found["cover"] = sum(row.under is not None or row.over is not None for row in ward.demand)
    for rule in team_rules(ward.spec):
        if _is_soft(book.team_terms(rule)):
            found[rule.name] = team_instances(book, rule, lines)
    return found


def timed_instances(scorer: Scorer, roster: Roster) -> dict[str, tuple[int, int]]:
    """For soft workload and tasks, the instances and their violations, which no penalty counts."""
    ward, found = scorer.ward, dict[str, tuple[int, int]]()
    for name, need in scorer.workload.needs:
        if need.weight is not None:
            cover = scorer.workload.cover(need.curve, scorer.timelines(roster))
            short = sum(there < wanted for there, wanted in zip(cover, need.people, strict=True))
            tested, broken = found.get(name, (0, 0))
            found[name] = tested + sum(map(bool, need.people)), broken + short
    for name, most in scorer.workload.ceilings:
        if most.weight is not None:
            cover = scorer.workload.cover(most.curve, scorer.timelines(roster))
            over = sum(there > allowed for there, allowed in zip(cover, most.people, strict=True))
            tested, broken = found.get(name, (0, 0))
            found[name] = tested + sum(map(bool, cover)), broken + over
    for rule in ward.spec.rules_of(rules.CoverTasks):
        # A task with a weight of its own says nothing about the rule's.
        soft = _is_soft(scorer.book.team_terms(rule))
        general = {n for n, task in enumerate(ward.tasks) if soft and task.weight is None}
        found[rule.name] = len(general), len(general & unplaced_tasks(ward, roster).keys())
    return found


def _is_soft(terms: Terms | None) -> bool:
    return terms is not None and any(side and side.price for side in (terms.under, terms.over))


def _own(rule: Binding, line: Timeline) -> Iterator[Terms | None]:
    """The terms under which each instance was judged."""
    body = rule.rule.body
    assert not isinstance(body, rules.AcrossBody | rules.OnlyIfNeeded)  # these have no Binding
    match body:
        case rules.Total():
            yield from (window.terms for window in rule.windows)
        case rules.Run():
            yield from _runs(rule, line, body)
        case rules.Rest():
            yield from (rule.terms(later.day) for _, later in rest_pairs(line, body))
        case rules.LongestRest(scope):
            windows = Blocks(line.calendar, scope).whole_windows(-line.first)
            yield from (rule.terms(window[-1]) for window in windows)
        case rules.TimeInWindow():
            yield from (rule.terms(last.day) for last, _ in clock_windows(line, body))
        case rules.Proportion():
            yield rule.terms(line.last)
        case rules.Repay():
            for debt in debts(line, body):
                if debt.settled is not None or body.closed_end:
                    yield rule.terms(line.last if debt.settled is None else debt.settled)
        case rules.During():
            leave = listed_leave(line.calendar, body.leave, line.person)
            reach = range(1, rule.spec.days_reached + 1)
            before = {day - back for day in leave for back in reach} & line.known
            yield from map(rule.terms, before - (leave & line.off))
        case rules.ListedSuccessions():
            yield from (rule.terms(day) for day, _ in successions(rule, line))
        case rules.Same():
            yield from (rule.terms(later.day) for _, later in compared(line, body))
        case rules.Pattern():
            yield from map(rule.terms, _pattern_ends(line, body))
        case rules.CompleteWeekends(weekend) | rules.IdenticalWeekends(weekend):
            worked = line.days(weekend.selector)
            for days, last in judged_weekends(line, body):
                if len(days) > 1 and not worked.isdisjoint(days):
                    yield rule.terms(last)
        case rules.AttributeCheck():
            yield from _entities(rule, line, body)
        case rules.Cycle() | rules.Rotate():
            yield from map(rule.terms, range(line.last + 1))
        case _:
            assert_never(body)


def _runs(rule: Binding, line: Timeline, run: rules.Run) -> Iterator[Terms | None]:
    for found in find_runs(rule, line, run):
        terms = rule.terms(line.last if found.ended is None else found.ended)
        if terms is None and found.judged:
            terms = rule.terms(found.judged[0])
        whole = (found.known_start or run.closed_start) and (
            found.ended is not None or run.closed_end
        )
        if terms:
            yield Terms(terms.under if whole else None, terms.over if found.judged else None)


def _pattern_ends(line: Timeline, pattern: rules.Pattern) -> Iterator[int]:
    """The last day of each place where the condition, or an unwanted pattern's first day, holds."""
    length = len(pattern.given) + len(pattern.wanted)
    opening = pattern.given if pattern.wanted else pattern.given[: min(1, length - 1)]
    matching = [line.days(selector) for selector in opening]
    for first in line.known if pattern.starts is None else line.within(pattern.starts, line.known):
        if first + length - 1 <= line.last and all(first + n in m for n, m in enumerate(matching)):
            yield first + length - 1


def _entities(rule: Binding, line: Timeline, check: rules.AttributeCheck) -> Iterator[Terms | None]:
    entities = Entities(rule.book, line, [check.when] if check.when else [])
    for entity in entities.of_kind(check.at):
        just_ended = entity.days[-1] == -1 and check.at.endswith("stretch")
        day = 0 if just_ended else entity.days[-1]
        terms = rule.terms(day)
        if terms and just_ended:
            terms = Terms(terms.under, None)
        if _is_soft(terms) and (check.when is None or entities.value(check.when, entity, day)):
            yield terms
