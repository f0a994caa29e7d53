"""Sums that rule out a rota which has to meet all the demand by itself."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.rotas.crews import crews, crews_to_design
from rostergen.data.rotas.designing import common_turn
from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook, Side
from rostergen.data.ward import Duty, Ward
from rostergen.lang import rules
from rostergen.lang.expr import On, Selector, Shifts
from rostergen.lang.walking import found_in
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting import CountedProof
from rostergen.reasons.rotas.needs import Amount, Kind, Needs, summed
from rostergen.score import wording


class _Limited(NamedTuple):
    """A rule's hard limits."""

    name: str
    least: int
    most: int | None


def count_rota(ward: Ward) -> CountedProof | None:
    """For a ward whose rotas each have one length. None says nothing about whether one exists."""
    book = Rulebook(ward)
    designed = crews_to_design(book)
    if len(designed) != 1 or len(crews(book)) > 1 or ward.spec.shifts_a_day > 1 or ward.days < 7:
        return None
    crew, weeks = designed[0], designed[0].lengths[0]
    starts = list(crew.starts(weeks).values())
    sizes = {starts.count(week) for week in range(weeks)}
    if len(starts) < len(ward.staff) or len(sizes) > 1:
        return None
    needs = Needs(ward, weeks, sizes.pop())
    people = [position for position, week in crew.starts(weeks).items() if week is not None]
    for message, names, amounts in _Counting(common_turn(book, crew, weeks).ward, needs).proofs():
        own = [Condition(name, person) for name in (crew.rule.name, *names) for person in people]
        return CountedProof(message, [*dict.fromkeys(summed(amounts).conditions), *own])
    return None


_Proof = tuple[str, list[str], list[Amount]]  # a message, and the rules and demand that it uses


