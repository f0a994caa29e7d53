"""Counts, paid time and weekends, summed over blocks of days or over a rolling window."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import accumulate

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid, by_day, own_sets
from rostergen.codegen.facts.prices import LARGEST
from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import FEEDS_A_SUM, LIMIT, Direction, Facts, Field, RuleTracker
from rostergen.data.selecting import paid_leave
from rostergen.data.terms import Terms
from rostergen.data.terms.blocks import Blocks
from rostergen.data.ward import Person
from rostergen.lang.overlap import shifts_matched
from rostergen.lang.rules import Count, DifferentSites, Occurrences, PaidTime, Rule, Total, Weekends
from rostergen.lang.spec import Spec
from rostergen.solve.limits import SIDE_WORDS
from rostergen.solve.problem import EQUAL, HIGHER, LOWER, RollingSums, Tally

_MOST_STATES = 300  # of a rolling total that stays a tracker
_MOST_COUNTERS = 31  # into which a rolling total is split


def total_trackers(rule: Rule, total: Total, spec: Spec) -> Sequence[RuleTracker]:
    scope = total.scope
    if scope.kind == "weekends" or (scope.kind == "rolling" and not _suits_counters(total, spec)):
        return [RollingTotal(rule, total)]
    return [BlockTotal(rule, total, turn) for turn in range(scope.length if scope.rolls else 1)]


def _suits_counters(total: Total, spec: Spec) -> bool:
    """Whether a rolling total would have too many states, and can be a counter for each day.

    The solver bounds and prices a counter however large it is, but not a tracker of that size.
    """
    measure, days = total.measure, total.scope.length
    if isinstance(measure, PaidTime):
        shifts = shifts_matched(measure.selector, spec) if measure.selector else None
        counted = (s for n, s in enumerate(spec.shifts) if shifts is None or n in shifts)
        timed = (shift.at(times) for shift in counted for times in shift.timings)
        paid = {(s.end or 0) - (s.start or 0) if s.paid is None else s.paid for s in timed}
        amounts = len(paid | {0})
    elif isinstance(measure, Count):
        amounts = 2 if measure.whole_days else 1 + spec.shifts_a_day
    else:
        return False
    return days <= _MOST_COUNTERS and amounts ** (days - 1) > _MOST_STATES


def daily_amounts(
    grid: Grid, person: Person, measure: Count | PaidTime, leave: Mapping[int, int]
) -> Array:
    """What each choice adds on each day. `leave` is the paid leave to add to a day off."""
    if isinstance(measure, PaidTime):
        only = measure.selector
        by_slot = grid.paid * grid.duty_matches(only, person) if only else grid.paid
    elif measure.whole_days:
        by_slot = grid.day_matches(measure.selector, person)
    else:
        by_slot = grid.item_matches(measure.selector, person)
    amount: Array = by_slot.sum(axis=2, keepdims=True)
    if leave:
        amount = np.broadcast_to(amount, (grid.size, len(grid.choices), 1)).copy()
        for day, minutes in leave.items():
            if -grid.past <= day < grid.ward.days:
                amount[grid.past + day, grid.is_off] += minutes
    return amount


class _Measured(RuleTracker):
    def __init__(self, rule: Rule, total: Total) -> None:
        super().__init__(rule)
        self.measure = measure = total.measure
        self.weekends = measure if isinstance(measure, Weekends) else None
        self.steps = len(measure.steps) if isinstance(measure, Occurrences) else 0
        self.fields = (Field("amount"),)
        if self.weekends:
            self.words = (Field("worked", "this weekend, so far"),)
            self.fields += (Field("matches"), Field("closes", "a weekend"))
        if self.steps:
            self.words = (Field("progress", "a bit for each step that the pattern has reached"),)
            self.fields += (Field("matches", "a bit for each step"),)

        self.sites = isinstance(measure, DifferentSites)
        if self.sites:
            self.words = (Field("seen", "a bit for each site, in this window so far"),)
            self.fields += (Field("matches", "a bit for each site"), Field("closes", "a window"))

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"worked": FEEDS_A_SUM, "progress": FEEDS_A_SUM, "seen": FEEDS_A_SUM}

    def _leave(self, view: View) -> Mapping[int, int]:
        return paid_leave(view.grid.calendar, self.measure, view.person)

    def _measured(self, view: View, leave: Mapping[int, int]) -> dict[str, Array]:
        match self.measure:
            case Count() | PaidTime():
                return {"amount": daily_amounts(view.grid, view.person, self.measure, leave)}
            case Weekends(weekend, _, skipped):
                days = view.grid.weekend(weekend, view.leave(skipped))
                matches = view.matches(weekend.selector) & days.inside
                amount = days.inside & ~days.has_leave
                return {"amount": amount, "matches": matches, "closes": days.closes}
            case Occurrences(steps):
                bits = sum(view.matches(step) * (1 << at) for at, step in enumerate(steps))
                return {"amount": np.ones((1, 1, 1), dtype=int), "matches": np.asarray(bits)}
            case DifferentSites(scope):
                grid, blocks = view.grid, Blocks(view.grid.calendar, scope)
                site = (grid.role >= 0) << grid.role % len(grid.ward.spec.posts.sites)
                numbers = [blocks.number(day) for day in range(-grid.past, grid.ward.days + 1)]
                return {
                    "amount": np.ones((1, 1, 1), dtype=int),
                    "matches": np.bitwise_or.reduce(site, axis=2, keepdims=True),
                    "closes": by_day(np.diff(numbers)),
                }


class BlockTotal(_Measured):
    """A counter. Its limits go into tallies, so people who differ in them share their facts.

    One counter's windows cannot overlap. So a total over any n days or weeks has n counters, and
    each `turn` takes every nth window.
    """

    kind = "total"
    has_counter = True

    def __init__(self, rule: Rule, total: Total, turn: int = 0) -> None:
        super().__init__(rule, total)
        self._own = slice(turn, None, total.scope.length if total.scope.rolls else 1)

    def is_on(self, view: View) -> bool:
        return bool(view.windows(self.rule)[self._own])

    def key(self, view: View) -> Hashable:
        leave = tuple(self._open_leave(view).items())
        return view.standing[self.rule.name].skipped, leave, own_sets(self.listed, view.person)

    def facts(self, view: View) -> Facts:
        facts = self._measured(view, self._open_leave(view))
        for first, last in view.standing[self.rule.name].skipped:
            facts["amount"] = facts["amount"] * ((view.grid.day < first) | (view.grid.day > last))
        return facts

    def tallies(self, view: View, counter: int, history: list[int]) -> list[Tally]:
        leave, past = self._leave(view), len(history)
        standing, tallies = view.standing[self.rule.name], []
        for window in standing.windows[self._own]:
            counted = window.start + sum(history[past + min(window.first, 0) :])
            certain = 0
            for day in window.days if leave else ():
                if day < 0 and not view.person.history[day]:
                    counted += leave.get(day, 0)
                elif day in view.kept_off:
                    certain += leave.get(day, 0)
            key = counter, window.last, counted, certain
            if key not in standing.tallies:
                terms = window.terms.after_history(counted)
                limit = view.prices.limit(terms, view.place(self.rule), counted + certain)
                standing.tallies[key] = Tally(counter, max(window.first, 0), window.last, limit)
            tallies.append(standing.tallies[key])
        return tallies

    def _open_leave(self, view: View) -> dict[int, int]:
        """Paid leave that depends on a choice. The rest only moves the tallies' limits."""
        leave = self._leave(view).items()
        return {day: minutes for day, minutes in leave if day >= 0 and day not in view.kept_off}


