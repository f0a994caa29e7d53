"""The days on which someone does not work what their rota gives them."""

from collections.abc import Iterator

from rostergen.data.pinning import bare
from rostergen.data.rotas.following import due_days
from rostergen.data.ward import Day, Rota, Ward
from rostergen.lang.spec import Spec
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import breaches
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline


def judge_rotate(rule: Binding, line: Timeline) -> Iterator[Penalty]:
    """While the rota is being designed, `judge_designs` judges this rule instead."""
    ward = rule.book.ward
    if rota := ward.rotas.get(rule.rule.name):
        for day, message in departures(ward, rota, line):
            for breach in breaches(rule.terms(day), 1):
                yield rule.penalty(breach, [day], message)


def departures(ward: Ward, rota: Rota, line: Timeline) -> Iterator[tuple[int, str]]:
    """Each such day with its message. A day of leave that is not worked is no departure."""
    for day, due in due_days(ward, rota, line.person):
        duties = line.duties[day]
        if duties != due and bare(duties) != due and (duties or day not in line.person.leave):
            yield day, f"{_text(ward.spec, duties)}, where the rota has {_text(ward.spec, due)}"


def _text(spec: Spec, duties: Day) -> str:
    return " + ".join(wording.duty(spec, duty) for duty in duties) or "off"
