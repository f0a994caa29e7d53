"""A repair as text and as JSON."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from rostergen.data.calendar import Calendar
from rostergen.data.ward import Day, Duty, Ward
from rostergen.data.written import break_starts, task_names
from rostergen.lang.rules import CoverTasks, CoverWorkload
from rostergen.planning.published import Published
from rostergen.planning.repair import Aim, Repaired
from rostergen.reoptimisation.changes import (
    differences,
    least_size,
    rearrangements,
    size_settles_count,
)
from rostergen.report import Report, as_json
from rostergen.report.cells import CellTexts
from rostergen.report.columns import aligned
from rostergen.report.json_object import times_as_json
from rostergen.report.labels import details_in_words
from rostergen.report.period import Period
from rostergen.report.reasons import Conflict
from rostergen.report.wording import cost_in_words, counted, number, plain_number, printable, who
from rostergen.score import Penalty, Scorer
from rostergen.score.cover import judge_cover

Moved = tuple[int, str, Day, Day]  # the day, the person's name, and their duties before and after

_THIRDS = "with a moved start or end as a third of a day"


@dataclass(frozen=True)
class RepairReport:
    ward: Ward
    published: Published
    first: int
    aim: Aim
    repaired: Repaired
    stats: dict[str, Any]
    conflict: Conflict | None = None

    @cached_property
    def report(self) -> Report:
        """At the ward's own prices. A repair proves nothing about the ward's best roster."""
        roster = self.repaired.roster
        if roster is None:
            status = self.repaired.status
            return Report(self.ward, None, None, status, None, self.stats, conflict=self.conflict)
        scored = Scorer(self.ward).with_rotas(roster)
        return Report(self.ward, roster, scored, "feasible", None, self.stats)

    @cached_property
    def changes(self) -> list[Moved]:
        if self.repaired.roster is None:
            return []
        found = differences(self.published.roster, self.repaired.roster)
        own = [(c.day, self.ward.staff[c.person].name, c.before, c.after) for c in found]
        return sorted([*self._vacated, *own], key=lambda change: change[0])

    @cached_property
    def rearranged(self) -> list[Moved]:
        found = rearrangements(self.published.roster, self.repaired.roster or self.published.roster)
        return [(c.day, self.ward.staff[c.person].name, c.before, c.after) for c in found]

    @cached_property
    def _vacated(self) -> list[Moved]:
        return [
            (day, name, line[day], ())
            for name, line in self.published.departed.items()
            for day in range(self.first, self.ward.days)
            if line[day]
        ]

    @property
    def least_changes(self) -> int | None:
        least = self.repaired.least_changes
        return None if least is None else least + len(self._vacated)

    def as_json(self) -> dict[str, Any]:
        spec, calendar = self.ward.spec, Calendar(self.ward)

        def duty(duty: Duty) -> dict[str, Any]:
            role = None if duty.role is None else spec.roles[duty.role]
            inside = {"breaks": break_starts(spec, duty), "tasks": task_names(self.ward, duty)}
            named = {"shift": spec.shifts[duty.shift].name, "role": role}
            timed = times_as_json(spec, duty) if spec.is_flexible else {}
            return named | timed | {key: value for key, value in inside.items() if value}

        def listed(moves: list[Moved]) -> list[dict[str, Any]]:
            return [
                {
                    "employee": name,
                    "day": day,
                    "date": (date := calendar.date(day)) and date.isoformat(),
                    "before": list(map(duty, before)),
                    "after": list(map(duty, after)),
                }
                for day, name, before, after in moves
            ]

        return as_json(self.report) | {
            "repair": {
                "status": self.repaired.status,
                "from": self.first,
                "changes": listed(self.changes),
                **({"rearranged": listed(self.rearranged)} if spec.has_details else {}),
                "least_changes": self.least_changes,
                "cost_before": plain_number(self._cost_before),
            }
        }

    def text(self) -> str:
        return "".join(printable(line) + "\n" for line in self._lines())

    @cached_property
    def _cost_before(self) -> Fraction:
        return Scorer(self.ward).with_rotas(self.published.roster).cost

    def _lines(self) -> Iterator[str]:
        period, spec, cells = Period(self.ward), self.ward.spec, CellTexts(self.ward)
        since = period.when((self.first,))
        if self.report.score is None:
            if self.conflict:
                yield from (*self.conflict.lines(), "")
            verdict = "exists" if self.repaired.status == "infeasible" else "was found in time"
            worse = self.repaired.suspect and not self.conflict
            unless = ", short of worsening a breach that the past has forced" if worse else ""
            yield f"No repair from {since} {verdict}{unless}"
            return

        def listed(title: str, penalties: list[Penalty]) -> Iterator[str]:
            if penalties:
                yield title
                for p in penalties:
                    place = filter(None, (p.rule, who(self.ward, p), period.when(p.days)))
                    yield f"  {', '.join(place)}: {p.message}"
                yield ""

        if moves := sorted([*self.changes, *self.rearranged], key=lambda move: move[0]):
            rows = [(period.when((d,)), name, *cells.was_and_now(a, b)) for d, name, a, b in moves]
            yield from aligned([("Day", "Employee", "Was", "Now"), *rows])
            yield ""
        penalties = self.report.penalties
        yield from listed(
            "Hard rules that the past breaks, or leaves no way to keep",
            [p for p in penalties if p.hard],
        )
        yield from listed(f"Demand that is still not met{self._advice()}", self._unmet())
        people = len({name for _, name, _, _ in self.changes})
        made = f"{counted(len(self.changes), 'change')} for {counted(people, 'person', 'people')}"
        parts = [
            made if self.changes else "no changes",
            f"cost {cost_in_words(self.ward, self.report.score)}",
        ]
        if self.rearranged:
            days = counted(len(self.rearranged), "day")
            parts.insert(1, f"other {details_in_words(spec)} on {days} of work")
        yield f"Repaired from {since}: {', '.join(parts)}"
        yield self._claim()

    def _unmet(self) -> list[Penalty]:
        """Where the open days have too few people. Too many are a cost, but leave nothing unmet."""
        ward = self.ward
        minima = replace(ward, demand=tuple(replace(row, high=None) for row in ward.demand))
        short = set(judge_cover(Calendar(minima), self.repaired.roster or ()))
        work = {rule.name for rule in ward.spec.rules_of(CoverTasks, CoverWorkload)}
        unmet = (each for each in self.report.penalties if each.rule in work or each in short)
        return [each for each in unmet if each.days[0] >= self.first]

    def _advice(self) -> str:
        if self.aim.fewest_changes:
            return " (without --fewest-changes, any colleague who is free would cover it)"
        if self.aim.change_cost is not None:
            return " (a lower --change-cost buys cover with more changes)"
        return " (--change-cost 1 would make any change that saves more than 1)"

    def _claim(self) -> str:
        least, optimal = self.least_changes, self.repaired.status == "optimal"
        if self.aim.change_cost is not None:
            aim = f"the lowest cost with {number(self.aim.change_cost)} added for each change"
            aim += " (a third for a moved start or end)" * (least_size(self.ward.spec) < 1)
            aim += ", after the priorities" * bool(self.ward.spec.priorities)
            return f"Proven: {aim}" if optimal else f"Not proven to be {aim}"
        if self.repaired.for_cover:
            aim = "no repair keeps as much of the cover with fewer changes"
            if not size_settles_count(self.published.roster, self.repaired.roster or ()):
                aim = f"no repair that keeps as much of the cover changes less, {_THIRDS}"
            if optimal:
                return f"Proven: {aim}, and none as good costs less"
            return "Not proven: a repair may exist with more cover, fewer changes or a lower cost"
        if self.repaired.smallest and least != len(self.changes):
            # Two moved ends are more changes than one changed day, but a smaller repair.
            proven = f"Proven: no repair changes less, {_THIRDS}"
            cheapest = (
                ", and none as small costs less" if optimal else ". One as small may cost less"
            )
            return proven + cheapest
        if optimal and least_size(self.ward.spec) < 1:
            return "Proven: no repair has fewer changes, and none as small costs less"
        if optimal:
            return "Proven: no repair has fewer changes, and none with as few costs less"
        if least == len(self.changes):
            return "Proven: no repair has fewer changes. One with as few may cost less"
        floor = f", but none has fewer than {least}" if least else ""
        return f"Not proven: a repair with fewer changes may exist{floor}"
