"""What conflicts, repairs, `next` and `learn` need to know about each kind of rule.

Every match here is exhaustive, so mypy points to this file when a kind of rule is added.
"""

from enum import Enum, auto
from typing import assert_never

from rostergen.data.calendar import DAY
from rostergen.data.terms import Rulebook, Terms
from rostergen.data.ward import Person
from rostergen.lang import rules
from rostergen.lang.capacity import SHIFT_DAYS
from rostergen.lang.rules import Rule
from rostergen.lang.spec import Spec

_AFTER_A_SERIES = 14  # the days allowed for the run or the rest that follows a series


class Judged(Enum):
    """Where a rule has its terms, and so in which pieces a conflict can lift it."""

    BY_WINDOW = auto()  # for each person, in `Rulebook.windows`
    BY_DAY = auto()  # for each person, in `Rulebook.spans`
    FOR_THE_TEAM = auto()  # once, in `Rulebook.team_terms`
    BY_TABLE = auto()  # for each task, or each time of day, that a table lists


def judged(rule: Rule) -> Judged:
    match body := rule.body:
        case rules.Total():
            return Judged.BY_WINDOW
        case (
            rules.Run()
            | rules.Rest()
            | rules.LongestRest()
            | rules.Pattern()
            | rules.CompleteWeekends()
            | rules.IdenticalWeekends()
            | rules.AttributeCheck()
            | rules.Cycle()
            | rules.OnlyIfNeeded()
            | rules.Rotate()
            | rules.TimeInWindow()
            | rules.Proportion()
            | rules.Repay()
            | rules.During()
            | rules.ListedSuccessions()
            | rules.Same()
        ):
            return Judged.BY_DAY
        case (
            rules.Team()
            | rules.WardTotal()
            | rules.Balance()
            | rules.PairTotal()
            | rules.GroupSize()
            | rules.WithinWorkload()
        ):
            return Judged.FOR_THE_TEAM
        case rules.CoverWorkload() | rules.CoverTasks():
            return Judged.BY_TABLE
        case _:
            assert_never(body)


def own_rules(spec: Spec) -> list[Rule]:
    """The rules on one person's line."""
    return [rule for rule in spec.rules if not isinstance(rule.body, rules.ACROSS_PEOPLE)]


def team_rules(spec: Spec) -> list[Rule]:
    """The rules across people that have one set of terms, and are lifted whole."""
    return [rule for rule in spec.rules if judged(rule) is Judged.FOR_THE_TEAM]


def own_terms(book: Rulebook, rule: Rule, person: Person) -> list[Terms]:
    """All the terms under which a rule on one line judges this person within the period."""
    if judged(rule) is Judged.BY_WINDOW:
        return [window.terms for window in book.windows(rule, person)]
    return [span.terms for span in book.spans(rule, person) if span.terms and span.last >= 0]


def is_hard(terms: Terms | None) -> bool:
    """Whether either side is hard."""
    return terms is not None and any(s and s.price is None for s in (terms.under, terms.over))


def is_hard_for(book: Rulebook, name: str, person: Person) -> bool:
    """Whether a rule on one line, or the built-in rule `roles`, is ever hard for this person."""
    spec = book.ward.spec
    if name == "roles":
        return any(book.role_cost(person, role) is None for role in range(len(spec.roles)))
    rule = next(rule for rule in spec.rules if rule.name == name)
    return any(map(is_hard, own_terms(book, rule, person)))


def looks_back(rule: Rule) -> int:
    """The days of history that a rule may need. `next` keeps four weeks in any case."""
    match body := rule.body:
        case rules.Total(measure, scope):
            # A window that opens within a weekend or a pattern needs the rest of that too.
            margin = len(measure.steps) if isinstance(measure, rules.Occurrences) else 3
            return scope.most_days + margin if scope.rolls or scope.is_anchored else 0
        case rules.WardTotal(scope=scope) | rules.PairTotal(scope=scope):
            return scope.most_days + 3
        case rules.LongestRest(scope) | rules.Same(block=rules.Scope() as scope):
            return scope.most_days + SHIFT_DAYS
        case rules.TimeInWindow(minutes=minutes):
            return minutes // DAY + SHIFT_DAYS + 1
        case rules.Repay(days=days):
            # Which debt a repayment settled depends on the debts that were open before.
            return 2 * days + SHIFT_DAYS
        case rules.Cycle(steps):
            return len(steps)
        case rules.Run(after=series) | rules.Rest(after=series):
            return (series.most or series.least) + _AFTER_A_SERIES if series else 0
        case (
            rules.Proportion()
            | rules.During()
            | rules.ListedSuccessions()
            | rules.Same()
            | rules.Pattern()
            | rules.CompleteWeekends()
            | rules.IdenticalWeekends()
            | rules.AttributeCheck()
            | rules.OnlyIfNeeded()
            | rules.Rotate()
            | rules.Team()
            | rules.Balance()
            | rules.GroupSize()
            | rules.CoverWorkload()
            | rules.WithinWorkload()
            | rules.CoverTasks()
        ):
            return 0
        case _:
            assert_never(body)
