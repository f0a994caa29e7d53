"""How often a rule was put to the test in a roster, whether it held or not."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import comb

from rostergen.data.selecting import matches_duty
from rostergen.data.terms import Rulebook, Terms
from rostergen.data.terms.cycles import group_limits
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Duty, Roster
from rostergen.lang import rules
from rostergen.lang.expr import Type
from rostergen.score import Scorer, unplaced_tasks
from rostergen.score.binding import Binding
from rostergen.score.entities import Entities
from rostergen.score.rest import rest_pairs
from rostergen.score.runs import find_runs
from rostergen.score.timeline import Timeline
from rostergen.score.weekends import known_weekends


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
    for rule in ward.spec.rules:
        if isinstance(rule.body, rules.Team) and _is_soft(book.team_terms(rule)):
            found[rule.name] = _across(book, rule, rule.body, lines)
        elif isinstance(rule.body, rules.GroupSize) and _is_soft(book.team_terms(rule)):
            found[rule.name] = len(group_limits(book, rule))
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
    match body := rule.rule.body:
        case rules.Total():
            yield from (window.terms for window in rule.windows)
        case rules.Run():
            yield from _runs(rule, line, body)
        case rules.Rest():
            yield from (rule.terms(later.day) for _, later in rest_pairs(line, body))
        case rules.LongestRest():
            firsts = range(line.calendar.week_start(0), line.last - 5, 7)
            yield from (rule.terms(first + 6) for first in firsts if first >= line.first)
        case rules.Pattern():
            yield from map(rule.terms, _pattern_ends(line, body))
        case rules.CompleteWeekends(weekend) | rules.IdenticalWeekends(weekend):
            worked = line.days(weekend.selector)
            for days in known_weekends(line, weekend):
                if len(days) > 1 and not worked.isdisjoint(days):
                    yield rule.terms(days[-1])
        case rules.AttributeCheck():
            yield from _entities(rule, line, body)
        case rules.Cycle():
            yield from map(rule.terms, range(line.last + 1))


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
    """Wherever its condition holds; for an unwanted pattern, wherever its first day does."""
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


def _across(book: Rulebook, rule: rules.Rule, team: rules.Team, lines: Sequence[Timeline]) -> int:
    calendar, spec, count = book.calendar, book.ward.spec, 0
    roles = range(len(spec.roles)) or [None]
    on_duty = [
        (day, d.shift, line.position) for line in lines for day, d in line.items(team.selector) if d
    ]
    for day in range(book.ward.days):
        if team.days is not None and not calendar.in_days(team.days, day):
            continue
        named = [
            shift
            for shift in range(len(spec.shifts))
            if any(matches_duty(calendar, team.selector, Duty(shift, r), day) for r in roles)
        ]
        today = [(shift, person) for when, shift, person in on_duty if when == day]
        for only in named if team.each_shift else [None]:
            present = {person for shift, person in today if only in (None, shift)}
            count += _on_duty(book, rule, team, day, present)
    return count


def _on_duty(
    book: Rulebook, rule: rules.Rule, team: rules.Team, day: int, present: set[int]
) -> int:
    match team.test:
        case rules.HeadCount(terms):
            unknown = day == -book.calendar.history_days and any(t.returning for t in terms)
            return 0 if unknown else 1
        case rules.Together(by):
            groups = book.groups(rule, by, day)
            return sum(comb(len(g), 2) - comb(len(set(g) - present), 2) for g in groups)
        case rules.Apart(by):
            return sum(not present.isdisjoint(group) for group in book.groups(rule, by, day))
        case rules.OnlyWith(who):
            people = (book.ward.staff[position] for position in present)
            return sum(
                book.applies(rule, person, day)
                and (who.type is not Type.PEOPLE or bool(book.value(who, person, day)))
                for person in people
            )
