"""The networks from which a rota's line is modelled, as a flow or day by day."""

from dataclasses import dataclass

from rostergen.solve.cp_sat.model import SatModel
from rostergen.solve.rota.exploring import largest_network, network_without
from rostergen.solve.rota.flows import FlowLine
from rostergen.solve.rota.network import Network
from rostergen.solve.rota.positions import PositionLine
from rostergen.solve.rota.problem import Part, RotaLine
from rostergen.solve.rota.windows import with_windows


@dataclass(frozen=True)
class _Tuning:
    most_arcs: int = 4_000  # of the joint network in all weeks; beyond it each rule has its own
    most_own_arcs: int = 300_000  # of one rule's network in all weeks; beyond it the rule is lazy


_TUNING = _Tuning()


class Formulation:
    def __init__(self, line: RotaLine) -> None:
        self.line = line
        self.lazy: list[Part] = []  # in no network, so that their breaches are cut off one by one
        network, self._apart = largest_network(line.rules)
        self.network, self._windows = with_windows(network, line.rules, line.weeks)

    @property
    def memory(self) -> int:
        """The most days on which the breach of a lazy rule depends."""
        whole = 7 * self.line.weeks
        return max((part.memory or whole for part in self.lazy), default=whole)

    def add_to(self, model: SatModel, by_day: bool) -> FlowLine | PositionLine:
        if self.line.is_uniform and not by_day:
            return FlowLine(model, self.line, self.network, self._windows)
        return PositionLine(model, self.line, self._networks())

    def _networks(self) -> list[Network]:
        rules, weeks = self.line.rules, self.line.weeks
        alone = {
            part: network_without(rules, [other for other in rules.parts if other != part])
            for part in (self._apart if self._is_small() else rules.parts)
        }
        fitting = {p: n for p, n in alone.items() if n and n.size * weeks <= _TUNING.most_own_arcs}
        self.lazy = [part for part in alone if part not in fitting]
        # A rule may need few states only because others keep its runs short.
        if self._is_small() or not set(self.lazy) <= set(self._apart):
            self.lazy = [part for part in self.lazy if part in self._apart]
            return [self.network, *(n for part, n in fitting.items() if part in self._apart)]
        return list(fitting.values()) or [self.network]

    def _is_small(self) -> bool:
        return self.network.size * self.line.weeks <= _TUNING.most_arcs
