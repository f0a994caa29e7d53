"""Takes the sums of weekly and rolling totals into a network's states, where they fit."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from rostergen.solve.limits import HARD, OFF, penalties, sides
from rostergen.solve.problem import FORBIDDEN, Ints
from rostergen.solve.rota.network import Arc, Network, Step
from rostergen.solve.rota.problem import LineRules, WeeklyWindow

Sums = tuple[int | None, ...]  # of the open windows, oldest first; None began before the search
Node = tuple[int, Sums]


@dataclass(frozen=True)
class _Tuning:
    most_moves: int = 100_000  # that one measure's windows may take to enumerate
    most_arcs: int = 12_000  # of the network that results; a larger one slows the flow's search


_TUNING = _Tuning()


def with_windows(network: Network, rules: LineRules) -> tuple[Network, list[WeeklyWindow]]:
    """The network that judges the windows on its measures itself, and those that it cannot.

    The shortest windows go first.
    """
    by_measure: dict[int, list[WeeklyWindow]] = defaultdict(list)
    for window in sorted(rules.windows, key=lambda window: window.length):
        if window.measure in network.measures:
            by_measure[window.measure].append(window)
    left: list[WeeklyWindow] = []
    for measure, windows in by_measure.items():
        larger = _Product(network, windows, rules.tables).network(network.measures - {measure})
        if larger and larger.size <= max(_TUNING.most_arcs, network.size):
            network = larger
        else:
            left += windows
    return network, left


class _Product:
    """A network with the open sums of some windows, which are all on one measure."""

    def __init__(self, network: Network, windows: Sequence[WeeklyWindow], tables: Ints) -> None:
        self._measure = windows[0].measure
        self._arcs: list[dict[int, list[Arc]]] = [defaultdict(list) for _ in range(7)]
        for own, arcs in zip(self._arcs, network.days, strict=True):
            for arc in arcs:
                own[arc.source].append(arc)
        self._most = [max((a.gains[self._measure] for a in day), default=0) for day in network.days]
        # For each day of the week, the windows that hold it: how many days ago each opened.
        self._open = [
            sorted(
                ((age, w) for w in windows for age in range((day - w.first) % 7, w.length, 7)),
                reverse=True,
            )
            for day in range(7)
        ]
        self._after = cache(self._sums_after)
        self._penalty = cache(
            lambda limit, value: int(penalties(limit, np.array([value]), tables)[0])
        )

    def network(self, measures: Collection[int]) -> Network | None:
        moves: list[dict[Node, list[tuple[Step, Node]]]] = [{} for _ in range(7)]
        unknown = tuple(None for age, _ in self._open[0] if age)
        reached: list[Node] = [(node, unknown) for node in self._arcs[0]]
        day = count = 0
        while reached:
            for node, sums in reached:
                own = moves[day][node, sums] = []
                for arc in self._arcs[day][node]:
                    cost, after = self._after(day, sums, arc.gains[self._measure])
                    if cost < FORBIDDEN:
                        own.append(((arc.option, arc.cost + cost, arc.gains), (arc.target, after)))
                # Long states take longer to work out.
                if (count := count + len(own) * (1 + len(sums) // 8)) > _TUNING.most_moves:
                    return None
            targets = dict.fromkeys(to for node in reached for _, to in moves[day][node])
            day = (day + 1) % 7
            reached = [node for node in targets if node not in moves[day]]
        return Network.of(moves, measures)

    def _sums_after(self, day: int, sums: Sums, gain: int) -> tuple[int, Sums]:
        """The cost of the windows that close, and the sums of the others."""
        cost, after = 0, list[int | None]()
        opening = (0,) * (len(self._open[day]) - len(sums))
        for (age, window), before in zip(self._open[day], sums + opening, strict=True):
            left = window.length - 1 - age
            if before is None:
                after += [None] * bool(left)
            elif not left:
                cost += self._penalty(window.limit, before + gain)
            elif (kept := self._kept(window, before + gain, day, left)) is None:
                return FORBIDDEN, ()
            else:
                after.append(kept)
        return cost, tuple(after)

    def _kept(self, window: WeeklyWindow, value: int, day: int, left: int) -> int | None:
        """One sum for all that act alike in the `left` days to come, or None if it must fail."""
        under, over = sides(window.limit)
        weeks, days = divmod(left, 7)
        room = weeks * sum(self._most) + sum(self._most[(day + n) % 7] for n in range(1, days + 1))
        if over.shape == HARD and value > over.bound:
            return None
        if under.shape == HARD and value + room < under.bound:
            return None
        if over.shape == OFF:
            return min(value, under.bound)
        is_enough = under.shape == OFF or value >= under.bound
        return max(value, over.bound - room) if is_enough else value
