"""Breaches that the locks and leave just after the period make certain."""

from collections.abc import Iterator, Sequence

from rostergen.data.calendar import Calendar
from rostergen.data.terms.boundary import Crossing
from rostergen.data.ward import Request
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline


def judge_crossings(crossings: Sequence[Crossing], line: Timeline) -> Iterator[Penalty]:
    for crossing in crossings:
        if crossing.is_broken_by(line.period):
            days = [day for day, amount in crossing.amounts.items() if amount(line.period[day])]
            places = "; ".join(dict.fromkeys(request.place for request in crossing.fixed))
            fixed = wording.listed(fixed_day(line.calendar, each) for each in crossing.fixed)
            message = f"{crossing.what}, with {fixed} just after the period ({places})"
            yield Breach(1, crossing.cost).penalty(crossing.rule, line.position, days, message)


def fixed_day(calendar: Calendar, request: Request) -> str:
    """Such as "Office on 5 Mar" or "leave on 6 Mar"."""
    spec = calendar.ward.spec
    what = "leave" if request.rule == "leave" else wording.selector(spec, request.selector)
    return f"{what} on {wording.date(calendar, request.days[0])}"
