"""Applies every rule to a roster or to one line."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import assert_never

from rostergen.data.terms import Rulebook
from rostergen.data.terms.boundary import Crossing, crossings
from rostergen.data.terms.hiring import Hire, hire
from rostergen.data.ward import Line, Person, Roster, Rota, Ward
from rostergen.errors import InputError
from rostergen.lang import rules
from rostergen.score import wording
from rostergen.score.across import Across
from rostergen.score.attributes import judge_attributes
from rostergen.score.binding import Binding, SharedWindows
from rostergen.score.boundary import judge_crossings
from rostergen.score.breach import Breach
from rostergen.score.built_in import judge_requests, judge_roles, judge_shifts
from rostergen.score.clock import judge_during, judge_time_in_window
from rostergen.score.cycles import judge_cycle
from rostergen.score.patterns import judge_pattern, judge_successions
from rostergen.score.penalty import Penalty, Score
from rostergen.score.proportions import judge_proportion
from rostergen.score.repay import judge_repay
from rostergen.score.rest import judge_longest_rest, judge_rest
from rostergen.score.rotas.departures import judge_rotate
from rostergen.score.rotas.designs import (
    judge_designs,
    kept_breaches,
    left_to_the_line,
    line_penalties,
    turn_costs,
)
from rostergen.score.runs import judge_run
from rostergen.score.same import judge_same
from rostergen.score.timeline import Timeline, Timetable
from rostergen.score.totals import judge_total
from rostergen.score.weekends import judge_complete, judge_identical

_UNBOUND = (*rules.ACROSS_PEOPLE, rules.OnlyIfNeeded)  # judged without a Binding


def score(ward: Ward, roster: Roster) -> Score:
    return Scorer(ward).roster(roster)


def score_line(ward: Ward, person: int | Person, line: Line) -> Score:
    """Everything but cover and the rules across people. For many lines, keep a Scorer."""
    return Scorer(ward).line(person if isinstance(person, int) else ward.staff.index(person), line)


class Scorer:
    """Keeps what the tables make of each rule, for scoring many rosters or lines of one ward."""

    def __init__(self, ward: Ward) -> None:
        self.ward, self.book = ward, Rulebook(ward)
        self._across = Across(self.book, self.unused)
        self.workload = self._across.workload
        self._hires: dict[int, Hire] = {}
        self._bindings: dict[int, list[Binding]] = {}
        self._crossings: dict[int, list[Crossing]] = {}
        self._timetable = Timetable(self.book.calendar)
        self._windows: SharedWindows = {}
        self._on_rotas = left_to_the_line(self.book)

    def roster(self, roster: Roster) -> Score:
        """The penalties of each person in turn, then those across people."""
        lines = self.timelines(roster)
        return _kept(chain(*map(self._own, lines), self._together(roster, lines)))

    def line(self, person: int, line: Line) -> Score:
        return _kept(self._own(self.timeline(person, line)))

    def across(self, roster: Roster) -> Score:
        """Cover and the rules across people: what `line` leaves out."""
        needs_lines = self.ward.spec.rules_of(*rules.ACROSS_PEOPLE, rules.Rotate)
        return _kept(self._together(roster, self.timelines(roster) if needs_lines else []))

    def rota(self, rota: Rota) -> Score:
        """One turn of a rota's line, round its join. The penalties' days are those of the line."""
        return _kept(line_penalties(self.ward, rota, _judge))

    def turn_costs(self) -> Score:
        """What the new rotas that the period follows add to the cost of each of its rosters."""
        return _kept(turn_costs(self.ward, _judge))

    def with_rotas(self, roster: Roster) -> Score:
        """The roster's penalties, with the hard breaches and `turn_costs` of the followed rotas."""
        hard = (penalty for _, penalty in kept_breaches(self.ward, self.rota))
        return Score((*self.roster(roster).penalties, *hard, *self.turn_costs().penalties))

    def optional(self, person: int) -> bool:
        return self._hire(person).optional

    def unused(self, person: int, line: Line) -> bool:
        return self.optional(person) and not any(line)

    def timeline(self, person: int, line: Line) -> Timeline:
        if len(line) != self.ward.days:
            name, days = self.ward.staff[person].name, self.ward.days
            raise InputError(f"the line of {name} has {len(line)} days, but the period has {days}")
        return Timeline(self._timetable, person, line)

    def bindings(self, person: int) -> list[Binding]:
        """The rules on a person's own line that apply to them on any day."""
        if person not in self._bindings:
            own = [rule for rule in self.ward.spec.rules if not isinstance(rule.body, _UNBOUND)]
            own = [rule for rule in own if rule.name not in self._on_rotas.get(person, ())]
            bound = (Binding(self.book, rule, person, self._windows) for rule in own)
            self._bindings[person] = [binding for binding in bound if binding.ever_applies]
        return self._bindings[person]

    def crossings(self, person: int) -> list[Crossing]:
        """What the locks and leave just after the period mean for a person's last days."""
        if person not in self._crossings:
            self._crossings[person] = crossings(self.book, self.ward.staff[person])
        return self._crossings[person]

    def timelines(self, roster: Roster) -> list[Timeline]:
        if len(roster) != len(self.ward.staff):
            raise InputError(
                f"the roster has {len(roster)} lines for {len(self.ward.staff)} people"
            )
        return [self.timeline(person, line) for person, line in enumerate(roster)]

    def _together(self, roster: Roster, lines: list[Timeline]) -> Iterator[Penalty]:
        return chain(self._across.judge(roster, lines), judge_designs(self.book, lines, _judge))

    def _hire(self, person: int) -> Hire:
        if person not in self._hires:
            self._hires[person] = hire(self.book, self.ward.staff[person])
        return self._hires[person]

    def _own(self, line: Timeline) -> Iterator[Penalty]:
        if self.unused(line.position, line.period):
            return
        for rule, fee in self._hire(line.position).fees:
            worked = [day for day, duties in enumerate(line.period) if duties]
            message = f"is used, on {wording.counted(len(worked), 'day')}"
            yield Breach(1, fee).penalty(rule.name, line.position, worked[:1], message)
        yield from judge_shifts(line)
        yield from judge_roles(self.book, line)
        yield from judge_requests(line)
        for binding in self.bindings(line.position):
            yield from _judge(binding, line)
        if line.person.coming.requests:
            yield from judge_crossings(self.crossings(line.position), line)


