"""Translates the whole problem, or a part of a roster with the rest fixed."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from rostergen.solve.cp_sat.line import SatLine
from rostergen.solve.cp_sat.model import TRUE, Literal, SatModel, Sum
from rostergen.solve.cp_sat.patterns import Patterns, patterns_of
from rostergen.solve.cp_sat.spells import SatSpells
from rostergen.solve.curves import Curves
from rostergen.solve.native.automata import Automata, Automaton, ChoiceSet
from rostergen.solve.native.engine import Engine, Masks, Solution
from rostergen.solve.problem import Lines, Profile, Row

_MOST_STATES = 1000  # a tracker that needs more states a day is left out of the model

Entry = tuple[int, int, ChoiceSet]  # these choices of a place add the coefficient to the row


class TooLargeError(Exception):
    """The model would be too large to be of use."""


class Translator:
    """Keeps what every model of one problem shares. One thread at a time may use it."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.is_exact = True  # no tracker has been left out
        self._automata = Automata(engine, _MOST_STATES)
        self._patterns: dict[Automaton, Patterns | None] = {}
        self._entries: dict[Profile, list[list[Entry]]] = {}

    def add_line(self, model: SatModel, person: int, mask: Masks) -> SatLine:
        line, (network, root) = (
            SatLine(model, self.engine, person, mask),
            self.engine.starts[person],
        )
        rolling = {
            sums.tracker: sums for sums in self.engine.problem.employees[person].rolling_sums()
        }
        for tracker in self._automata.trackers:
            if tracker in rolling:
                line.add_rolling_sums(rolling[tracker])
            elif started := self._automata.of(network, tracker):
                automaton = started.automaton
                if automaton not in self._patterns:
                    self._patterns[automaton] = patterns_of(automaton)
                line.add_tracker(automaton, self._patterns[automaton], *started.roots[root])
            else:
                self.is_exact = False
        if self.engine.has_tasks:
            line.add_tasks()
        return line

    def entries(self, person: int) -> list[list[Entry]]:
        """Returns what the person's choices add to the rows, by place."""
        profile, choices = (
            self.engine.problem.employees[person].profile,
            self.engine.problem.choices,
        )
        if profile not in self._entries:
            sets: list[dict[tuple[int, int], ChoiceSet]] = [{} for _ in range(self.engine.places)]
            cells = np.repeat(np.arange(len(profile.starts) - 1), np.diff(profile.starts)).tolist()
            pairs = zip(profile.rows.tolist(), profile.coefficients.tolist(), strict=True)
            for cell, pair in zip(cells, pairs, strict=True):
                own = sets[cell // choices]
                own[pair] = own.get(pair, 0) | 1 << cell % choices
            self._entries[profile] = [[(*pair, c) for pair, c in own.items()] for own in sets]
        return self._entries[profile]


class Translation:
    """The rosters that `masks` allow. Whoever has no choice left must be as in `around`.

    With a `hard_penalty`, a hard row may be missed at that cost for each unit. A problem with
    curves takes neither that nor `around`.
    """

    def __init__(
        self,
        translator: Translator,
        masks: Masks,
        most_size: float,
        around: Solution | None = None,
        hard_penalty: int | None = None,
    ) -> None:
        self._engine, self._around = translator.engine, around
        self.model = model = SatModel()
        self._lines: dict[int, SatLine] = {}
        rows = self._engine.problem.rows
        sums = [Sum() for _ in rows]
        self._spells: list[SatSpells] = []
        curves = self._engine.problem.curves
        is_fixed = (masks.sum(axis=2) == 1).all(axis=1) & (around is not None)
        for person in np.flatnonzero(~is_fixed).tolist():
            line = self._lines[person] = translator.add_line(model, person, masks[person])
            for place, entries in enumerate(translator.entries(person)):
                for row, coefficient, choices in entries:
                    sums[row].add(line.literal(place, choices), coefficient)
            if curves:
                self._spells.append(SatSpells(model, curves, person, line))
            if model.size > most_size or self._engine.stopped:
                raise TooLargeError
        if around is not None:
            fixed = np.flatnonzero(is_fixed).astype(np.int32)
            model.objective.constant += sum(around.line_costs[fixed].tolist())
            _, numbers, amounts = self._engine.entries(fixed, around.lines[fixed])
            for total, cover in zip(sums, np.bincount(numbers, amounts, len(rows)), strict=True):
                total.constant += int(cover)
        for each, total in zip(rows, sums, strict=True):
            add_row(model, each, total, hard_penalty)
        if curves:
            self._add_curves(curves)

    def _add_curves(self, curves: Curves) -> None:
        sums: dict[tuple[int, ...], Sum] = defaultdict(Sum)
        for spells in self._spells:
            for step, curve, literal in spells.counted:
                sums[curve, step].add(literal)
        for cell, shape in np.ndenumerate(curves.shape_of):
            add_row(self.model, curves.shapes[shape], sums[cell], None)

    def hint(self, lines: Lines) -> None:
        """Tells CP-SAT to look near these lines first."""
        for person, line in self._lines.items():
            for own, chosen in zip(line.choices, lines[person].tolist(), strict=True):
                for choice, literal in own.items():
                    if literal > TRUE and chosen in own:
                        self.model.hints[literal] = int(choice == chosen)

    def lines(self, values: Sequence[int]) -> Lines:
        """Reads a solution of the model."""

        def holds(literal: Literal) -> bool:
            return bool(values[literal]) if literal >= 0 else not values[~literal]

        shape = self._engine.people, self._engine.places
        lines = np.zeros(shape, np.int16) if self._around is None else self._around.lines.copy()
        for person, line in self._lines.items():
            lines[person] = [next(c for c, x in own.items() if holds(x)) for own in line.choices]
        if not (curves := self._engine.problem.curves):
            return lines
        marks = np.zeros((len(lines), curves.steps), np.int16)
        for own_marks, spells in zip(marks, self._spells, strict=True):
            for step, mark, literal in spells.marks:
                own_marks[step] += mark * holds(literal)
        return np.concatenate([lines, marks], axis=1)


def add_row(model: SatModel, row: Row, total: Sum, hard_penalty: int | None) -> None:
    """With a `hard_penalty`, the hard limits may be missed at that cost for each unit."""
    least, most = model.range_of(total)
    low = least if row.low is None else row.low
    high = most if row.high is None else row.high
    kinks = [(-1, *kink) for kink in row.under] + [(1, *kink) for kink in row.over]
    if hard_penalty is None:
        model.linear(total, low, high)
        least, most = max(least, low), min(most, high)
    else:
        kinks += [(-1, low, hard_penalty), (1, high, hard_penalty)]
    for sign, point, weight in kinks:
        smallest, largest = sorted((sign * (least - point), sign * (most - point)))
        miss = total.times(sign)
        miss.constant -= sign * point
        if smallest == largest:
            model.objective.constant += weight * max(largest, 0)
        elif largest > 0 and weight:
            paid = model.new_variable(max(smallest, 0), largest)
            model.linear(miss.add(paid, -1), high=0)
            model.objective.add(paid, weight)
