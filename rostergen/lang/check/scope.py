"""The names that a spec has declared so far."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from rostergen.lang import capacity
from rostergen.lang.check.typed import Typed
from rostergen.lang.expected import too_long
from rostergen.lang.expr import Days, Selector, Shifts
from rostergen.lang.mistakes import AlreadyReported, Mistake, Mistakes, suggest
from rostergen.lang.posts import Posts
from rostergen.lang.rules import Cycle
from rostergen.lang.spec import Activity, ColumnDecl, ColumnFamily, Shift
from rostergen.lang.syntax import Node


@dataclass
class Scope:
    mistakes: Mistakes
    unread: set[str]  # names whose declaration may have had a mistake
    problem: str | None = None
    timezone: str | None = None
    shifts_a_day: int = 1
    week_starts: int = 0
    weekend: tuple[int, int] = (5, 2)  # the first weekday and the length
    shifts: list[Shift] = field(default_factory=list)
    groups: dict[str, frozenset[int]] = field(default_factory=dict)
    activities: list[Activity] = field(default_factory=list)
    roles: list[str] = field(default_factory=list)
    sites: list[str] = field(default_factory=list)
    day_sets: dict[str, Days] = field(default_factory=dict)
    columns: dict[str, dict[str, ColumnDecl]] = field(
        default_factory=lambda: {"staff": {}, "period": {}}
    )
    cycles: dict[str, Cycle | None] = field(default_factory=dict)  # None has a mistake
    counted_cycles: set[str] = field(default_factory=set)  # whose groups can be told apart
    defined: dict[str, tuple[Selector, int]] = field(default_factory=dict)  # each with its size
    families: dict[tuple[str, str], ColumnFamily] = field(default_factory=dict)  # by name, each
    rule_families: dict[str, list[str]] = field(default_factory=dict)  # with their rules' names
    member: tuple[str, int] | None = None  # in a rule `for each`: "shift" or "day", and which
    dated_line: int | None = None
    covers_tasks: Node | None = None
    _counts: Counter[str] = field(default_factory=Counter)
    _declared: dict[tuple[str, str], Node] = field(default_factory=dict)

    @property
    def work(self) -> Shifts:
        return Shifts(frozenset(n for n, shift in enumerate(self.shifts) if not shift.standby))

    @property
    def posts(self) -> Posts:
        return Posts(tuple(self.roles), tuple(self.sites))

    @property
    def shift_names(self) -> list[str]:
        return [shift.name for shift in self.shifts]

    def declare(self, kind: str, name: Node, *, any_case: bool = False) -> str:
        """Claims a name among those of its kind. Tables read some kinds in `any_case`."""
        text = name.text
        if len(text) > capacity.NAME_LENGTH:
            raise too_long(name)
        if not text or text != text.strip():
            raise Mistake(name, "a name cannot be empty, or start or end with a space")
        if any(unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") for c in text):
            raise Mistake(name, "a name cannot hold control characters")
        first = self._declared.setdefault((kind, text.casefold() if any_case else text), name)
        if first is not name:
            line = self.mistakes.line(first)
            message = f"there is already {kind} called `{first.text}`, on line {line}"
            raise Mistake(name, message, "give one of them another name")
        return text

    def count(self, things: str, most: int, at: Node, more: int = 1) -> None:
        """Ends the whole check when a spec has too many of something."""
        self._counts[things] += more
        if self._counts[things] > most:
            self.mistakes.add(Mistake(at, f"a spec can have at most {most:,} {things}"))
            self.mistakes.raise_any()

    def spend(self, typed: Typed) -> Typed:
        """Counts an expression that later stages will have to walk."""
        self.count_terms(typed.node, typed.terms)
        return typed

    def count_terms(self, at: Node, more: int = 1) -> None:
        self.count("terms, with its formulas written out", capacity.SPEC_TERMS, at, more)

    def unknown(self, name: Node, kind: str, known: Iterable[str], otherwise: str) -> Exception:
        if name.text in self.unread:
            return AlreadyReported()
        shown = name.text[: capacity.NAME_LENGTH]
        advice = suggest(shown, known) or otherwise
        return Mistake(name, f"there is no {kind} called `{shown}`", advice)

    def need_dates(self, at: Node) -> None:
        line = self.mistakes.line(at)
        self.dated_line = min(line, self.dated_line or line)

    def need_sites(self, at: Node) -> None:
        if not self.sites:
            raise Mistake(at, "this spec has no sites", "declare them: `site North, South`")

    def need_clock_times(self, at: Node, what: str, standby_too: bool = True) -> None:
        for shift in self.shifts:
            if shift.start is None and (standby_too or not shift.standby):
                raise Mistake(
                    at,
                    f"{what} needs clock times, and shift `{shift.name}` has none",
                    "give every shift its times, as in `shift Early 07:00 to 15:00`",
                )
