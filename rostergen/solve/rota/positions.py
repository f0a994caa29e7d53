"""A rota's line day by day, for what a flow cannot express: unequal weeks, and long windows."""

import math
from collections.abc import Sequence

from rostergen.solve.cp_sat.limits import add_limit
from rostergen.solve.cp_sat.model import TRUE, SatModel, Sum
from rostergen.solve.rota.flows import conserve, link
from rostergen.solve.rota.network import Network
from rostergen.solve.rota.problem import RotaLine


class PositionLine:
    """One unit flows round each network, and every day of the line has its own copy of the arcs.

    This is a relaxation if some part of the rules is in none of the networks.
    """

    def __init__(self, model: SatModel, line: RotaLine, networks: Sequence[Network]) -> None:
        self._model, self._line, self._length = model, line, 7 * line.weeks
        choices = range(len(line.rules.option_of_choice))
        self._made = [[model.new_variable() for _ in choices] for _ in range(self._length)]
        self._counts: dict[tuple[int, int], int] = {}
        for day in self._made:
            model.exactly_one(day)
        judged: set[int] = set()
        for network in networks:
            self._add_network(network, network.measures - judged)
            judged |= network.measures

    def made(self, day: int, choice: int) -> int:
        return self._made[day % self._length][choice]

    def count(self, day: int, choice: int) -> int:
        """The variable for how many weeks of the line have this choice on that day of the week."""
        if (key := (day % 7, choice)) not in self._counts:
            total = Sum()
            for made in self._made[day % 7 :: 7]:
                total.add(made[choice])
            self._counts[key] = self._model.new_variable(0, self._line.weeks)
            self._model.linear(total.add(self._counts[key], -1), 0, 0)
        return self._counts[key]

    def choices(self, values: Sequence[int]) -> list[int]:
        return [next(c for c, made in enumerate(day) if values[made]) for day in self._made]

    def forbid(self, line: Sequence[int], last: int, days: int) -> None:
        """Rules out, in every week, the line's `days` days up to the day `last`."""
        span = range(last + 1 - min(days, self._length), last + 1)
        for later in range(0, self._length, 7):
            self._model.clause([~self.made(day + later, line[day]) for day in span])

    def _add_network(self, network: Network, measures: frozenset[int]) -> None:
        model, rules = self._model, self._line.rules
        days = [
            {arc: model.new_variable() for arc in network.days[day % 7]}
            for day in range(self._length)
        ]
        for day, arcs in enumerate(days):
            conserve(model, days[day - 1], arcs)
            link(model, self._line, arcs, self._made[day])
            for arc, taken in arcs.items():
                if arc.cost:
                    model.objective.add(taken, arc.cost)
        for measure in sorted(measures):
            amounts = [self._amount({x: a.gains[measure] for a, x in day.items()}) for day in days]
            spans = [(0, self._length, t.limit) for t in rules.totals if t.measure == measure]
            spans += [
                (first, window.length, window.limit)
                for window in rules.windows
                if window.measure == measure
                for first in range(window.first, self._length, 7)
            ]
            for first, length, limit in spans:
                total = Sum()
                for day in range(first, first + length):
                    total.add(*amounts[day % self._length])
                add_limit(model, total, limit, rules.tables, TRUE)

    def _amount(self, gains: dict[int, int]) -> tuple[int, int]:
        """A variable and a factor whose product is the gain of the arc that is taken."""
        values = sorted(set(gains.values()) | {0})
        if len(values) == 1:
            return TRUE, 0
        unit, total = math.gcd(*values), Sum()
        for taken, gain in gains.items():
            if gain:
                total.add(taken, gain // unit)
        amount = self._model.new_variable(values[0] // unit, values[-1] // unit)
        self._model.linear(total.add(amount, -1), 0, 0)
        return amount, unit
