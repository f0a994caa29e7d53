"""A rule's terms, worked out once for all the people whose data it reads alike."""

from collections.abc import Hashable, Iterator
from functools import cached_property

from rostergen.data.terms import Rulebook, Span, Window
from rostergen.data.ward import Person
from rostergen.lang.expr import Column, HasSkill
from rostergen.lang.rules import FairShare, Rule, Total
from rostergen.lang.walking import found_in
from rostergen.solve.problem import Tally


class Standing:
    def __init__(self, standings: "Standings", rule: Rule, person: Person) -> None:
        self.rule = rule
        self._standings, self._book, self._person = standings, standings.book, person
        self.tallies: dict[Hashable, Tally] = {}  # a total's, for people whose history counts alike

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        """The parts of the period in which the rule sets a limit."""
        return tuple(
            Span(max(first, 0), last, terms)
            for first, last, terms in self._book.spans(self.rule, self._person)
            if last >= 0 and terms and (terms.under or terms.over)
        )

    @cached_property
    def key(self) -> int:
        """Equal for equal spans, and quicker to hash."""
        keys = self._standings.keys
        return keys.setdefault(self.spans, len(keys))

    @cached_property
    def windows(self) -> list[Window]:
        return self._book.windows(self.rule, self._person)

    @cached_property
    def skipped(self) -> tuple[tuple[int, int], ...]:
        """The known days on which a total counts nothing, unless that is all of them."""
        rolls = isinstance(self.rule.body, Total) and self.rule.body.scope.rolls
        if rolls or len(self._person.contracts) == 1 or not self.windows:
            return ()
        spans = self._book.spans(self.rule, self._person)
        return tuple((first, last) for first, last, terms in spans if terms is None)


class Standings:
    def __init__(self, book: Rulebook) -> None:
        self.book = book
        self.keys: dict[tuple[Span, ...], int] = {}
        self._shared: dict[Hashable, Standing] = {}
        self._reads = [_Reads(rule) for rule in book.ward.spec.rules]

    def __iter__(self) -> Iterator[Standing]:
        return iter(self._shared.values())

    def of(self, person: Person) -> dict[str, Standing]:
        found = {}
        for reads in self._reads:
            key = reads.key(person)
            if (standing := self._shared.get(key)) is None:
                standing = self._shared[key] = Standing(self, reads.rule, person)
            found[reads.rule.name] = standing
        return found


class _Reads:
    """All that a rule's terms can depend on in a person."""

    def __init__(self, rule: Rule) -> None:
        self.rule = rule
        terms = rule.limit, rule.under, rule.over, rule.applies
        self._columns = sorted({c.name for c in found_in(terms, Column) if c.table == "staff"})
        self._skills = sorted({has.skill for has in found_in(terms, HasSkill)})
        self._personal = "name" in self._columns or isinstance(rule.limit, FairShare)
        self._reads_leave = isinstance(rule.body, Total) and rule.body.exemption is not None

    def key(self, person: Person) -> Hashable:
        name = self.rule.name
        if self._personal or (self._reads_leave and person.leave):
            return name, person.name
        return (
            name,
            person.overrides.get(name),
            person.priorities.get(name),
            person.carry.get(name),
            *map(person.skills.get, self._skills),
            *[(first, *map(values.get, self._columns)) for first, values in person.contracts],
        )
