"""A ward whose first days are over: they cannot change, and what they miss no longer counts."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import matches_day
from rostergen.data.ward import Demand, Line, Person, Request, Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Days
from rostergen.lang.rules import Rule, Team
from rostergen.planning.changes import kept_close
from rostergen.score import Score, wording


def frozen(ward: Ward, roster: Roster, first: int) -> Ward:
    """Days before `first` are as in `roster`. Costs differ from the ward's by a constant."""
    past = range(first)
    return kept_close(from_day(ward, roster, first), roster, None, past, place="the frozen past")


def from_day(ward: Ward, roster: Roster, first: int) -> Ward:
    """Without the demand, requests and rules across people of the days before `first`."""
    calendar, day_sets, rules = Calendar(ward), dict(ward.day_sets), []
    for rule in ward.spec.rules:
        if isinstance(team := rule.body, Team):
            name = f"\0{rule.name}"  # no spec can declare this name
            day_sets[name] = frozenset(
                day
                for day in range(first, ward.days)
                if team.days is None or calendar.in_days(team.days, day)
            )
            rule = _on_days(rule, team, Days(listed=frozenset({name})))
        rules.append(rule)
    return replace(
        ward,
        spec=replace(ward.spec, rules=tuple(rules)),
        day_sets=day_sets,
        demand=tuple(_free(row) if row.day < first else row for row in ward.demand),
        staff=tuple(
            replace(person, requests=tuple(_open_requests(calendar, person, line, first)))
            for person, line in zip(ward.staff, roster, strict=True)
        ),
    )


def each_alone(ward: Ward) -> Ward:
    """Without cover and the rules across people, so that nobody's line depends on another's."""
    rules = (
        _on_days(rule, rule.body, Days()) if isinstance(rule.body, Team) else rule
        for rule in ward.spec.rules
    )
    spec = replace(ward.spec, rules=tuple(rules))
    return replace(ward, spec=spec, demand=tuple(map(_free, ward.demand)))


def check_possible(ward: Ward, scored: Score, first: int) -> None:
    """A past in which someone was in two places at once is a mistake in the roster."""
    for penalty in scored.penalties:
        if penalty.rule == "shifts" and penalty.person is not None and penalty.days[-1] < first:
            day = wording.date(Calendar(ward), penalty.days[-1])
            raise InputError(
                f"{ward.staff[penalty.person].name}, {day}: {penalty.message}. Nobody can have"
                " worked that; correct the roster, or repair from an earlier day"
            )


def _on_days(rule: Rule, team: Team, days: Days) -> Rule:
    return replace(rule, body=replace(team, days=days))


def _free(row: Demand) -> Demand:
    """The row stays, since fair shares divide what it asks for."""
    return replace(row, under=Fraction(0), over=Fraction(0))


def _open_requests(calendar: Calendar, person: Person, line: Line, first: int) -> Iterator[Request]:
    for request in person.requests:
        refused = any(
            matches_day(calendar, request.selector, line[day], day, person) != request.wanted
            for day in request.days
            if day < first
        )
        days = tuple(day for day in request.days if day >= first)
        # A soft block that is already broken has been paid for. A hard one still binds.
        if days and not (refused and request.weight is not None):
            yield replace(request, days=days)
