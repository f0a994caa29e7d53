"""A ward's hard conditions, each of which can be lifted by itself."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook
from rostergen.data.terms.demand import demand_hours, most_allowed
from rostergen.data.terms.hiring import hire
from rostergen.data.terms.overrides import override_for
from rostergen.data.terms.workload import Curve
from rostergen.data.ward import Override, Person, Roster, Ward
from rostergen.lang import rules
from rostergen.lang.rules import Rule
from rostergen.reasons.stretches import WorkloadStretch, hard_stretches
from rostergen.reoptimisation.kinds import is_hard, is_hard_for, own_rules, own_terms, team_rules
from rostergen.reoptimisation.priorities import unranked
from rostergen.reoptimisation.timed_work import (
    judging_only,
    task_prices,
    with_task_prices,
)
from rostergen.score import Scorer, unplaced_tasks
from rostergen.score.cover import cover

_FREE = Fraction(0)
_OFF = Override("off")


class Condition(NamedTuple):
    """A rule for one person or across people, or else one part of a rule that a table fills."""

    rule: str
    person: int | None = None
    row: int | None = None  # a position in the person's requests, or else in the ward's demand
    maximum: bool = False  # for demand
    task: int | None = None  # a position in Ward.tasks
    stretch: WorkloadStretch | None = None  # of a workload

    @property
    def whole(self) -> bool:
        return self.row is None and self.task is None and self.stretch is None

    def day(self, ward: Ward) -> int | None:
        """The day on which it asks for people, if it does."""
        if self.task is not None:
            return ward.tasks[self.task].day
        if self.person is None and self.row is not None:
            return ward.demand[self.row].day
        return self.stretch.day if self.stretch else None


def hard_conditions(ward: Ward) -> list[Condition]:
    book, found = Rulebook(ward), []
    for row, demand in enumerate(ward.demand):
        if not demand_hours(book.calendar, demand):
            continue  # the clocks skip its time
        if demand.low and demand.under is None:
            found.append(Condition("cover", None, row))
        if demand.high is not None and demand.over is None:
            found.append(Condition("cover", None, row, maximum=True))
    for rule in ward.spec.rules_of(rules.CoverTasks):
        prices = enumerate(task_prices(ward))
        hard = (task for task, price in prices if price is None and ward.tasks[task].people)
        found += [Condition(rule.name, task=task) for task in hard]
    found += [Condition(name, stretch=stretch) for name, stretch in hard_stretches(book)]
    found += [Condition(r.name) for r in team_rules(ward.spec) if is_hard(book.team_terms(r))]
    names = [*(rule.name for rule in own_rules(ward.spec)), "roles"]
    for position, person in enumerate(ward.staff):
        found += [Condition(name, position) for name in names if is_hard_for(book, name, person)]
        for row, request in enumerate(person.requests):
            if request.weight is None:
                found.append(Condition(request.rule, position, row))
    return found


def keeping(ward: Ward, conditions: Iterable[Condition]) -> Ward:
    """The ward with no other hard condition than these, and with next to no costs.

    What is lifted stays at no cost, where removing it would change what is kept: a fair share is
    worked out from the demand and from who takes part, a group holds those who are under its cycle,
    and someone who is no longer optional is bound by more.
    """
    book, kept = Rulebook(ward), set(conditions)
    names = {condition.rule for condition in kept if condition.whole}
    lasting = {rule.name for rule in ward.spec.rules_of(rules.OnlyIfNeeded, rules.Rotate)}
    for rule in ward.spec.rules:
        if rule.name in names and isinstance(rule.limit, rules.FairShare):
            lasting.add(rule.name)
        elif rule.name in names and isinstance(rule.body, rules.GroupSize):
            lasting.add(rule.body.cycle)
    demand = tuple(
        replace(
            each,
            under=None if Condition("cover", None, row) in kept else _FREE,
            over=None if Condition("cover", None, row, True) in kept else _FREE,
        )
        for row, each in enumerate(ward.demand)
    )

    def relieved(position: int, person: Person) -> Person:
        overrides = dict(person.overrides)
        for rule in own_rules(ward.spec):
            if Condition(rule.name, position) in kept:
                overrides |= _hard_side_only(book, rule, person)
            else:
                stays = rule.name in lasting and override_for(ward, rule.name, person).mode != "off"
                overrides[rule.name] = Override("soft", _FREE) if stays else _OFF
        if Condition("roles", position) not in kept:
            overrides["roles"] = _OFF
        elif override_for(ward, "roles", person).mode is None:
            overrides["roles"] = Override(None, _FREE)
        requests = tuple(
            request
            for row, request in enumerate(person.requests)
            if Condition(request.rule, position, row) in kept
        )
        return replace(person, overrides=overrides, requests=requests)

    teams = dict(ward.overrides)
    for rule in team_rules(ward.spec):
        teams |= _hard_side_only(book, rule, None) if rule.name in names else {rule.name: _OFF}
    staff = tuple(relieved(*each) for each in enumerate(ward.staff))
    return _keeping_work(replace(unranked(ward), staff=staff, demand=demand, overrides=teams), kept)


def _keeping_work(ward: Ward, kept: Collection[Condition]) -> Ward:
    tasks = {condition.task for condition in kept}
    ward = with_task_prices(ward, (None if t in tasks else _FREE for t in range(len(ward.tasks))))
    steps: dict[str, dict[Curve, list[range]]] = defaultdict(lambda: defaultdict(list))
    for condition in kept:
        if condition.stretch:
            steps[condition.rule][condition.stretch.curve].append(condition.stretch.steps)
    lifted = {r.name: _OFF for r in ward.spec.rules_of(rules.CoverWorkload) if r.name not in steps}
    return judging_only(replace(ward, overrides={**ward.overrides, **lifted}), steps)


def has_priced_rules(ward: Ward) -> bool:
    """Whether any rule has a price. After `keeping`, only one that is hard in part can."""
    book = Rulebook(ward)
    every = [book.team_terms(rule) for rule in team_rules(ward.spec)]
    every += [
        t for p in ward.staff for rule in own_rules(ward.spec) for t in own_terms(book, rule, p)
    ]
    prices = [side.price for terms in every if terms for side in (terms.under, terms.over) if side]
    return any(price and (any(price.table) if price.table else price.weight) for price in prices)


def broken(ward: Ward, roster: Roster, among: Collection[Condition]) -> Iterator[Condition]:
    scorer = Scorer(keeping(ward, among))  # with the other rules lifted, scoring is quicker
    # Only a locked shift can make someone who is optional answer for a line without work.
    idle = {
        p
        for p, line in enumerate(roster)
        if not any(line) and hire(scorer.book, ward.staff[p]).fees
    }
    ruled = {condition.person for condition in among if condition.whole} - idle
    scores = {p: scorer.across(roster) if p is None else scorer.line(p, roster[p]) for p in ruled}
    missed = {(each.rule, p) for p in ruled for each in scores[p].penalties if each.hard}
    on_duty, unplaced = cover(ward, roster), unplaced_tasks(ward, roster)
    curves = {condition.stretch.curve for condition in among if condition.stretch}
    at_work = {curve: scorer.workload.cover(curve, scorer.timelines(roster)) for curve in curves}
    for condition in among:
        name, position, row, maximum, task, stretch = condition
        if stretch:
            holds = all(at_work[stretch.curve][step] >= stretch.people for step in stretch.steps)
        elif task is not None:
            holds = task not in unplaced
        elif row is None:
            holds = (name, position) not in missed
        elif position in idle and name != "locked":
            holds = True
        elif position is None:
            demand = ward.demand[row]
            low, high = demand.low or 0, most_allowed(ward, demand) or 0
            holds = on_duty[row] <= high if maximum else on_duty[row] >= low
        else:
            person, line = ward.staff[position], roster[position]
            request, calendar = person.requests[row], scorer.book.calendar
            holds = all(
                matches_day(calendar, request.selector, line[day], day, person) == request.wanted
                for day in request.days
            )
        if not holds:
            yield condition


def _hard_side_only(book: Rulebook, rule: Rule, person: Person | None) -> dict[str, Override]:
    """Makes the rule's soft side free, unless that would also free a side with a blank weight."""
    override = override_for(book.ward, rule.name, person)
    days = [first for first, _ in person.contracts] if person else [0]
    weights = [cost.weight for cost in (rule.under, rule.over) if cost]
    blank = override.weight is None and any(
        book.value(weight, person, day) is None for weight in weights for day in days
    )
    return {} if override.mode == "hard" or blank else {rule.name: Override(None, _FREE)}
