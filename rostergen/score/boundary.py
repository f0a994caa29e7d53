"""Breaches that the locks and leave just after the period make certain."""

from collections.abc import Iterator, Sequence
from itertools import groupby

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
            fixed = fixed_days(line.calendar, crossing.fixed)
            message = f"{crossing.what}, with {fixed} just after the period ({places})"
            yield Breach(1, crossing.cost).penalty(crossing.rule, line.position, days, message)


def fixed_days(calendar: Calendar, requests: Sequence[Request]) -> str:
    """For requests in order of day, such as "Office on 5 Mar and leave from 6 Mar to 9 Mar"."""

    def stretch(numbered: tuple[int, Request]) -> tuple[str, int]:
        position, request = numbered
        spec = calendar.ward.spec
        what = "leave" if request.rule == "leave" else wording.selector(spec, request.selector)
        return what, request.days[0] - position

    parts = []
    for (what, _), group in groupby(enumerate(requests), stretch):
        first, *more = (wording.date(calendar, request.days[0]) for _, request in group)
        parts.append(f"{what} from {first} to {more[-1]}" if more else f"{what} on {first}")
    return wording.listed(parts)
