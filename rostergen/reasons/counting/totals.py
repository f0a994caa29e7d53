"""Hard limits on hours and shifts, against one person's days and against the whole demand."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple, assert_never

import numpy as np
from numpy.typing import NDArray

from rostergen.data.terms import Side, Window
from rostergen.lang import rules
from rostergen.lang.expr import Shifts
from rostergen.reasons import wording
from rostergen.reasons.causes import subjects
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.supply import CountedProof, DemandLimit, Mask, Supply, families
from rostergen.score.totals import Sums
from rostergen.score.wording import counted, time

_NEVER = 2**31 - 1
_DAILY = rules.Count, rules.PaidTime


class _Limited(NamedTuple):
    """One window of one person."""

    person: int
    window: Window
    days: list[int]  # those in the period
    before: int  # counted by history and the carry table
    low: int | None  # hard limits only
    high: int | None


def count_totals(supply: Supply) -> CountedProof | None:
    kept = {condition.rule for condition in supply.conditions if condition.whole}
    for rule in supply.ward.spec.rules:
        body = rule.body
        # Other measures, such as weekends, count once for several days and are no sum over days.
        daily = isinstance(body, rules.Total) and isinstance(body.measure, _DAILY)
        if daily and rule.name in kept:
            total = _Total(supply, rule)
            if found := next(chain(total.alone(), total.short(), total.idle()), None):
                return found
    return None


def amount(rule: rules.Rule, value: int) -> str:
    """A value of a total, in its unit."""
    assert isinstance(rule.body, rules.Total)
    match measure := rule.body.measure:
        case rules.PaidTime():
            return time(value)
        case rules.Count(selector, whole_days):
            days = whole_days or not isinstance(selector, Shifts)
            return counted(value, "day" if days else "shift")
        case rules.Weekends():
            return counted(value, "weekend")
        case rules.Occurrences():
            return counted(value, "time")
        case rules.DifferentSites():
            return counted(value, "site")
        case _:
            assert_never(measure)


class _Total:
    def __init__(self, supply: Supply, rule: rules.Rule) -> None:
        assert isinstance(rule.body, rules.Total)
        self.supply, self.rule, self.measure = supply, rule, rule.body.measure
        self.adds = self._amounts()  # [person, day, choice]
        self.most = np.where(supply.allowed, self.adds, 0).max(axis=2)
        self.least = np.where(supply.allowed, self.adds, _NEVER).min(axis=2)
        self.limited = list(self._windows())

    def alone(self) -> Iterator[CountedProof]:
        for person, window, days, before, low, high in self.limited:
            if self.supply.fees[person]:
                continue
            most, least = (before + int(x[person, days].sum()) for x in (self.most, self.least))
            if low is not None and most < low:
                others = self._against(person, days, self.adds[person] > self.most[person, :, None])
                limit, fact = f"needs at least {self._spelt(low)}", f"at most {self._spelt(most)}"
            elif high is not None and least > high:
                others = self._against(
                    person, days, self.adds[person] < self.least[person, :, None]
                )
                limit, fact = (
                    f"allows at most {self._spelt(high)}",
                    f"at least {self._spelt(least)}",
                )
            else:
                continue
            name, when = self.supply.ward.staff[person].name, self._when(window.first, window.last)
            paid = self._paid_leave(person, days)
            parts = [subjects(others)] if others else []
            parts += ["paid leave"] if paid and all(c.rule != "leave" for c in others) else []
            given = f"with {' and '.join(parts)} " if parts else ""
            message = f"{name}: `{self.rule.name}` {limit}{when}, but {given}it comes to {fact}."
            yield CountedProof(message, [Condition(self.rule.name, person), *others], paid=paid)

    def short(self) -> Iterator[CountedProof]:
        """The maxima of everyone, or of those with a skill, against the least that is demanded."""
        supply, spans = self.supply, _by_span(x for x in self.limited if x.high is not None)
        needs = [need for day in supply.minima.values() for need in day]
        groups = {need.people.tobytes(): need for need in needs} if spans else {}
        for need in sorted(groups.values(), key=lambda need: -need.people.sum()):
            daily = [self._demanded(day, need.people) for day in range(supply.ward.days)]
            people = np.flatnonzero(need.people).tolist()
            for (first, last), limits in spans.items():
                days = list(range(first, last + 1))
                needed = sum(daily[day][0] for day in days)
                offered = [self._offered(person, days, limits.get(person)) for person in people]
                if (available := sum(most for most, _ in offered)) >= needed:
                    continue
                used = [each.condition for day in days for each in daily[day][1]]
                paid = []
                for person, (_, capped) in zip(people, offered, strict=True):
                    used += self._holding_back(person, days, capped)
                    paid += self._paid_leave(person, days) if capped else []
                whom = "the staff" if need.people.all() else wording.names(supply.ward, people)
                yield CountedProof(
                    f"The demand needs {self._spelt(needed)} from {whom}{self._when(first, last)},"
                    f" but under `{self.rule.name}` they can give {self._spelt(available)}.",
                    used,
                    paid=paid,
                )

    def idle(self) -> Iterator[CountedProof]:
        """Everyone's minima against the most that the demand has room for."""
        bound = (each for each in self.limited if not self.supply.fees[each.person])
        spans = _by_span(each for each in bound if each.low is not None)
        daily = [self._room(day) for day in range(self.supply.ward.days)] if spans else []
        for (first, last), limits in spans.items():
            rooms = [room for room in daily[first : last + 1] if room]
            if len(rooms) <= last - first:
                continue
            owed = {
                person: (each.low or 0) - each.before - int(self.adds[person, each.days, 0].sum())
                for person, each in limits.items()
            }
            needed, room = sum(max(0, x) for x in owed.values()), sum(most for most, _ in rooms)
            if needed > room:
                yield CountedProof(
                    f"Under `{self.rule.name}` the staff must work {self._spelt(needed)}"
                    f"{self._when(first, last)}, but the demand has room for {self._spelt(room)}.",
                    [need.condition for _, family in rooms for need in family]
                    + [Condition(self.rule.name, person) for person in owed if owed[person] > 0],
                )

    def _room(self, day: int) -> tuple[int, list[DemandLimit]] | None:
        """The most that the day's shifts can add up to, if the maxima leave no shift open."""
        dearest = self.adds[:, day].max(axis=0)
        adding = (dearest > 0) & (np.arange(len(dearest)) > 0) & ~self.supply.by_hand
        placed = self.supply.placed[:, day] & self.supply.by_hand
        by_hand = int((self.adds[:, day] * placed).max(axis=1).sum())
        limits = [n for n in self.supply.maxima[day] if n.people.all() and n.choices.any()]
        rooms = [
            (sum((n.demand.high or 0) * int(dearest[n.choices].max()) for n in family), family)
            for family in families(limits)
            if np.any([need.choices for need in family], axis=0)[adding].all()
        ]
        least = min(rooms, key=lambda pair: pair[0], default=None)
        return least and (least[0] + by_hand, least[1])

    def _demanded(self, day: int, people: Mask) -> tuple[int, list[DemandLimit]]:
        """The least that meeting the day's minima adds to these people's totals."""
        cheapest = self.adds[:, day].min(axis=0)
        adds = {
            need.condition: (need.demand.low or 0) * int(cheapest[need.choices].min())
            for need in self.supply.minima[day]
            if need.choices.any() and not (need.people & ~people).any()
        }
        needs = [need for need in self.supply.minima[day] if adds.get(need.condition)]
        sums = [(sum(adds[n.condition] for n in family), family) for family in families(needs)]
        return max(sums, key=lambda pair: pair[0], default=(0, []))

    def _offered(self, person: int, days: list[int], limit: _Limited | None) -> tuple[int, bool]:
        """The most that the person's shifts can add up to, and whether the rule is what caps it."""
        works = self.supply.allowed[person, days, 1:].any(axis=1)
        most = int(self.most[person, days][works].sum())
        if limit is None or limit.high is None:
            return most, False
        room = limit.high - limit.before - int(self.most[person, days][~works].sum())
        return max(0, min(most, room)), room < most

    def _holding_back(self, person: int, days: list[int], capped: bool) -> list[Condition]:
        idle = ~self.supply.allowed[person, :, 1:].any(axis=1, keepdims=True)
        if capped:  # days off matter only where they use up the limit, as paid leave does
            paid = idle & (self.adds[person, :, :1] > 0)
            wanted = np.broadcast_to(paid, self.adds[person].shape)
            return [Condition(self.rule.name, person), *self._against(person, days, wanted)]
        more = self.adds[person] > np.where(idle, 0, self.most[person, :, None])
        return self._against(person, days, more)

    def _paid_leave(self, person: int, days: list[int]) -> list[tuple[int, int]]:
        paid = self.supply.ward.staff[person].paid_leave if self.measure == rules.PaidTime() else ()
        return [(person, day) for day in days if day in paid]

    def _against(self, person: int, days: list[int], choices: Mask) -> list[Condition]:
        found = (c for day in days for c in self.supply.against(person, day, choices[day]))
        return list(dict.fromkeys(found))

    def _amounts(self) -> NDArray[np.int32]:
        supply, days = self.supply, range(self.supply.ward.days)
        adds = np.zeros(supply.allowed.shape, dtype=np.int32)
        known: dict[object, list[int]] = {}
        for position, person in enumerate(supply.ward.staff):
            for choice, duties in enumerate(supply.choices):
                own = person.day_sets or ((person.paid_leave or person.leave) and not duties)
                if (key := (choice, position if own else None)) not in known:
                    line = supply.scorer.timeline(position, (duties,) * len(days))
                    known[key] = list(map(Sums(line, self.measure).on, days))
                adds[position, :, choice] = known[key]
        return adds

    def _windows(self) -> Iterator[_Limited]:
        scorer, ward = self.supply.scorer, self.supply.ward
        for position, person in enumerate(ward.staff):
            if Condition(self.rule.name, position) not in self.supply.conditions:
                continue
            sums = Sums(scorer.timeline(position, ((),) * ward.days), self.measure)
            for window in scorer.book.windows(self.rule, person):
                before, days = sums.from_history(window), [d for d in window.days if d >= 0]
                terms = window.terms.after_history(before)
                yield _Limited(
                    position, window, days, before, _hard(terms.under), _hard(terms.over)
                )

    def _when(self, first: int, last: int) -> str:
        days = range(max(first, 0), last + 1)
        whole = len(days) == self.supply.ward.days
        return "" if whole else f" on {wording.days(self.supply.period, days)}"

    def _spelt(self, value: int) -> str:
        return amount(self.rule, value)


def _by_span(windows: Iterable[_Limited]) -> dict[tuple[int, int], dict[int, _Limited]]:
    """By first and last day, then by person. A window with days left out is passed over."""
    spans: dict[tuple[int, int], dict[int, _Limited]] = defaultdict(dict)
    for each in windows:
        first, last = max(each.window.first, 0), each.window.last
        if len(each.days) == last - first + 1:
            spans[first, last][each.person] = each
    return spans


def _hard(side: Side | None) -> int | None:
    return side.bound if side and side.price is None else None
