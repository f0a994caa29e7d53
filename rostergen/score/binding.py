"""One rule as it binds one person."""

import math
from collections.abc import Iterable
from functools import cached_property

from rostergen.data.terms import Rulebook, Terms, Window
from rostergen.data.ward import Carry
from rostergen.lang.rules import FairShare, Rule, Total
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty

SharedWindows = dict[tuple[str, Terms | None, Carry | None], list[Window]]


class Binding:
    """Depends on no line, so it serves every line scored for that person."""

    def __init__(self, book: Rulebook, rule: Rule, position: int, shared: SharedWindows) -> None:
        self.book, self.rule, self.position = book, rule, position
        self.spec, self.person = book.ward.spec, book.ward.staff[position]
        spans = [span for span in book.spans(rule, self.person) if span.last >= 0]
        self._shared = shared
        stated = [span.terms for span in spans if span.terms]
        self.ever_applies = bool(stated)
        # Values in this range meet the limits of every day, so most need no closer look.
        self.always_enough = max((t.under.bound for t in stated if t.under), default=-math.inf)
        self.never_too_much = min((t.over.bound for t in stated if t.over), default=math.inf)
        self._terms: list[Terms | None] = []
        for span in spans:
            self._terms += [span.terms] * (span.last + 1 - max(span.first, 0))

    def terms(self, day: int) -> Terms | None:
        """Nothing is judged on a day in history."""
        return self._terms[day] if day >= 0 else None

    @cached_property
    def windows(self) -> list[Window]:
        """A year has hundreds, so people with the same terms all year share them."""
        body = self.rule.body
        own_leave = isinstance(body, Total) and body.exemption and self.person.leave
        if own_leave or len(self.person.contracts) > 1 or isinstance(self.rule.limit, FairShare):
            return self.book.windows(self.rule, self.person)
        key = self.rule.name, self.terms(0), self.person.carry.get(self.rule.name)
        if key not in self._shared:
            self._shared[key] = self.book.windows(self.rule, self.person)
        return self._shared[key]

    def penalty(self, breach: Breach, days: Iterable[int], message: str) -> Penalty:
        return breach.penalty(self.rule.name, self.position, days, message)
