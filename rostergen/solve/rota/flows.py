"""A rota's line as an integer flow of one unit for each week, with no variable for a week."""

import random
from collections import defaultdict
from collections.abc import Iterable, Sequence

from rostergen.solve.cp_sat.limits import add_limit
from rostergen.solve.cp_sat.model import TRUE, SatModel, Sum
from rostergen.solve.limits import HARD, LINEAR, Side, sides
from rostergen.solve.rota.network import Arc, Network
from rostergen.solve.rota.problem import Limit, RotaLine, WeeklyWindow
from rostergen.solve.rota.tours import euler_tours, reordered

Nodes = frozenset[tuple[int, int]]  # each a day of the week and a node


class FlowLine:
    """The flow of one line through its network.

    It is a relaxation for two reasons: the flow may fall into several tours, and of `windows`,
    which the network does not judge, it limits only the sum over all weeks.
    """

    def __init__(
        self, model: SatModel, line: RotaLine, network: Network, windows: Sequence[WeeklyWindow]
    ) -> None:
        self._model, self._line, self._windows = model, line, windows
        self._arcs = [{arc: model.new_variable(0, line.weeks) for arc in d} for d in network.days]
        self._cut: set[Nodes] = set()
        choices = range(len(line.rules.option_of_choice))
        self._counts = [[model.new_variable(0, line.weeks) for _ in choices] for _ in range(7)]
        for day in range(7):
            conserve(model, self._arcs[day - 1], self._arcs[day])
            link(model, line, self._arcs[day], self._counts[day])
            model.linear(_sum(self._counts[day]), line.weeks, line.weeks)
            for arc, flow in self._arcs[day].items():
                if arc.cost:
                    model.objective.add(flow, arc.cost)
        for total in line.rules.totals:
            if total.measure in network.measures:
                add_limit(
                    model, self._gained(total.measure, 0, 7), total.limit, line.rules.tables, TRUE
                )
        for window in windows:
            summed = self._gained(window.measure, window.first, window.length)
            add_limit(
                model, summed, _for_the_sum(window.limit, line.weeks), line.rules.tables, TRUE
            )

    def count(self, day: int, choice: int) -> int:
        """The variable for how many weeks of the line have this choice on that day of the week."""
        return self._counts[day % 7][choice]

    def tours(self, values: Sequence[int]) -> list[list[Arc]]:
        flow = [[(arc, values[x]) for arc, x in day.items() if values[x]] for day in self._arcs]
        return euler_tours(flow)

    def choices(
        self, tour: list[Arc], values: Sequence[int], chance: random.Random
    ) -> tuple[list[int], float]:
        """The line of a tour that holds the whole flow, and the work that it took."""
        rules, work = self._line.rules, 0.0
        if self._windows:
            tour, work = reordered(tour, self._windows, rules.tables, chance)
        waiting: dict[tuple[int, int], list[int]] = defaultdict(list)
        for day, counts in enumerate(self._counts):
            for choice, option in enumerate(rules.option_of_choice.tolist()):
                waiting[day, option] += [choice] * values[counts[choice]]
        return [waiting[day % 7, arc.option].pop() for day, arc in enumerate(tour)], work

    def cut_off(self, tour: list[Arc]) -> None:
        """Forbids this tour as one part of a disconnected flow.

        A single closed walk either leaves the tour's nodes, avoids them, or stays within them.
        """
        nodes = frozenset((day % 7, arc.source) for day, arc in enumerate(tour))
        if nodes in self._cut:
            return
        self._cut.add(nodes)
        model, weeks, inside, leaving = self._model, self._line.weeks, Sum(), Sum()
        for day, arcs in enumerate(self._arcs):
            for arc, flow in arcs.items():
                if (day, arc.source) in nodes:
                    if ((day + 1) % 7, arc.target) not in nodes:
                        leaving.add(flow)
                    if day == 0:
                        inside.add(flow)
        leaves, stays = model.new_variable(), model.new_variable()
        model.linear(leaving.add(leaves, -1), low=0)
        model.linear(inside.times(1).add(stays, -weeks), low=0)
        model.linear(inside.add(stays, -weeks).add(leaves, -weeks), high=0)

    def _gained(self, measure: int, first: int, days: int) -> Sum:
        """The measure over so many days from `first`, summed over all the weeks."""
        total = Sum()
        for day, arcs in enumerate(self._arcs):
            times = len(range((day - first) % 7, days, 7))
            for arc, flow in arcs.items():
                if times and arc.gains[measure]:
                    total.add(flow, times * arc.gains[measure])
        return total


def conserve(model: SatModel, before: dict[Arc, int], after: dict[Arc, int]) -> None:
    """Adds flow conservation at the nodes between two days."""
    balances: dict[int, Sum] = defaultdict(Sum)
    for arc, flow in before.items():
        balances[arc.target].add(flow)
    for arc, flow in after.items():
        balances[arc.source].add(flow, -1)
    for balance in balances.values():
        model.linear(balance, 0, 0)


def link(model: SatModel, line: RotaLine, arcs: dict[Arc, int], choices: Sequence[int]) -> None:
    """Makes the flow on a day's arcs of each option equal the count of that option's choices."""
    balances: dict[int, Sum] = defaultdict(Sum)
    for arc, flow in arcs.items():
        balances[arc.option].add(flow)
    for option, made in zip(line.rules.option_of_choice.tolist(), choices, strict=True):
        balances[option].add(made, -1)
    for balance in balances.values():
        model.linear(balance, 0, 0)


def _sum(variables: Iterable[int]) -> Sum:
    total = Sum()
    for variable in variables:
        total.add(variable)
    return total


def _for_the_sum(limit: Limit, weeks: int) -> Limit:
    """A limit on the sum of a window's values in all weeks, which costs no more than they do."""
    under, over = (
        side._replace(bound=side.bound * weeks)
        if side.shape == HARD or (side.shape == LINEAR and side.cap < 0)
        else Side()
        for side in sides(limit)
    )
    return (*under, *over)