def _judge(rule: Binding, line: Timeline) -> Iterable[Penalty]:
    body = rule.rule.body
    assert not isinstance(body, rules.AcrossBody)
    match body:
        case rules.Total():
            return judge_total(rule, line, body)
        case rules.Run():
            return judge_run(rule, line, body)
        case rules.Rest():
            return judge_rest(rule, line, body)
        case rules.LongestRest():
            return judge_longest_rest(rule, line, body)
        case rules.TimeInWindow():
            return judge_time_in_window(rule, line, body)
        case rules.Proportion():
            return judge_proportion(rule, line, body)
        case rules.Repay():
            return judge_repay(rule, line, body)
        case rules.During():
            return judge_during(rule, line, body)
        case rules.ListedSuccessions():
            return judge_successions(rule, line)
        case rules.Same():
            return judge_same(rule, line, body)
        case rules.Pattern():
            return judge_pattern(rule, line, body)
        case rules.CompleteWeekends():
            return judge_complete(rule, line, body)
        case rules.IdenticalWeekends():
            return judge_identical(rule, line, body)
        case rules.AttributeCheck():
            return judge_attributes(rule, line, body)
        case rules.Cycle():
            return judge_cycle(rule, line, body)
        case rules.Rotate():
            return judge_rotate(rule, line)
        case rules.OnlyIfNeeded():
            return ()  # Scorer._own charges the fee
        case _:
            assert_never(body)


def _kept(penalties: Iterable[Penalty]) -> Score:
    return Score(tuple(penalty for penalty in penalties if penalty.hard or penalty.cost))
