"""The facts with which the generated code plays a rota's line, week after week.

They are taken from an ordinary load of a ward with one person and some plain weeks.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from rostergen.codegen.facts.grid import Array
from rostergen.codegen.facts.prices import LARGEST, level_from
from rostergen.codegen.layout import Layout, Placed
from rostergen.codegen.load import Loaded, load
from rostergen.codegen.trackers.attributes import AttributeLimit
from rostergen.codegen.trackers.runs import OverlappingRuns, RunTracker
from rostergen.codegen.trackers.totals import RollingTotal
from rostergen.codegen.translation import Translation
from rostergen.data.pinning import bare
from rostergen.data.rotas.designing import Turn
from rostergen.data.rotas.reach import memory
from rostergen.data.rotas.turns import endless_cost
from rostergen.data.terms import Price, Rulebook, Side, Terms
from rostergen.data.ward import Day
from rostergen.lang import rules
from rostergen.lang.rules import Rule, Shape
from rostergen.solve.rota.problem import (
    LineRules,
    Part,
    RollingSum,
    RunLength,
    TurnTotal,
    WeeklyWindow,
)

_CUT_SHORT = 14  # the first days, on which a run or a stretch may have begun before the ward did
_TOLD_APART = 10  # how far beyond its maximum the network follows a run whose cost never settles
_FORGETFUL = (rules.TimeInWindow, rules.LongestRest, rules.Pattern, rules.Total)


class LoadedLine(NamedTuple):
    rules: LineRules
    cost_scale: int
    cost_divisor: int  # of the cost of every turn; 0 if nothing has a price


def load_line(turn: Turn, translation: Translation, module: Any, duties: list[Day]) -> LoadedLine:
    """`duties` are those of the period's choices, which the line's rules are to be read by."""
    book = Rulebook(turn.ward)
    on = [rule for rule in book.ward.spec.rules if book.applies(rule, book.ward.staff[0], 0)]
    rests = [rule for rule in on if isinstance(rule.body, rules.LongestRest)]
    lead = _whole_weeks(max([_CUT_SHORT, *map(memory, rests)]))
    days = lead + _whole_weeks(max([0, *map(memory, on)])) + 14
    loaded = load(replace(turn.ward, days=days), translation, module)
    line_rules = _Line(loaded, translation.layout, turn.weeks).rules(lead, duties)
    return LoadedLine(line_rules, loaded.cost_scale, loaded.cost_divisor)


def _whole_weeks(days: int) -> int:
    return -(-days // 7) * 7


def _misreads_a_cut(body: rules.Body) -> bool:
    """Whether half a weekend can look like a free one, or a long series like one that counts."""
    if isinstance(body, rules.Run) and isinstance(body.of, rules.Weekends):
        return not body.of.worked
    series = body.after if isinstance(body, rules.Run | rules.Rest) else None
    return series is not None and series.most is not None


class _Line:
    def __init__(self, loaded: Loaded, layout: Layout, weeks: int) -> None:
        self._loaded, self._layout, self._length = loaded, layout, 7 * weeks
        self._employee, self._view = loaded.problem.employees[0], loaded.view(0)
        self._rules = {rule.name: rule for rule in self._view.grid.ward.spec.rules}
        self._facts = self._employee.contract.facts.copy()
        self._on = self._trackers_on()
        self._rolling = [p for p in self._on if isinstance(p.tracker, RollingTotal)]
        self._rolling = [p for p in self._rolling if "safe" in self._fields(p)]
        self._runs = [p for p in self._on if self._may_never_end(p, RunTracker)]
        self._marks: list[Array] = []  # each by kind and option
        self._windows: list[WeeklyWindow] = []
        self._totals: list[TurnTotal] = []

    def rules(self, lead: int, duties: Sequence[Day]) -> LineRules:
        contract, problem = self._employee.contract, self._loaded.problem
        parts = tuple(self._part(placed) for placed in self._on)
        kinds = contract.kind_of_day.tolist()
        week, count = kinds[lead : lead + 7], len(self._facts)
        marks = np.array(self._marks, np.int32).reshape(-1, *self._facts.shape[:2])
        choice_of = {bare(each): n for n, each in enumerate(self._loaded.duties)}
        return LineRules(
            module=problem.module,
            tables=np.array([*self._view.prices.tables, 0], np.int32),
            words=self._layout.words,
            counters=self._layout.counters,
            facts=np.concatenate([self._facts, self._forgiving()]),
            lead=tuple(k + count * (day < _CUT_SHORT) for day, k in enumerate(kinds[:lead])),
            week=tuple(week),
            option_of_choice=contract.option_of_choice[[choice_of[bare(d)] for d in duties]],
            parts=parts,
            rolling=tuple(RollingSum(self._word(placed, "sums")) for placed in self._rolling),
            runs=tuple(map(self._run_length, self._runs)),
            marks=marks[:, week].transpose(1, 2, 0),
            windows=tuple(self._windows),
            totals=tuple(self._totals),
            settling=max(map(self._turns_to_settle, self._rules.values())),
            rule_names=problem.rule_names,
        )

    def _trackers_on(self) -> list[Placed]:
        """Switches the others off. Of the counters that take turns at one total, one is enough."""
        found, counted = [], set[str]()
        limited = {tally.counter for tally in self._employee.tallies}
        for placed in self._layout.placed:
            tracker, facts = placed.tracker, self._facts[:, :, self._span(placed)]
            is_on = bool(facts[:, :, 0].any()) if tracker.switched else placed.counter in limited
            if is_on and tracker.title not in counted:
                found.append(placed)
                if tracker.rules and isinstance(tracker.rules[0].body, rules.Total):
                    counted.add(tracker.title)
            else:
                self._facts[:, :, self._span(placed)] = 0
        return found

    def _part(self, placed: Placed) -> Part:
        """Also notes the tracker's windows, totals and marks."""
        tracker, measures = placed.tracker, list[int]()
        rule = self._rules[tracker.rules[0].name] if tracker.rules else None
        if placed.counter is not None:
            assert rule is not None
            measures.append(placed.counter)
            if isinstance(rule.body, rules.Total) and rule.body.scope.kind != "period":
                self._add_windows(rule, placed.counter)
            else:
                own = (each for each in self._employee.tallies if each.counter == placed.counter)
                self._totals += [TurnTotal(placed.counter, tally.limit) for tally in own]
        elif rule and placed in self._rolling:
            measures.append(self._layout.counters + self._rolling.index(placed))
            self._add_windows(rule, measures[0])
            for name, value in ("limit", 0), ("safe", 0), ("most", 0), ("enough", LARGEST):
                self._facts[:, :, self._fields(placed)[name]] = value
        elif placed in self._runs:
            measures.append(self._layout.counters + len(self._rolling) + self._runs.index(placed))
            self._need_one(measures[0], self._endless_cost(placed))
        elif self._may_never_end(placed, OverlappingRuns):
            self._need_mark(self._fact(placed, "matches") == 0)
        elif isinstance(tracker, AttributeLimit) and tracker.on_ending:
            self._need_mark(self._fact(placed, "shifts") == 0)
            self._need_mark(self._fact(placed, "shifts") > 0)
        reach = memory(rule) if rule and isinstance(rule.body, _FORGETFUL) else None
        return Part(self._span(placed), placed.words, tuple(measures), reach)

    def _add_windows(self, rule: Rule, measure: int) -> None:
        """Those that close in the ward's last week but one, which are whole."""
        days, place = self._loaded.problem.days, self._view.place(rule)
        for window in self._view.windows(rule):
            if days - 14 <= window.last < days - 7:
                limit = self._view.prices.limit(window.terms.after_history(0), place)
                length = window.last + 1 - window.first
                self._windows.append(WeeklyWindow(measure, window.first % 7, length, limit))

    def _need_mark(self, marked: Array) -> None:
        """The line must have a day with this mark."""
        first = self._layout.counters + len(self._rolling) + len(self._runs)
        self._need_one(first + len(self._marks), None)
        self._marks.append(marked)

    def _need_one(self, measure: int, cost: Fraction | None) -> None:
        terms = Terms(Side(1, None if cost is None else Price(Shape.FLAT, cost)), None)
        self._totals.append(TurnTotal(measure, self._view.prices.limit(terms, "a rota")))

    def _maximum(self, placed: Placed) -> Side | None:
        return next(iter(self._view.maximums(placed.tracker.rules[0])), None)

    def _may_never_end(self, placed: Placed, kind: type) -> bool:
        """Whether an endless run costs more than this tracker charges for it day by day."""
        if not isinstance(placed.tracker, kind) or not (maximum := self._maximum(placed)):
            return False
        run = placed.tracker.rules[0].body
        assert isinstance(run, rules.Run)
        return self._endless_cost(placed) != 0 and bool(maximum.price or run.open_end)

    def _endless_cost(self, placed: Placed) -> Fraction | None:
        run, maximum = placed.tracker.rules[0].body, self._maximum(placed)
        assert isinstance(run, rules.Run) and maximum is not None
        return endless_cost(run, maximum.price, 0)

    def _run_length(self, placed: Placed) -> RunLength:
        maximum = self._maximum(placed)
        assert maximum is not None
        most = maximum.bound + _TOLD_APART if level_from(maximum.price) is None else LARGEST
        return RunLength(self._word(placed, "length").start, min(most, LARGEST))

    def _turns_to_settle(self, rule: Rule) -> int:
        days = memory(rule)
        if isinstance(rule.body, rules.Repay):
            days += rule.body.days * self._length
        elif isinstance(rule.body, rules.Run):
            sides = self._view.maximums(rule)
            longest = max([0, *(side.bound + (level_from(side.price) or 0) for side in sides)])
            days += 7 * min(max(longest, self._view.least(rule)), 10_000)
        return 3 + days // self._length

    def _forgiving(self) -> Array:
        """The facts under which a run or a stretch is not judged by how it began."""
        facts = self._facts.copy()
        for placed in self._on:
            fields, names = self._fields(placed), tuple[str, ...]()
            if any(_misreads_a_cut(rule.body) for rule in placed.tracker.rules):
                names = "owes", "opens", "limit"
            elif isinstance(placed.tracker, RunTracker):
                names = "owes", "opens"
            elif isinstance(placed.tracker, AttributeLimit):
                names = ("limit",)
                facts[:, :, fields.get("most", range(0))] = LARGEST
            for name in fields.keys() & names:
                facts[:, :, fields[name]] = 0
        return facts

    def _fact(self, placed: Placed, name: str) -> Array:
        found: Array = self._facts[:, :, self._fields(placed)[name].start]
        return found

    def _span(self, placed: Placed) -> range:
        earlier = self._layout.placed[: self._layout.placed.index(placed)]
        first = sum(field.width for each in earlier for field in each.fields)
        return range(first, first + sum(field.width for field in placed.fields))

    def _fields(self, placed: Placed) -> dict[str, range]:
        first, found = self._span(placed).start, {}
        for field in placed.fields:
            found[field.name] = range(first, first := first + field.width)
        return found

    def _word(self, placed: Placed, name: str) -> range:
        return next(words for word, words in placed.word_ranges() if word.name == name)
