"""The hours that each person's contract asks for, read from the rules on paid time."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.terms import Rulebook
from rostergen.data.terms.blocks import Blocks
from rostergen.data.ward import Person
from rostergen.lang.expr import Column, Expr, Op
from rostergen.lang.rules import Limit, PaidTime, Rule, Total
from rostergen.report.wording import number


class Contracted(NamedTuple):
    """In hours. At least one end is known, and most contracts have the same figure at both."""

    low: Fraction | None
    high: Fraction | None

    def __str__(self) -> str:
        low, high = (None if end is None else number(end, 2) for end in self)
        if low is None or high is None:
            return f"up to {high}" if low is None else f"at least {low}"
        return low if low == high else f"{low} to {high}"

    @property
    def shown(self) -> Fraction | str:
        """For a spreadsheet: a number, where the contract is one."""
        return round(self.low, 2) if self.low is not None and self.low == self.high else str(self)

    def excess(self, hours: Fraction) -> Fraction:
        """How far `hours` lie above the contract, or below it if this is negative."""
        if self.low is not None and hours < self.low:
            return hours - self.low
        return Fraction(0) if self.high is None else max(Fraction(0), hours - self.high)


def contracted_hours(book: Rulebook) -> list[Contracted | None]:
    """For each person. Limits that read a staff column are contracts; others are only a fallback.

    A tolerance is left out: `staff.hours - 8h .. staff.hours + 8h` gives `staff.hours`.
    """
    rules = [rule for rule in book.ward.spec.rules if _limits_all_hours(rule)]
    own = [rule for rule in rules if any(_reads_staff(end) for end in _ends(rule) if end)]
    return [_contracted(book, own, p) or _contracted(book, rules, p) for p in book.ward.staff]


def _contracted(book: Rulebook, rules: list[Rule], person: Person) -> Contracted | None:
    ward = book.ward
    changes = sorted({day for day, _ in person.contracts[1:] if 0 < day < ward.days})
    lows, highs = [], []
    for first, after in zip([0, *changes], [*changes, ward.days], strict=True):
        ends = [end for rule in rules for end in _hours(book, rule, person, range(first, after))]
        lows.append(max((low for low, _ in ends if low is not None), default=None))
        highs.append(min((high for _, high in ends if high is not None), default=None))
    low, high = _sum(lows), _sum(highs)
    if low is not None and high is not None and low > high:
        low, high = high, low
    return None if low is None and high is None else Contracted(low, high)


def _sum(parts: list[Fraction | None]) -> Fraction | None:
    return None if None in parts else sum(filter(None, parts), Fraction(0))


def _hours(
    book: Rulebook, rule: Rule, person: Person, days: range
) -> Iterator[tuple[Fraction | None, Fraction | None]]:
    """The least and the most that a rule asks for on some days under one contract, pro rata."""
    assert isinstance(rule.body, Total)
    day, windows = days.start, Blocks(book.calendar, rule.body.scope).windows()
    share = sum(
        Fraction(len(range(max(day, w.start), min(days.stop, w.stop))), len(w)) for w in windows
    )

    def hours(limit: Expr | None) -> Fraction | None:
        minutes = None if limit is None else book.value(_without_tolerance(limit), person, day)
        assert not isinstance(minutes, str | tuple)
        return None if minutes is None else share * Fraction(minutes) / 60

    if book.applies(rule, person, day):
        ends = _ends(rule)
        yield hours(ends[0]), hours(ends[1])
        # A limit with a tolerance around it names the contract itself, and so both of its ends.
        yield from ((hours(e), hours(e)) for e in ends if e and _without_tolerance(e) is not e)


def _ends(rule: Rule) -> tuple[Expr | None, Expr | None]:
    assert isinstance(rule.limit, Limit)
    return rule.limit.low, rule.limit.high


def _limits_all_hours(rule: Rule) -> bool:
    """Whether it limits all paid time, over the period or over blocks of a week or more."""
    body = rule.body
    if not (isinstance(body, Total) and isinstance(rule.limit, Limit)):
        return False
    blocks = not body.scope.rolls and (body.scope.kind == "period" or body.scope.most_days >= 7)
    return blocks and isinstance(body.measure, PaidTime) and body.measure.selector is None


def _without_tolerance(limit: Expr) -> Expr:
    if isinstance(limit, Op) and limit.name in ("+", "-"):
        first, second = limit.args
        if _reads_staff(first) and not _reads_staff(second):
            return _without_tolerance(first)
        if limit.name == "+" and _reads_staff(second) and not _reads_staff(first):
            return _without_tolerance(second)
    return limit


def _reads_staff(expr: Expr) -> bool:
    if isinstance(expr, Op):
        return any(map(_reads_staff, expr.args))
    return isinstance(expr, Column) and expr.table == "staff"
