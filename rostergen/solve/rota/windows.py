"""Takes the sums of weekly and rolling totals into a network's states, where they fit."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import NamedTuple, cast

import numpy as np

from rostergen.solve.limits import HARD, OFF, penalties, sides
from rostergen.solve.problem import FORBIDDEN, Ints
from rostergen.solve.rota.network import Arc, Network, Step
from rostergen.solve.rota.problem import Limit, LineRules, WeeklyWindow

Sums = tuple[int | None, ...]  # of the open windows, oldest first; None began before the search
Node = tuple[int, Sums]


class _Open(NamedTuple):
    """A window on one of its days. The sums below include that day's amount."""

    closes: bool
    limit: Limit
    least: int  # a sum outside these two must break a hard limit
    most: int
    enough: int  # from this sum on, the minimum is met
    harmless: int  # the sums from `enough` up to this one cannot pass the maximum, and are merged
    ceiling: int  # if there is no maximum, all sums from this one on are merged


@dataclass(frozen=True)
class _Tuning:
    most_moves: int = 100_000  # that one measure's windows may take to enumerate
    moves_a_week: int = 3_000  # a short line gets fewer, since it is quick to solve day by day
    most_arcs: int = 12_000  # of the network that results; a larger one slows the flow's search
    arcs_a_week: int = 250


_TUNING = _Tuning()


def with_windows(
    network: Network, rules: LineRules, weeks: int
) -> tuple[Network, list[WeeklyWindow]]:
    """The network that judges the windows on its measures itself, and those that it cannot.

    The shortest windows go first.
    """
    by_measure: dict[int, list[WeeklyWindow]] = defaultdict(list)
    for window in sorted(rules.windows, key=lambda window: window.length):
        if window.measure in network.measures:
            by_measure[window.measure].append(window)
    left, most = list[WeeklyWindow](), min(_TUNING.most_moves, _TUNING.moves_a_week * weeks)
    most_arcs = min(_TUNING.most_arcs, _TUNING.arcs_a_week * weeks)
    for measure, windows in by_measure.items():
        larger = _Product(network, windows, rules.tables).network(
            network.measures - {measure}, most
        )
        if larger and larger.size <= max(most_arcs, network.size):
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
        self._open: list[list[_Open]] = []  # by day of the week, the oldest first
        for day in range(7):
            ages = [(age, w) for w in windows for age in range((day - w.first) % 7, w.length, 7)]
            self._open.append([self._opened(w, day, age) for age, w in sorted(ages, reverse=True)])
        self._after = cache(self._sums_after)
        self._penalty = cache(
            lambda limit, value: int(penalties(limit, np.array([value]), tables)[0])
        )

    def network(self, measures: Collection[int], most_moves: int) -> Network | None:
        moves: list[dict[Node, list[tuple[Step, Node]]]] = [{} for _ in range(7)]
        unknown = tuple(None for window in self._open[-1] if not window.closes)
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
                if (count := count + len(own) * (1 + len(sums) // 4)) > most_moves:
                    return None
            targets = dict.fromkeys(to for node in reached for _, to in moves[day][node])
            day = (day + 1) % 7
            reached = [node for node in targets if node not in moves[day]]
        return Network.of(moves, measures)

    def _sums_after(self, day: int, sums: Sums, gain: int) -> tuple[int, Sums]:
        """The cost of the windows that close, and the sums of the others."""
        cost, after = 0, list[int | None]()
        for window, before in zip_longest(self._open[day], sums, fillvalue=0):
            closes, limit, least, most, enough, harmless, ceiling = cast(_Open, window)
            if before is None:
                after += [None] * (not closes)
            elif not least <= (value := before + gain) <= most:
                return FORBIDDEN, ()
            elif closes:
                cost += self._penalty(limit, value)
            else:
                after.append(value if value < enough else min(max(value, harmless), ceiling))
        return cost, tuple(after)

    def _opened(self, window: WeeklyWindow, day: int, age: int) -> _Open:
        under, over = sides(window.limit)
        left = window.length - 1 - age
        weeks, days = divmod(left, 7)
        room = weeks * sum(self._most) + sum(self._most[(day + n) % 7] for n in range(1, days + 1))
        enough = 0 if under.shape == OFF else max(under.bound, 0)
        return _Open(
            closes=not left,
            limit=window.limit,
            least=under.bound - room if under.shape == HARD else 0,
            most=over.bound if over.shape == HARD else FORBIDDEN,
            enough=enough,
            harmless=enough if over.shape == OFF else over.bound - room,
            ceiling=enough if over.shape == OFF else FORBIDDEN,
        )
