"""Every rule's terms for one ward, worked out once per contract."""

from collections import defaultdict
from fractions import Fraction
from functools import cached_property

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import listed_leave
from rostergen.data.terms.clause import Clause
from rostergen.data.terms.columns import column_value
from rostergen.data.terms.limits import Span, Terms, Window
from rostergen.data.terms.overrides import overridden_weight, override_for
from rostergen.data.terms.priorities import priority_of, weighted
from rostergen.data.terms.shares import Staffing, fair_shares, staffing
from rostergen.data.terms.teams import team_terms
from rostergen.data.terms.windows import Bounds, block_windows, rolling_windows
from rostergen.data.ward import Carry, Person, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Expr, Value
from rostergen.lang.rules import FairShare, Rule, Total, exempt_days


class Rulebook:
    """Raises InputError when the data give a rule a cost that the language does not allow."""

    def __init__(self, ward: Ward, calendar: Calendar | None = None) -> None:
        self.ward = ward
        self.calendar = calendar or Calendar(ward)
        # Keyed by names, because hashing a rule walks its whole tree.
        self._clauses: dict[tuple[str, str], list[Clause]] = {}
        self._shares: dict[str, dict[str, Bounds]] = {}
        self._teams: dict[str, Terms | None] = {}

    def value(self, expr: Expr, person: Person | None = None, day: int = 0) -> Value:
        """An expression over columns, skills and constants, under the contract of that day."""
        try:
            return column_value(self.ward, expr, person, day)
        except ZeroDivisionError:
            whose = f"the columns of {person.name}" if person else "the period's columns"
            raise InputError(f"{self.ward.spec.path}: {whose} cause a division by zero") from None

    def applies(self, rule: Rule, person: Person, day: int) -> bool:
        """Whether the `for` condition holds and the rule is not off."""
        return self.clause(rule, person, day).applies

    def terms(self, rule: Rule, person: Person, day: int) -> Terms | None:
        """The terms of a rule judged on that day, or None. For a total, use `windows`."""
        return self.clause(rule, person, day).terms

    def spans(self, rule: Rule, person: Person) -> list[Span]:
        """`terms` for every known day, history included: one span for each contract."""
        return [Span(c.first, c.last, c.terms) for c in self._all_clauses(rule, person)]

    def windows(self, rule: Rule, person: Person) -> list[Window]:
        """The windows of a total that have a limit, in order.

        What history has counted is not included: see `Terms.after_history`.
        """
        assert isinstance(rule.body, Total)
        total, clauses = rule.body, self._all_clauses(rule, person)
        leave = listed_leave(self.calendar, exempt_days(total.exemption), person)
        if total.scope.rolls:
            return list(rolling_windows(self.calendar, total, clauses, leave))
        share = self._share(rule, person) if isinstance(rule.limit, FairShare) else None
        carry = person.carry.get(rule.name, Carry())
        return list(block_windows(self.calendar, total, clauses, carry, leave, share))

    def team_terms(self, rule: Rule) -> Terms | None:
        """The terms of a rule across people: the same every day, and convex. None if it is off."""
        if rule.name not in self._teams:
            self._teams[rule.name] = team_terms(self, rule)
        return self._teams[rule.name]

    def groups(self, rule: Rule, by: Expr, day: int) -> list[list[int]]:
        """For `together` and `apart`: positions of those who share a value, blanks aside."""
        found: dict[Value, list[int]] = defaultdict(list)
        for position, person in enumerate(self.ward.staff):
            clause = self.clause(rule, person, day)
            if clause.applies and (value := clause.value(by)) not in (None, "", ()):
                found[value].append(position)
        return [group for group in found.values() if len(group) > 1]

    def role_cost(self, person: Person, role: int) -> Fraction | None:
        """What each shift in a role costs under the built-in rule `roles`. None forbids it."""
        override = override_for(self.ward, "roles", person)
        skill = person.skills.get(self.ward.spec.roles[role])
        if override.mode == "off" or (skill and not skill.cost):
            return Fraction(0)
        cost = overridden_weight("roles", skill.cost if skill else None, override)
        return weighted(self.ward, priority_of(self.ward, "roles", person), cost)

    def _all_clauses(self, rule: Rule, person: Person) -> list[Clause]:
        key = rule.name, person.name
        if key not in self._clauses:
            known, days = -self.calendar.history_days, self.ward.days
            changes = sorted({day for day, _ in person.contracts[1:] if known < day < days})
            self._clauses[key] = [
                Clause(self.ward, rule, person, first, after - 1)
                for first, after in zip([known, *changes], [*changes, days], strict=True)
            ]
        return self._clauses[key]

    def clause(self, rule: Rule, person: Person, day: int) -> Clause:
        for clause in self._all_clauses(rule, person):
            if day <= clause.last:
                break
        return clause

    @cached_property
    def _staffing(self) -> Staffing:
        return staffing(self.ward)

    def _share(self, rule: Rule, person: Person) -> Bounds:
        if rule.name not in self._shares:
            clauses = {p.name: self._all_clauses(rule, p) for p in self.ward.staff}
            self._shares[rule.name] = fair_shares(self.calendar, rule, clauses, self._staffing)
        return self._shares[rule.name].get(person.name, (None, None))
