"""A period that follows a rota whose line is known."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.rotas.reach import Reach, own_rules, waived
from rostergen.data.ward import Day, Person, Rota, Ward
from rostergen.lang.rules import AcrossBody, Rotate


def into_week(ward: Ward) -> int:
    """How many days of its calendar week lie before day 0."""
    return (ward.first_weekday - ward.spec.week_starts) % 7


def with_rotas(ward: Ward, rotas: Iterable[Rota]) -> Ward:
    """The ward in which these rotas are kept, and their people follow them.

    A total over the whole period is judged on the rota's line, so it is waived here. A spare
    answers to no rule but the rota's.
    """
    of_line = own_rules(ward, Reach.TURN, Reach.SHARED)
    every = [rule for rule in ward.spec.rules if not isinstance(rule.body, AcrossBody | Rotate)]
    kept, staff = dict(ward.rotas), {person.name: person for person in ward.staff}
    for rota in rotas:
        kept[rota.rule] = replace(rota, people=tuple(staff[name] for name in rota.starts))
        for name, start in rota.starts.items():
            staff[name] = waived(ward, staff[name], every if start is None else of_line)
    return replace(ward, staff=tuple(staff.values()), rotas=kept)


def due_days(ward: Ward, rota: Rota, person: Person) -> Iterator[tuple[int, Day]]:
    """Each day of the period that is not locked, with what the rota gives the person on it."""
    if person.name not in rota.starts:
        return
    start, locked = rota.starts[person.name], locked_days(person)
    first = 7 * (start or 0) + into_week(ward)
    for day in range(ward.days):
        if day not in locked:
            yield day, () if start is None else rota.line[(first + day) % len(rota.line)]


def locked_days(person: Person) -> set[int]:
    return {day for request in person.requests if request.rule == "locked" for day in request.days}


def day_name(ward: Ward, day: int) -> str:
    """A day of a rota's line, such as "Tue of week 3"."""
    return f"{WEEKDAYS[(ward.spec.week_starts + day) % 7][:3]} of week {day // 7 + 1}"
