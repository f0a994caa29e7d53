"""Loads the workload of a ward with flexible shifts or activities, as curves over steps."""

from collections.abc import Iterator

import numpy as np

from rostergen.codegen.facts.grid import Array, Grid
from rostergen.codegen.facts.prices import Prices
from rostergen.codegen.load.steps import Steps
from rostergen.codegen.load.workload import Needs, rows_of_pieces
from rostergen.data.terms.workload import STEP, Curve, history_cover, step_count
from rostergen.data.ward import Duty, Person, Ward
from rostergen.lang.rules import CoverTasks
from rostergen.solve.curves import Curves, Menu, Offer, Outline
from rostergen.solve.problem import Row

_Kind = tuple[bool, int | None]  # whether a shift has activities, and its role if a curve reads it


class CurveLoader:
    def __init__(self, grid: Grid, needs: Needs) -> None:
        self._grid, self._ward, self._needs = grid, grid.ward, needs
        # By curve, [series, STEP]: what history covers, and then what each rule needs.
        self._heights = {
            curve: np.array([history_cover(grid.calendar, curve), *(n.people for _, n in rules)])
            for curve, rules in needs.items()
        }
        self._reads_roles = any(curve.role is not None for curve in needs)
        self.steps = Steps(grid, self._changes())

    def load(self, prices: Prices, people: int) -> Curves:
        """`people` includes the auxiliary ones, who cover nothing."""
        kinds: dict[_Kind, int] = {}
        outlines: dict[Outline, int] = {}
        stretches = self._stretches(kinds, outlines)
        menus: dict[Menu, int] = {}
        everyone = [*self._ward.staff, *[None] * (people - len(self._ward.staff))]
        menu_of = [
            [menus.setdefault(self._menu(person, kind), len(menus)) for kind in kinds]
            for person in everyone
        ]
        shapes: dict[Row, int] = {Row(): 0}
        shape_of = np.zeros((len(self._needs), self.steps.count), np.int32)
        for number, curve in enumerate(self._needs):
            rows, row_of_step = self._rows(prices, curve)
            shape = np.array([shapes.setdefault(row, len(shapes)) for row in rows])
            shape_of[number, : len(row_of_step)] = shape[row_of_step]
        return Curves(
            midnights=self.steps.midnights,
            timetable_of_day=self.steps.timetable_of_day,
            stretches=stretches,
            outlines=tuple(outlines),
            group_of_choice=self._groups(),
            menus=tuple(menus),
            menu_of=np.array(menu_of, np.int32).reshape(people, len(kinds)),
            may_change=self.steps.may_change,
            settled=self._settled(people),
            shapes=tuple(shapes),
            shape_of=shape_of,
        )

    def _changes(self) -> Iterator[int]:
        """Times that the steps must tell apart, because a spell may best begin there."""
        if not self._ward.spec.activities:
            return
        for heights in self._heights.values():
            changes = np.flatnonzero(np.diff(heights).any(axis=0)) + 1
            yield STEP * int(np.gcd.reduce(changes, initial=0))
        for person in self._ward.staff:
            for day, duties in person.settled.items():
                spells = (s for duty in duties for s in self._grid.calendar.spells(day, duty))
                yield from (edge // STEP * STEP for s in spells for edge in (s.start, s.end))

    def _kind(self, duty: Duty) -> _Kind:
        return self._ward.spec.has_activities(duty.shift), duty.role if self._reads_roles else None

    def _stretches(self, kinds: dict[_Kind, int], outlines: dict[Outline, int]) -> Array:
        grid, steps = self._grid, self.steps
        shape = len(steps.timetables), grid.legal, self._ward.spec.shifts_a_day, 3
        found = np.full(shape, -1, np.int32)
        for timetable, of_choices in zip(steps.timetables, found, strict=True):
            for choice, slots in zip(grid.choices, of_choices, strict=False):
                worked = [(duty, own) for duty in choice.duties if (own := timetable[duty])]
                for slot, (duty, own) in enumerate(worked):
                    kind = kinds.setdefault(self._kind(duty), len(kinds))
                    outline = outlines.setdefault(Outline(steps.pauses(own), kind), len(outlines))
                    slots[slot] = own.start // steps.minutes, own.end // steps.minutes, outline
        return found

    def _groups(self) -> Array:
        grid = self._grid
        starts = np.where(grid.is_off, -1, grid.start[-1, :, 0])[: grid.legal]
        return np.unique(starts, return_inverse=True)[1].astype(np.int32)

    def _menu(self, person: Person | None, kind: _Kind) -> Menu:
        activities, (has_activities, role) = self._ward.spec.activities, kind

        def offer(number: int | None, least: int) -> Offer:
            curves = tuple(
                position
                for position, curve in enumerate(self._needs)
                if curve.activity in (None, number)
                and person is not None
                and curve.counts(self._ward, person, role)
            )
            return Offer(max(1, least // self.steps.minutes), curves)

        if not has_activities or person is None:
            return (*[Offer(0)] * len(activities), offer(None, 0))
        offers = (
            offer(number, each.least) if person.holds(each.skill, each.level) else Offer(0)
            for number, each in enumerate(activities)
        )
        return (*offers, Offer(0))

    def _rows(self, prices: Prices, curve: Curve) -> tuple[list[Row], Array]:
        """The different rows of a curve, and the row of each step of the period."""
        heights, size = self._heights[curve], self.steps.minutes // STEP
        count = step_count(self._grid.calendar) // size
        by_step = heights.reshape(len(heights), count, size).transpose(1, 0, 2)
        different, row_of_step = np.unique(by_step, axis=0, return_inverse=True)
        covered, *people = different.transpose(1, 0, 2).reshape(len(heights), -1)
        pieces = np.repeat(np.arange(len(different)), size)
        rows = rows_of_pieces(self._grid, prices, self._needs[curve], covered, people, pieces)
        return rows, row_of_step.reshape(-1)

    def _settled(self, people: int) -> Array | None:
        if not any(person.settled for person in self._ward.staff):
            return None
        found = np.full((people, self.steps.count), -1, np.int16)
        for person, marks in zip(self._ward.staff, found, strict=False):
            for day, duties in person.settled.items():
                for duty in duties:
                    self._settle(marks, day, duty)
        return found

    def _settle(self, marks: Array, day: int, duty: Duty) -> None:
        calendar, minutes = self._grid.calendar, self.steps.minutes
        if not calendar.working(day, duty):
            return
        start, end = calendar.interval(day, duty)
        marks[-(-start // minutes) : end // minutes] = 0
        self.steps.mark(marks, day, duty)


def has_curves(ward: Ward) -> bool:
    """Whether the ward goes to the search for flexible shifts. Tasks need the usual one."""
    return ward.spec.is_flexible and not ward.spec.rules_of(CoverTasks)
