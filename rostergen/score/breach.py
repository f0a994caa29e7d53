"""Holds a value against a limit, and turns what is missed into a penalty."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from rostergen.data.terms import Side, Terms
from rostergen.score.penalty import Penalty


class Breach(NamedTuple):
    miss: int
    cost: Fraction | None  # None is hard
    bound: int = 0
    under: bool = False

    def limit(self, spell: Callable[[int], str] = str) -> str:
        return f"{'at least' if self.under else 'at most'} {spell(self.bound)}"

    def penalty(
        self,
        rule: str,
        person: int | None,
        days: Iterable[int],
        message: str,
        others: Iterable[int] = (),
        priority: int | None = None,
    ) -> Penalty:
        """History cannot be marked, so what concerns history alone is put on day 0."""
        marked = tuple(sorted({day for day in days if day >= 0})) or (0,)
        hard, cost = self.cost is None, self.cost or Fraction(0)
        return Penalty(
            rule, person, marked, hard, self.miss, cost, message, tuple(others), priority
        )


def breaches(terms: Terms | None, value: int) -> Iterator[Breach]:
    """Both sides can be missed at once, where a minimum lies above the maximum."""
    if terms is not None:
        if terms.under and value < terms.under.bound:
            yield _breach(terms.under, terms.under.bound - value, True)
        if terms.over and value > terms.over.bound:
            yield _breach(terms.over, value - terms.over.bound, False)


def shortfalls(terms: Terms | None, value: int) -> Iterable[Breach]:
    if terms and terms.under and value < terms.under.bound:
        return (_breach(terms.under, terms.under.bound - value, True),)
    return ()


def _breach(side: Side, miss: int, under: bool) -> Breach:
    return Breach(miss, side.price.cost(miss) if side.price else None, side.bound, under)
