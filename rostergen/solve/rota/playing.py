"""Plays days of a rota's line through the generated code."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.errors import InputError
from rostergen.solve.limits import DEAREST, penalties
from rostergen.solve.problem import FORBIDDEN, Ints
from rostergen.solve.rota.problem import LineRules, Part, WeeklyWindow

Longs = NDArray[np.int64]

_VERDICT = np.dtype(
    [("cost", np.int64), ("broken", np.int32), ("fault", np.int32), ("rule", np.int32)], align=True
)


class Played(NamedTuple):
    """Each array has one entry for each day that was played."""

    states: Ints
    costs: Longs  # FORBIDDEN where a hard rule is broken
    gains: Longs  # by measure, without the marks


class Judged(NamedTuple):
    cost: int  # of one turn, or FORBIDDEN
    breaches: list[int]  # the days on which a tracker finds a hard rule broken


class Player:
    """The parts in `off` are switched off, and their measures stay at zero."""

    def __init__(self, rules: LineRules, off: Collection[Part] = ()) -> None:
        self.rules, self._is_whole = rules, not off
        self._facts = rules.facts.copy()
        self.idle = [measure for part in off for measure in part.measures]
        for part in off:
            self._facts[:, :, part.facts] = 0

    def from_each(self, kind: int, states: Ints) -> Played:
        """Plays every option from every state, the options of one state together."""
        options = self._facts.shape[1]
        after = np.repeat(states, options, axis=0)
        rows = np.tile(np.arange(options) + kind * options, len(states)).tolist()
        played = self._play(rows, after, chained=False)
        for run in self.rules.runs:
            np.minimum(after[:, run.word], run.most, out=after[:, run.word])
        return played

    def turn(self, options: Sequence[int]) -> Played:
        """Plays a line until its state has settled, and returns the last turn."""
        week, count = self.rules.week, self._facts.shape[1]
        rows = [week[day % 7] * count + option for day, option in enumerate(options)]
        states = np.zeros((len(rows), self.rules.words), np.int32)
        for _ in range(self.rules.settling + 1):
            states[0] = first = states[-1].copy()
            played = self._play(rows, states, chained=True)
            if (states[-1] == first).all():
                break
        return played

    def _play(self, rows: list[int], states: Ints, chained: bool) -> Played:
        """Changes each state in place. If `chained`, a day starts where the last one ended."""
        rules, ffi, step = self.rules, self.rules.module.ffi, self.rules.module.lib.rg_step
        adds = np.zeros((len(rows), rules.counters), np.int32)
        verdicts = np.zeros(len(rows), _VERDICT)
        facts, tables, words, added = (
            ffi.from_buffer("int32_t[]", array)
            for array in (self._facts, rules.tables, states, adds)
        )
        judged, width = ffi.from_buffer("RgVerdict[]", verdicts), self._facts.shape[2]
        sums = [word for each in rules.rolling for word in each.words]
        for at, row in enumerate(rows):
            state = words + at * rules.words
            if chained and at:
                ffi.memmove(state, state - rules.words, 4 * rules.words)
            if chained and sums:
                states[at, sums] = 0
            step(facts + row * width, tables, state, added + at * rules.counters, judged + at)
        amounts = states[:, [each.words[-1] for each in rules.rolling]]
        ended = states[:, [run.word for run in rules.runs]] == 0
        gains = np.concatenate([adds, amounts, ended], axis=1, dtype=np.int64)
        gains[:, self.idle], states[:, sums] = 0, 0
        failed = (verdicts["fault"] > 0) | (verdicts["cost"] >= DEAREST)
        faults = verdicts[(verdicts["fault"] > 0) & (verdicts["broken"] == 0)]
        # Without its other rules, or before it has settled, a line may reach a fault in error.
        if len(faults) and self._is_whole and not chained:
            name = rules.rule_names[faults[0]["rule"]]
            raise InputError(f"rule `{name}` cannot be worked out: it overflows or divides by zero")
        costs = np.where(failed | (verdicts["broken"] > 0), FORBIDDEN, verdicts["cost"])
        return Played(states, costs, gains)


def judge(rules: LineRules, line: Sequence[int]) -> Judged:
    """The exact cost of one turn of a line of choices."""
    options = rules.option_of_choice[list(line)]
    played = Player(rules).turn(options.tolist())
    marks = rules.marks[np.arange(len(line)) % 7, options]
    gains = np.concatenate([played.gains, marks], axis=1)
    costs = played.costs.tolist()
    for window in rules.windows:
        costs += penalties(window.limit, window_sums(gains, window), rules.tables).tolist()
    for total in rules.totals:
        value = gains[:, total.measure].sum(keepdims=True)
        costs += penalties(total.limit, value, rules.tables).tolist()
    return Judged(min(sum(costs), FORBIDDEN), np.flatnonzero(played.costs >= FORBIDDEN).tolist())


def window_sums(gains: Longs, window: WeeklyWindow) -> Longs:
    """The window's value in each week of a line. A window may go round more than once."""
    amounts = gains[:, window.measure]
    before = np.concatenate([[0], amounts, amounts]).cumsum()
    turns, rest = divmod(window.length, len(amounts))
    firsts = np.arange(window.first, len(amounts), 7)
    return np.asarray(turns * before[len(amounts)] + before[firsts + rest] - before[firsts])
