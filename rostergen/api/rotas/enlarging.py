"""A ward with more people on its rota, to find how many would be enough."""

from dataclasses import replace

from rostergen.data.rotas.crews import Crew
from rostergen.data.ward import Person, Ward
from rostergen.lang.expr import Column, Const, Type, Value
from rostergen.lang.rules import Rotate

_MOST_TIMES = 3  # as many teams as there are
_LEAST_ADDED = 10


def enlarged(ward: Ward, crew: Crew) -> Ward | None:
    """With copies of the crew's last team, and only the lengths that need some of them.

    Returns None if the rule allows no longer line, or if its teams are not told by one column.
    """
    body, teams = crew.rule.body, len(crew.teams)
    assert isinstance(body, Rotate)
    most = min(crew.lengths[-1], max(_MOST_TIMES * teams, teams + _LEAST_ADDED))
    by = body.by
    if not crew.fewest or most <= teams or not (by is None or isinstance(by, Column)):
        return None

    def copy(person: Person, number: int) -> Person:
        key: Value = 2**31 + number if by and by.type is Type.INT else f"\0{number}"
        own = {by.name: key} if by else {}
        contracts = tuple((day, {**columns, **own}) for day, columns in person.contracts)
        return replace(person, name=f"{person.name} \0{number}", contracts=contracts)

    added = (copy(ward.staff[p], n) for n in range(most - teams) for p in crew.teams[-1])
    weeks = Const(teams + 1, Type.INT), Const(most, Type.INT)
    longer = replace(crew.rule, body=replace(body, weeks=weeks))
    rules = tuple(longer if rule is crew.rule else rule for rule in ward.spec.rules)
    return replace(ward, spec=replace(ward.spec, rules=rules), staff=(*ward.staff, *added))
