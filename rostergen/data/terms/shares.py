"""Fair shares: how much the demand table asks for, and each person's part of it."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from statistics import median_low

from rostergen.data.calendar import Calendar
from rostergen.data.selecting import listed_leave, matches_duty, paid_leave
from rostergen.data.terms.clause import Clause, Number
from rostergen.data.terms.windows import Bounds, overlap
from rostergen.data.ward import Carry, Demand, Duty, Person, Ward
from rostergen.lang.expr import Selector
from rostergen.lang.rules import (
    Count,
    DifferentSites,
    FairShare,
    Measure,
    Occurrences,
    PaidTime,
    Rule,
    Total,
    Weekends,
)
from rostergen.lang.spec import Shift

Staffing = Sequence[Mapping[Duty, Number]]


def staffing(ward: Ward) -> Staffing:
    """The people that the minimums, hard or soft, ask for on each duty of each day.

    Rows overlap (a minimum and an ideal, seniors among all nurses), so each adds only what the
    narrower ones leave missing, spread evenly over its shifts.
    """
    asked: list[dict[Duty, Number]] = [defaultdict(int) for _ in range(ward.days)]
    every = frozenset([None, *range(len(ward.spec.roles))])

    usual = [_usual_times(shift) for shift in ward.spec.shifts]

    def posts(row: Demand) -> frozenset[int | None]:
        return every if row.role is None else ward.spec.posts.members(row.role)

    # What an earlier day's shifts help to cover cannot be put down to this day's.
    rows = (row for row in ward.demand if row.shifts and not row.earlier)
    for row in sorted(rows, key=lambda row: (len(posts(row)), len(row.shifts))):
        day = asked[row.day]
        missing = (row.low or 0) - sum(
            people
            for duty, people in day.items()
            if duty.shift in row.shifts and duty.role in posts(row)
        )
        if missing > 0:
            roles = [None] if row.role is None else posts(row)
            duties = [Duty(s, role, times=usual[s]) for s in row.shifts for role in roles]
            for duty in duties:
                day[duty] += missing if len(duties) == 1 else Fraction(missing, len(duties))
    return asked


def _usual_times(shift: Shift) -> tuple[int, int] | None:
    """Demand does not say how long a flexible shift lasts, so its middle length stands for it."""
    if shift.flexible is None:
        return None
    length = median_low(shift.flexible.lengths)
    return median_low(times for times in shift.flexible.times if times[1] - times[0] == length)


def fair_shares(
    calendar: Calendar, rule: Rule, clauses: Mapping[str, Sequence[Clause]], asked: Staffing
) -> dict[str, Bounds]:
    """The limits of everyone who takes part, by name."""
    ward, share = calendar.ward, rule.limit
    assert isinstance(share, FairShare) and isinstance(rule.body, Total)
    judged = {
        name: [c for c in own if c.applies and c.last >= 0 and c.first < ward.period_days]
        for name, own in clauses.items()
    }
    own_parts = ((p.name, _part(calendar, rule, p, judged[p.name])) for p in ward.staff)
    parts = {name: part for name, part in own_parts if part is not None}
    whole = sum(parts.values())
    if not whole:
        return {}
    heads = [0] * ward.days
    for name in parts:
        for clause in judged[name]:
            for day in _days(clause):
                heads[day] += 1
    demanded = _measure(calendar, rule.body.measure, asked, heads)
    if isinstance(rule.body.measure, PaidTime):
        demanded += sum(
            minutes
            for person in ward.staff
            if person.name in parts
            for day, minutes in paid_leave(calendar, rule.body.measure, person).items()
            if any(day in _days(clause) for clause in judged[person.name])
        )
    carried = sum(p.carry.get(rule.name, Carry()).start for p in ward.staff if p.name in parts)
    bounds: dict[str, Bounds] = {}
    for name, part in parts.items():
        clause = judged[name][-1]
        total = clause.number(share.total) if share.total else demanded
        within = clause.number(share.within) if share.within else 0
        if total is None or within is None:
            continue
        if within < 0:
            raise clause.error("has a negative `within`")
        due = Fraction((total + carried) * part, whole)
        bounds[name] = math.floor(due) - math.floor(within), math.ceil(due) + math.floor(within)
    return bounds


def _days(clause: Clause) -> range:
    return overlap(clause, 0, clause.ward.period_days - 1)


def skipped_days(calendar: Calendar, rule: Rule, person: Person) -> frozenset[int]:
    """The days of leave for which someone takes no part of a fair share."""
    exemption = rule.body.exemption if isinstance(rule.body, Total) else None
    skipped = exemption.days if exemption and not exemption.excuses else None
    return listed_leave(calendar, skipped, person)


def _part(
    calendar: Calendar, rule: Rule, person: Person, clauses: Sequence[Clause]
) -> Number | None:
    """The expression after `by`, summed over the days on which the rule applies."""
    share, skipped = rule.limit, skipped_days(calendar, rule, person)
    assert isinstance(share, FairShare)
    part: Number = 0
    for clause in clauses:
        by = clause.number(share.by)
        if by is None:
            return None
        if by < 0:
            raise clause.error(f"shares by a negative amount ({float(by):g})")
        part += by * (len(_days(clause)) - len(skipped.intersection(_days(clause))))
    return part if clauses else None


def _measure(calendar: Calendar, measure: Measure, asked: Staffing, heads: list[int]) -> Number:
    days = range(calendar.ward.period_days)

    def people(selector: Selector, day: int) -> Number:
        duties = asked[day].items()
        matching = sum(n for duty, n in duties if matches_duty(calendar, selector, duty, day))
        if matches_duty(calendar, selector, None, day):
            matching += max(0, heads[day] - sum(asked[day].values()))
        return matching

    match measure:
        case Count(selector):
            return sum(people(selector, day) for day in days)
        case PaidTime(only):
            return sum(
                n * calendar.paid(day, duty)
                for day in days
                for duty, n in asked[day].items()
                if only is None or matches_duty(calendar, only, duty, day)
            )
        case Weekends(weekend, worked):
            total: Number = 0
            for first in range((weekend.first - calendar.weekday(0)) % 7 - 7, len(days), 7):
                inside = [day for day in range(first, first + weekend.length) if day in days]
                if inside:
                    busiest = max(people(weekend.selector, day) for day in inside)
                    total += busiest if worked else max(0, heads[inside[-1]] - busiest)
            return total
        case Occurrences() | DifferentSites():
            return 0  # the checker lets no such share divide the demand
