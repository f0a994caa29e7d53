"""One rule as it binds one person."""

from collections.abc import Iterable
from functools import cached_property

from rostergen.data.terms import Rulebook, Terms, Window
from rostergen.lang.rules import Rule
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty


class Binding:
    """Depends on no line, so it serves every line scored for that person."""

    def __init__(self, book: Rulebook, rule: Rule, position: int) -> None:
        self.book, self.rule, self.position = book, rule, position
        self.spec, self.person = book.ward.spec, book.ward.staff[position]

    def terms(self, day: int) -> Terms | None:
        """Nothing is judged on a day in history."""
        return self._terms[day] if day >= 0 else None

    @cached_property
    def ever_applies(self) -> bool:
        return any(self._terms)

    @cached_property
    def windows(self) -> list[Window]:
        return self.book.windows(self.rule, self.person)

    def penalty(self, breach: Breach, days: Iterable[int], message: str) -> Penalty:
        return breach.penalty(self.rule.name, self.position, days, message)

    @cached_property
    def _terms(self) -> list[Terms | None]:
        by_day: list[Terms | None] = []
        for span in self.book.spans(self.rule, self.person):
            by_day += [span.terms] * (span.last + 1 - max(span.first, 0))
        return by_day
