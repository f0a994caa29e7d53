"""Where in a `repeat` rule's cycle a person can be. A set of its steps is one bit for each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from rostergen.codegen.facts.choices import Completion
from rostergen.codegen.facts.grid import Array, by_day, listed_sets, own_sets
from rostergen.codegen.facts.view import View
from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook
from rostergen.data.terms.cycles import GroupLimit, group_limits, offset, stated_group
from rostergen.data.ward import Day
from rostergen.lang.expr import Selector
from rostergen.lang.rules import Cycle, GroupSize, Rule

BITS = 30  # of a set of steps, in each word


def words_for(steps: int) -> int:
    return -(-steps // BITS)


class Steps:
    """One person's side of a cycle, by known day. The words of a set lie along the last axis."""

    def __init__(self, view: View, rule: Rule) -> None:
        assert isinstance(rule.body, Cycle)
        grid, book, person = view.grid, view.book, view.person
        self.rule, self.length, self._view = rule, len(rule.body.steps), view
        at = np.arange(self.length)
        alone = np.zeros((self.length, words_for(self.length)), dtype=np.int64)  # each step's set
        alone[at, at // BITS] = 1 << at % BITS
        every = alone.sum(axis=0)
        applies, given = np.zeros(grid.size, dtype=bool), np.tile(every, (grid.size, 1))
        for first, last, terms in book.spans(rule, person):
            if terms:
                days, group = np.arange(first, last + 1), stated_group(book, rule, person, first)
                applies[grid.past + days] = True
                steps = ((group or 0) + offset(grid.ward, rule) + days) % self.length
                given[grid.past + days] = 0 if group is None else alone[steps]
        # A day on which the rule does not apply is at every step, and matches them all.
        self.given = by_day(given)
        steps_of: dict[Selector, list[int]] = defaultdict(list)
        for step, selector in enumerate(rule.body.accepted):
            steps_of[selector].append(step)
        matches = sum(view.matches(s) * alone[own].sum(axis=0) for s, own in steps_of.items())
        self.matches: Array = np.where(by_day(applies), matches, every)
        counted = [day for each in grid.completions if each.rule == rule.name for day in each.days]
        self.counted: Array = by_day(applies) & np.isin(grid.day, counted)

    def completed(self, choices: Sequence[int]) -> Iterator[int]:
        """The days on which a line is counted in a group. This mirrors the generated code."""
        played = [*self._view.history, *choices]
        matches = _joined(self.matches[range(len(played)), played])
        given, counted = _joined(self.given[:, 0]), self.counted.ravel().tolist()
        possible = every = (1 << self.length) - 1
        for day, matched in enumerate(matches):
            kept = given[day] or possible & matched or matched or every
            at_last_step = kept >> (self.length - 1)
            if at_last_step and counted[day]:
                yield day - self._view.grid.past
            possible = (kept << 1 | at_last_step) & every


def _joined(sets: Array) -> list[int]:
    return [sum(word << BITS * at for at, word in enumerate(words)) for words in sets.tolist()]


def completions(book: Rulebook) -> list[Completion]:
    """One for each cycle whose groups are limited."""
    limits: dict[str, list[GroupLimit]] = {}
    for rule in book.ward.spec.rules_of(GroupSize):
        for limit in group_limits(book, rule):
            limits.setdefault(limit.cycle.name, []).append(limit)
    return [_completion(book, each[0].cycle, {x.day for x in each}) for each in limits.values()]


def _completion(book: Rulebook, rule: Rule, days: set[int]) -> Completion:
    assert isinstance(rule.body, Cycle)
    steps, names = rule.body.accepted, listed_sets(rule.body)
    cases = {
        (
            day,
            own_sets(names, person),
            terms.over.price is not None,
            stated_group(book, rule, person, day) is not None,
        ): person
        for person in book.ward.staff
        for day in days
        if (terms := book.terms(rule, person, day)) and terms.over
    }

    def is_open_to(duties: Day) -> bool:
        """After a miss, someone can be at the last step although the day does not match it."""
        for (day, _, soft, stated), person in cases.items():
            matches = [matches_day(book.calendar, step, duties, day, person) for step in steps]
            if matches[-1] or (soft and (stated or not any(matches))):
                return True
        return False

    return Completion(rule.name, frozenset(days), is_open_to)