class _Counting:
    def __init__(self, turning: Ward, needs: Needs) -> None:
        self._ward, self._book, self._needs = turning, Rulebook(turning), needs
        self._off: Kind = frozenset([None])
        self._line = f"A rota of {wording.counted(needs.weeks, 'week')}"

    def proofs(self) -> Iterator[_Proof]:
        yield from self._days()
        runs: list[tuple[Kind, _Limited]] = []
        for rule in self._ward.spec.rules:
            body, limits = rule.body, self._hard(rule)
            if limits and isinstance(body, rules.Total):
                yield from self._weekends(body, limits)
                yield from self._total(body, limits)
            elif limits and isinstance(body, rules.Run) and not (body.after or body.exemption):
                kind = None if isinstance(body.of, rules.Weekends) else self._kind(body.of)
                runs += [(kind, limits)] if kind else []
        for kind, limits in runs:
            others = [each for other, each in runs if other == self._needs.every - kind]
            for between in (None, *others):
                yield from self._runs(kind, limits, between)
            yield from self._changes(kind, limits)

    def _days(self) -> Iterator[_Proof]:
        for day in range(7):
            asked = self._needs.least(self._needs.every - self._off, day)
            if asked.weeks > self._needs.weeks:
                weekday = self._weekday(day)
                has = f"{self._line} has {wording.counted(self._needs.weeks, weekday)}"
                yield f"{has}, but the demand needs a shift on {asked.weeks}.", [], [asked]

    def _total(self, total: rules.Total, limits: _Limited) -> Iterator[_Proof]:
        """Each day of the line lies in the same number of a total's windows."""
        scope, measure, weeks = total.scope, total.measure, self._needs.weeks
        spell: Callable[[int], str]
        if isinstance(measure, rules.Count) and (kind := self._kind(measure.selector)):
            parts, spell = [(kind, 1)], partial(self._days_of, kind=kind)
        elif measure == rules.PaidTime():
            shifts = range(len(self._ward.spec.shifts))
            parts = [(frozenset([s]), self._book.calendar.paid(0, s)) for s in shifts]
            spell = wording.time
        else:
            return
        days = scope.most_days or 7 * weeks
        lows, highs = (
            [(bound(kind, day), each) for kind, each in parts for day in range(7)]
            for bound in (self._needs.least, self._needs.most)
        )
        low, high = (sum(a.weeks * each for a, each in side) for side in (lows, highs))
        under = f"{self._line} has {{}} under `{limits.name}`, but the demand {{}}."
        if limits.most is not None and low > (most := limits.most * 7 * weeks // days):
            message = under.format(f"at most {spell(most)}", f"needs {spell(low)}")
            yield message, [limits.name], [amount for amount, _ in lows]
        if high < (least := -(-limits.least * 7 * weeks // days)):
            message = under.format(f"at least {spell(least)}", f"has room for {spell(high)}")
            yield message, [limits.name], [amount for amount, _ in highs]

    def _weekends(self, total: rules.Total, limits: _Limited) -> Iterator[_Proof]:
        """At least as many weekends are worked as their busiest day needs."""
        measure, weeks = total.measure, self._needs.weeks
        if not isinstance(measure, rules.Weekends) or total.scope.most_days % 7:
            return
        weekend, within = measure.weekend, total.scope.most_days // 7 or weeks
        allowed = limits.most if measure.worked else within - limits.least
        if allowed is not None and (kind := self._kind(weekend.selector)):
            first = weekend.first - self._ward.first_weekday
            needed = {d: self._needs.least(kind, d) for d in range(first, first + weekend.length)}
            day = max(needed, key=lambda day: needed[day].weeks)
            if needed[day].weeks > (most := max(allowed * weeks // within, 0)):
                yield (
                    f"{self._line} has {self._named(kind)} on at most"
                    f" {wording.counted(most, 'weekend')} under `{limits.name}`, but the demand"
                    f" needs it on {wording.counted(needed[day].weeks, self._weekday(day))}.",
                    [limits.name],
                    [needed[day]],
                )

    def _runs(self, kind: Kind, own: _Limited, between: _Limited | None) -> Iterator[_Proof]:
        """Round a line, there are as many runs of a kind as there are gaps between them."""
        length, other = 7 * self._needs.weeks, self._needs.every - kind
        low, high = (
            summed([bound(kind, day) for day in range(7)])
            for bound in (self._needs.least, self._needs.most)
        )

        def numbers(days: int, limits: _Limited | None) -> range:
            least, most = (max(limits.least, 1), limits.most) if limits else (1, None)
            return range(-(-days // most) if most else 1, days // least + 1)

        def fits(days: int) -> bool:
            if days in (0, length):  # one run goes all the way round
                endless = own if days else between
                return endless is None or endless.most is None
            ours, gaps = numbers(days, own), numbers(length - days, between)
            return max(ours.start, gaps.start) < min(ours.stop, gaps.stop)

        if low.weeks > high.weeks or any(map(fits, range(low.weeks, high.weeks + 1))):
            return
        days = self._days_of(low.weeks, kind)
        rest = self._days_of(length - low.weeks, other)
        if low.weeks < high.weeks:
            days = f"{low.weeks} to {self._days_of(high.weeks, kind)}"
            rest = f"{length - high.weeks} to {rest}"
        message = f"{self._line} that meets the demand has {days} and {rest}."
        parts = [(own, low.weeks, high.weeks), (between, length - high.weeks, length - low.weeks)]
        made = [
            _runs_in_words(numbers(fewest, limits).start, numbers(most, limits).stop - 1, limits)
            for limits, fewest, most in parts
        ]
        message += f" The first make {made[0]} and the others {made[1]}, but the two take turns."
        yield message, [each.name for each in (own, between) if each], [low, high]

    def _changes(self, kind: Kind, limits: _Limited) -> Iterator[_Proof]:
        """Runs begin where the demand rises and end where it falls, and each lasts its minimum."""
        needs = self._needs
        for step, verb, than in (1, "begin", "before"), (-1, "end", "after"):
            for day in range(7):
                used, count, days = list[Amount](), 0, list[int]()
                for back in range(min(limits.least, 7)):
                    at = day - step * back
                    asked, earlier = needs.least(kind, at), needs.most(kind, at - step)
                    if asked.weeks > earlier.weeks:
                        used, count = [*used, asked, earlier], count + asked.weeks - earlier.weeks
                        days.append(at)
                    if back and count > (room := needs.most(kind, day)).weeks >= 0:
                        when = wording.listed(map(self._weekday, sorted(days)))
                        yield (
                            f"The demand makes {wording.counted(count, 'run')} of"
                            f" {self._named(kind)} {verb} on {when}, by needing more"
                            f" than on the day {than}. Under `{limits.name}` each lasts at least"
                            f" {limits.least} days, and so holds a {self._weekday(day)}, but that"
                            f" day has room for {room.weeks}.",
                            [limits.name],
                            [*used, room],
                        )

    def _hard(self, rule: rules.Rule) -> _Limited | None:
        if isinstance(rule.body, rules.AcrossBody):
            return None
        terms = self._book.terms(rule, self._ward.staff[0], 0)
        least, most = (
            (_hard_bound(side) for side in (terms.under, terms.over)) if terms else [None] * 2
        )
        return None if least is None and most is None else _Limited(rule.name, least or 0, most)

    def _kind(self, selector: Selector) -> Kind | None:
        """The shifts that a selector matches, unless it reads weekdays or roles."""
        if any(found_in(selector, On)) or any(each.roles for each in found_in(selector, Shifts)):
            return None
        days = {shift: () if shift is None else (Duty(shift),) for shift in self._needs.every}
        return frozenset(s for s in days if matches_day(self._book.calendar, selector, days[s], 0))

    def _named(self, kind: Kind) -> str:
        shifts = frozenset(shift for shift in kind if shift is not None)
        names = [wording.shifts(self._ward.spec, shifts)] * bool(shifts)
        return " or ".join(names + ["days off"] * (None in kind))

    def _days_of(self, days: int, kind: Kind) -> str:
        if None in kind and len(kind) > 1:
            return f"{wording.counted(days, 'day')} without {self._named(self._needs.every - kind)}"
        named = "off" if kind == self._off else f"of {self._named(kind)}"
        return f"{wording.counted(days, 'day')} {named}"

    def _weekday(self, day: int) -> str:
        return WEEKDAYS[self._book.calendar.weekday(day)]


def _hard_bound(side: Side | None) -> int | None:
    return side.bound if side and side.price is None else None


def _runs_in_words(fewest: int, most: int, limits: _Limited | None) -> str:
    under = f" under `{limits.name}`" if limits else ""
    if fewest > most:
        return f"no whole number of runs{under}"
    return f"{f'{fewest} to ' * (fewest < most)}{wording.counted(most, 'run')}{under}"
