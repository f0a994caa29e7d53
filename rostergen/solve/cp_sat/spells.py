"""The inside of one person's flexible shifts for CP-SAT: breaks, and a literal for each mark.

The model does not know that no spell can begin in the repeat of an hour, so it is a relaxation.
"""

from collections import defaultdict
from collections.abc import Iterator

from rostergen.solve.cp_sat.line import SatLine
from rostergen.solve.cp_sat.model import FALSE, Literal, SatModel, Sum
from rostergen.solve.curves import Curves, Menu
from rostergen.solve.native.automata import ChoiceSet

_Changes = dict[int, list[tuple[Literal, int]]]  # by step: 1 where work begins, -1 where it ends


class SatSpells:
    def __init__(self, model: SatModel, curves: Curves, person: int, line: SatLine) -> None:
        self._model, self._curves, self._person = model, curves, person
        self.marks: list[tuple[int, int, Literal]] = []  # a step, a mark, and whether it is there
        self.counted: list[tuple[int, int, Literal]] = []  # the same with a curve for the mark
        self._changes: dict[int, _Changes] = defaultdict(lambda: defaultdict(list))  # by kind
        self._reach: dict[int, set[int]] = defaultdict(set)  # by kind: the steps it can hold
        for day in range(len(curves.midnights)):
            self._add_day(line, day)
        for kind in self._changes:
            self._add_kind(kind, curves.menus[curves.menu_of[person, kind]])

    def _add_day(self, line: SatLine, day: int) -> None:
        curves, midnight = self._curves, int(self._curves.midnights[day])
        starts: dict[tuple[int, int], ChoiceSet] = defaultdict(int)  # by step and outline
        ends: dict[tuple[int, int], ChoiceSet] = defaultdict(int)  # by step and kind
        for choice in line.choices[day]:
            stretches = curves.stretches[curves.timetable_of_day[day], choice].tolist()
            for start, end, outline in stretches:
                if outline >= 0:
                    kind = curves.outlines[outline].kind
                    starts[midnight + start, outline] |= 1 << choice
                    ends[midnight + end, kind] |= 1 << choice
                    self._reach[kind].update(range(midnight + start, midnight + end))
        for (end, kind), choices in ends.items():
            self._changes[kind][end].append((line.literal(day, choices), -1))
        for (start, outline), choices in starts.items():
            worked, (pauses, kind) = line.literal(day, choices), curves.outlines[outline]
            changes = self._changes[kind]
            changes[start].append((worked, 1))
            places = defaultdict(list)
            for pause in pauses:
                places[pause.number].append(taken := self._model.new_variable())
                changes[start + pause.start].append((taken, -1))
                changes[start + pause.end].append((taken, 1))
            for of_break in places.values():
                self._model.exactly_one([~worked, *of_break])

    def _at_work(self, kind: int) -> Iterator[tuple[int, Literal]]:
        """Yields each step that a shift of this kind can hold, and whether it is worked."""
        working, changes = FALSE, self._changes[kind]
        for step in range(min(changes), max(changes)):
            if step not in self._reach[kind]:
                working = FALSE
                continue
            if step in changes:
                total = Sum().add(working)
                for literal, change in changes[step]:
                    total.add(literal, change)
                working = self._model.new_variable()
                self._model.linear(total.add(working, -1), 0, 0)
            yield step, working

    def _add_kind(self, kind: int, menu: Menu) -> None:
        model, settled = self._model, self._curves.settled
        doing: dict[int, dict[int, Literal]] = {a: {} for a, own in enumerate(menu) if own.least}
        for step, working in self._at_work(kind):
            mark = -1 if settled is None else settled[self._person, step]
            offered = [activity for activity in doing if mark in (-1, activity + 1)]
            literals = [working] if len(offered) == 1 else [model.new_variable() for _ in offered]
            if len(offered) != 1:
                model.exactly_one([~working, *literals])
            for activity, literal in zip(offered, literals, strict=True):
                doing[activity][step] = literal
                self.marks.append((step, activity + 1, literal))
                self.counted += [(step, curve, literal) for curve in menu[activity].curves]
        for activity, literals_of in doing.items():
            if menu[activity].least > 1:
                self._add_least(self._changes[kind], literals_of, menu[activity].least)

    def _add_least(self, changes: _Changes, doing: dict[int, Literal], least: int) -> None:
        """A spell goes on for `least` steps from its beginning, and no other begins meanwhile."""
        model, begins = self._model, {step: self._model.new_variable() for step in doing}
        for step, literal in doing.items():
            model.clause([~literal, doing.get(step - 1, FALSE), begins[step]])
            # A shift that follows another without a gap begins a new spell.
            for opens, change in changes.get(step, ()):
                if change > 0 and step - 1 in doing:
                    model.clause([~literal, ~opens, begins[step]])
        for step in sorted({step + later for step in doing for later in range(least)}):
            recent = [begins[each] for each in range(step - least + 1, step + 1) if each in begins]
            model.at_most_one([~doing.get(step, FALSE), *recent])
