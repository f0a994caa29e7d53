"""Finds the states that a line can be in, by playing the generated code from each in turn."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from rostergen.solve.problem import FORBIDDEN
from rostergen.solve.rota.network import Network, Step
from rostergen.solve.rota.playing import Player
from rostergen.solve.rota.problem import LineRules, Part


@dataclass(frozen=True)
class _Tuning:
    most_states: int = 2_500  # a network may have so many states on one day of the week
    most_moves: int = 60_000  # this limits one day's states times the options


_TUNING = _Tuning()


def largest_network(rules: LineRules) -> tuple[Network, list[Part]]:
    """The network of as many parts as fit into one, and the parts that had to be left out."""
    off: list[Part] = []
    while True:
        explorer = _Explorer(rules, off)
        if network := explorer.network():
            return network, off
        off.append(explorer.busiest())


def network_without(rules: LineRules, off: Collection[Part]) -> Network | None:
    """Returns None if the other parts need too many states."""
    return _Explorer(rules, off).network()


class _Explorer:
    def __init__(self, rules: LineRules, off: Collection[Part]) -> None:
        self._rules, self._player = rules, Player(rules, off)
        self._on = [part for part in rules.parts if part not in off]
        self._numbers = {bytes(4 * rules.words): 0}
        self._states = list(self._numbers)
        self._moves: dict[tuple[int, int], list[tuple[Step, int]]] = {}  # by kind and state
        options = rules.facts.shape[1]
        self._most = max(min(_TUNING.most_states, _TUNING.most_moves // options), 1)

    def network(self) -> Network | None:
        rules, reached = self._rules, {0}
        for kind in rules.lead:
            if len(reached := self._following(kind, reached)) > self._most:
                return None
        seen, day = [set[int]() for _ in range(7)], 0
        while reached := reached - seen[day]:
            seen[day] |= reached
            if len(seen[day]) > self._most:
                return None
            reached, day = self._following(rules.week[day], reached), (day + 1) % 7
        marks = [list(map(tuple, day)) for day in rules.marks.tolist()]
        moves = [
            {
                state: [
                    ((option, cost, gains + marks[day][option]), target)
                    for (option, cost, gains), target in self._moves[kind, state]
                ]
                for state in sorted(seen[day])
            }
            for day, kind in enumerate(rules.week)
        ]
        limited = {each.measure for each in rules.windows} | {each.measure for each in rules.totals}
        return Network.of(moves, limited.difference(self._player.idle))

    def busiest(self) -> Part:
        """The part whose words take the most values."""
        states = np.frombuffer(b"".join(self._states), np.int32).reshape(len(self._states), -1)
        keeping = (part for part in self._on if part.words)
        return max(keeping, key=lambda part: len(np.unique(states[:, part.words], axis=0)))

    def _following(self, kind: int, states: set[int]) -> set[int]:
        if new := sorted(state for state in states if (kind, state) not in self._moves):
            self._play(kind, new)
        return {target for state in states for _, target in self._moves[kind, state]}

    def _play(self, kind: int, new: list[int]) -> None:
        words = np.frombuffer(b"".join(self._states[state] for state in new), np.int32)
        after, costs, gains = self._player.from_each(kind, words.reshape(len(new), -1))
        self._moves |= {(kind, state): [] for state in new}
        legal, options = np.flatnonzero(costs < FORBIDDEN), len(costs) // len(new)
        found = zip(legal.tolist(), costs[legal].tolist(), gains[legal].tolist(), strict=True)
        for move, cost, gained in found:
            key = after[move].tobytes()
            if (target := self._numbers.setdefault(key, len(self._states))) == len(self._states):
                self._states.append(key)
            step = move % options, cost, tuple(gained)
            self._moves[kind, new[move // options]].append((step, target))
