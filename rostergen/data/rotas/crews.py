"""The people under each `rotate` rule, and the week of its line on which each starts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from rostergen.data.terms import Rulebook
from rostergen.data.terms.clause import Clause
from rostergen.data.ward import Person, Ward
from rostergen.errors import InputError
from rostergen.lang import capacity
from rostergen.lang.expr import Value
from rostergen.lang.rules import Rotate, Rule

Starts = dict[int, int | None]  # by position in Ward.staff: a week from 0, or None for a spare


@dataclass(frozen=True)
class Crew:
    """Everyone under one `rotate` rule. Without `by`, each person is a team of one."""

    rule: Rule
    teams: tuple[tuple[int, ...], ...]  # positions in Ward.staff
    lengths: range  # the numbers of weeks that the rule allows
    fewest: bool  # each week takes one team, and the teams that are left are spare

    @property
    def people(self) -> list[int]:
        return [position for team in self.teams for position in team]

    @property
    def possible_lengths(self) -> range:
        """The allowed lengths for which there are enough teams."""
        most = min(self.lengths[-1], len(self.teams)) if self.fewest else self.lengths[-1]
        return range(self.lengths[0], most + 1)

    def starts(self, weeks: int) -> Starts:
        """More teams than weeks start over at week 0, and fewer are spread evenly."""
        count = len(self.teams)

        def week(team: int) -> int | None:
            if self.fewest:
                return team if team < weeks else None
            return team % weeks if count >= weeks else team * weeks // count

        return {position: week(n) for n, team in enumerate(self.teams) for position in team}


def crews(book: Rulebook) -> list[Crew]:
    """The crew of each `rotate` rule that applies to anyone."""
    ward, found, taken = book.ward, [], dict[int, Rule]()
    for rule in ward.spec.rules_of(Rotate):
        if teams := _teams(book, rule):
            assert isinstance(rule.body, Rotate)
            if ward.spec.is_flexible:
                raise refusal(ward, rule, "needs a spec without flexible shifts and activities")
            found.append(Crew(rule, teams, _lengths(ward, rule, len(teams)), rule.body.fewest))
            for position in found[-1].people:
                if (other := taken.setdefault(position, rule)) is not rule:
                    raise refusal(
                        ward,
                        rule,
                        f"applies to {ward.staff[position].name}, who is on the rota"
                        f" `{other.name}` too; give each rota a `for` of its own",
                    )
    return found


def crews_to_design(book: Rulebook) -> list[Crew]:
    """The crews whose line the tables do not give."""
    if not designs_rota(book.ward):
        return []
    return [crew for crew in crews(book) if crew.rule.name not in book.ward.rotas]


def designs_rota(ward: Ward) -> bool:
    """Whether a `rotate` rule has no rows in the tables, even if it applies to nobody."""
    return any(rule.name not in ward.rotas for rule in ward.spec.rules_of(Rotate))


def joining_day(book: Rulebook, rule: Rule, person: Person) -> int | None:
    """The first day of the period on which the rule applies to the person."""
    spans = book.spans(rule, person)
    return next((max(span.first, 0) for span in spans if span.terms and span.last >= 0), None)


def refusal(ward: Ward, rule: Rule, cause: str) -> InputError:
    return InputError(f"{ward.spec.path}:{rule.line}: rule `{rule.name}` {cause}")


def _teams(book: Rulebook, rule: Rule) -> tuple[tuple[int, ...], ...]:
    """The teams in the order of the staff table, or of their numbers if all are numbered."""
    teams: dict[Value, list[int]] = defaultdict(list)
    for key, position in _keys(book, rule):
        teams[key].append(position)
    order = list(teams)
    if all(re.fullmatch(r"-?[0-9]{1,18}", str(key)) for key in order):
        order.sort(key=lambda key: int(str(key)))
    return tuple(tuple(teams[key]) for key in order)


def _keys(book: Rulebook, rule: Rule) -> Iterator[tuple[Value, int]]:
    assert isinstance(rule.body, Rotate)
    for position, person in enumerate(book.ward.staff):
        if (day := joining_day(book, rule, person)) is not None:
            key = position if rule.body.by is None else book.value(rule.body.by, person, day)
            if key not in (None, "", ()):
                yield key, position


def _lengths(ward: Ward, rule: Rule, teams: int) -> range:
    body = rule.body
    assert isinstance(body, Rotate)
    least, most = 1 if body.fewest else teams, teams
    if body.weeks:
        least, most = (int(Clause(ward, rule, None, 0, 0).number(end) or 0) for end in body.weeks)
    elif body.fewest:
        most = capacity.ROTA_WEEKS
    if not 1 <= least <= most <= capacity.ROTA_WEEKS:
        asked = f"{least:,}" if least == most else f"{least:,} to {most:,}"
        cause = f"asks for {asked} weeks, but a rota has from 1 to {capacity.ROTA_WEEKS:,}"
        raise refusal(ward, rule, cause)
    return range(least, most + 1)