class RollingTotal(_Measured):
    """A window ends on each day, or with each weekend."""

    kind = "rolling"

    def __init__(self, rule: Rule, total: Total) -> None:
        super().__init__(rule, total)
        self.length, self.by_weekend = total.scope.length, total.scope.kind == "weekends"
        self._plain = not self.by_weekend and total.exemption is None
        self.fields += (LIMIT,)
        if self.length > 1:
            note = "so far, in the window that ends on each coming day"
            self.words += (Field("sums", note, self.length - 1),)
            self.fields += (
                Field("safe", "smaller sums act alike"),
                Field("most", "the largest amount of any day"),
                Field("enough", "larger sums act alike"),
            )

    def key(self, view: View) -> Hashable:
        return super().key(view), tuple(self._leave(view).items()), tuple(self._raised(view))

    def facts(self, view: View) -> Facts:
        grid, rule = view.grid, self.rule
        measured = self._measured(view, self._leave(view))
        place = view.place(rule)
        if self._plain:
            limit = view.daily(rule, lambda t: view.prices.limit(t and t.after_history(0), place))
        else:
            limit = np.zeros((grid.size, 1, LIMIT.width), dtype=np.int64)
        for day, terms in self._raised(view):
            limit[grid.past + day, 0] = view.prices.limit(terms, place)
        if self._plain:
            limit[: self.length - 1, :, :SIDE_WORDS] = 0  # these windows hold unknown days
        maximums = [side.bound for side in view.maximums(rule)]
        return {
            **measured,
            "limit": limit,
            "safe": 0 if view.minimums(rule) else min(maximums),
            "most": int(measured["amount"].max()),
            "enough": LARGEST if maximums else view.least(rule),
        }

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        sides = self.sides(view)
        if sides.under and sides.over:
            sums = Direction(EQUAL, "the window has a minimum and a maximum")
        elif sides.over:
            sums = Direction(LOWER, "the window has only a maximum")
        else:
            sums = Direction(HIGHER, "the window has only a minimum")
        return {**super().directions(view), "sums": sums}

    def as_sums(self, view: View, number: int) -> RollingSums | None:
        """The same rule in linear form, unless what a day adds depends on the days before it."""
        if self.weekends or self.steps or not self.is_on(view):
            return None
        grid, counts, limits = view.grid, self._history(view), []
        for window in view.windows(self.rule):
            counted = sum(counts[grid.past + window.first :])
            limit = view.prices.limit(window.terms.after_history(counted), "", counted)
            limits.append((max(window.first, 0), window.last, limit))
        amounts = self._measured(view, self._leave(view))["amount"][:, : grid.legal, 0]
        amounts = np.broadcast_to(amounts, (grid.size, grid.legal))[grid.past :]
        return RollingSums(number, amounts.astype(np.int32), tuple(limits))

    def _raised(self, view: View) -> list[tuple[int, Terms]]:
        """The days whose maximum history alone has passed, with their new terms.

        Unless the total is a plain one, these are all the days on which a window ends.
        """
        if not self._plain:
            past, counts = view.grid.past, self._history(view)
            windows = view.windows(self.rule)
            return [(w.last, w.terms.after_history(sum(counts[past + w.first :]))) for w in windows]
        if not view.history:
            return []
        history, raised = self._history(view), []
        for first, last, terms in view.spans(self.rule):
            for day in range(first, min(last + 1, self.length - 1)):
                counted = sum(history[day + 1 - self.length :])
                if terms and counted and (after := terms.after_history(counted)) is not terms:
                    raised.append((day, after))
        return raised

    def _history(self, view: View) -> list[int]:
        """What each day of history counts."""
        shape = view.grid.size, len(view.grid.choices), 1
        days, played = np.arange(view.grid.past), np.array(view.history, dtype=np.intp)
        facts = {
            name: np.broadcast_to(fact, shape)[days, played, 0].tolist()
            for name, fact in self._measured(view, self._leave(view)).items()
        }
        if self.steps:
            reached = accumulate(facts["matches"], lambda at, bits: (at << 1 | 1) & bits, initial=0)
            return [at >> (self.steps - 1) for at in reached][1:]
        if not self.weekends:
            return list(facts["amount"])
        amounts, worked = [], False
        for amount, matches, closes in zip(*facts.values(), strict=True):
            counts = matches if self.weekends.worked else closes and not matches
            amounts.append(int(amount and counts and not worked))
            worked = (worked or matches) and not closes
        return amounts
