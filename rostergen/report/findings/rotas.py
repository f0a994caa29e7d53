"""Each rota's line, a week to a row, with who starts on it and what a turn costs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from rostergen.data.rotas.crews import crews_to_design
from rostergen.data.rotas.following import day_name
from rostergen.data.rotas.inference import inferred
from rostergen.data.rotas.table import weekday_names
from rostergen.data.ward import Day, Line, Roster, Rota, Ward
from rostergen.lang.rules import Rotate
from rostergen.report.labels import duty_text
from rostergen.score import Penalty, Score, Scorer, wording


@dataclass(frozen=True)
class ShownRota:
    """People are positions in `Ward.staff`."""

    ward: Ward
    rule: str
    weeks: list[Line]
    people: list[list[int]]  # by week, those for whom it holds day 0
    spare: list[int]
    score: Score  # of one turn; its days are those of the line

    @property
    def title(self) -> str:
        return f"Rota {self.rule}"

    @property
    def size(self) -> str:
        """Such as "7 weeks for 14 people, 35 shifts in a turn"."""
        people = wording.people(self.ward.spec, sum(map(len, self.people)))
        shifts = wording.counted(sum(len(day) for week in self.weeks for day in week), "shift")
        return f"{wording.counted(len(self.weeks), 'week')} for {people}, {shifts} in a turn"

    @property
    def verdict(self) -> str:
        """The heading of the line's breaches, which the cost of a turn completes."""
        if self.score.legal:
            return "One turn of the line costs"
        return "The line breaks hard rules, and one turn costs"

    @property
    def weekdays(self) -> list[str]:
        return weekday_names(self.ward.spec)

    @property
    def paid_times(self) -> list[str]:
        """By week. It is empty if the shifts pay nothing."""
        minutes = list(map(self.paid, self.weeks))
        return list(map(wording.time, minutes)) if any(minutes) else []

    @cached_property
    def marks(self) -> dict[int, str]:
        """The days of the line that are part of a "soft" or a "hard" breach, but not of a total."""
        local = (each for each in self.score.penalties if len(each.days) < 7 * len(self.weeks))
        in_order = sorted(local, key=lambda each: each.hard)
        return {day: "hard" if each.hard else "soft" for each in in_order for day in each.days}

    def text(self, duties: Day) -> str:
        return " + ".join(duty_text(self.ward.spec, duty) for duty in duties)

    def paid(self, week: Line) -> int:
        """In minutes, for days of 24 hours."""
        shifts = [self.ward.spec.shifts[duty.shift] for day in week for duty in day]
        return sum((s.end or 0) - (s.start or 0) if s.paid is None else s.paid for s in shifts)

    def breaches(self) -> Iterator[tuple[Penalty, str]]:
        """Each penalty and where on the line it begins: the hard ones first, then by day."""
        for penalty in sorted(self.score.penalties, key=lambda each: (not each.hard, each.days[0])):
            whole = len(penalty.days) == 7 * len(self.weeks)
            yield penalty, "the whole line" if whole else day_name(self.ward, penalty.days[0])


def shown_rotas(ward: Ward, roster: Roster | None) -> list[ShownRota]:
    """In the order of the spec. Without a roster, only those that are kept."""
    if not (rules := ward.spec.rules_of(Rotate)):
        return []
    scorer, rotas = Scorer(ward), {name: rota for name, rota in ward.rotas.items() if rota.starts}
    for crew in crews_to_design(scorer.book) if roster is not None else ():
        rota, unseen = inferred(ward, crew, roster or ())
        rotas |= {} if unseen else {rota.rule: rota}
    return [_shown(scorer, rotas[rule.name]) for rule in rules if rule.name in rotas]


def _shown(scorer: Scorer, rota: Rota) -> ShownRota:
    weeks = [rota.line[first : first + 7] for first in range(0, len(rota.line), 7)]
    people: list[list[int]] = [[] for _ in weeks]
    spare: list[int] = []
    for position, person in enumerate(scorer.ward.staff):
        if person.name in rota.starts:
            week = rota.starts[person.name]
            (spare if week is None else people[week]).append(position)
    return ShownRota(scorer.ward, rota.rule, weeks, people, spare, scorer.rota(rota))
