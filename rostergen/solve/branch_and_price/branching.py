"""Ways to split a node: on a row's sum, or on who works a set of choices on a day, or a task."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.master.branching_decisions import BranchingDecisions
from rostergen.solve.native.engine import Engine
from rostergen.solve.native.master import Columns, Floats

Key = tuple[str | int, ...]  # something that splits have in common


@dataclass(frozen=True)
class BranchingParameters:
    candidates: int = 100  # the most splits of each kind that are scored
    prior_gain: float = 0.1  # the share of its gap that a split is taken to close, before any has
    repetition: float = 0.5  # the factor for each better split on the same person or day
    work_or_rest: float = 1.5  # the factor on the score of a split on whether someone works at all


PARAMETERS = BranchingParameters()


@dataclass(frozen=True)
class OnRow:
    row: int
    value: float

    @property
    def keys(self) -> tuple[Key, ...]:
        return ("rows",), ("row", self.row)

    def children(
        self, decisions: BranchingDecisions
    ) -> tuple[BranchingDecisions, BranchingDecisions]:
        high, low = decisions.high.copy(), decisions.low.copy()
        high[self.row] = math.floor(self.value)
        low[self.row] = high[self.row] + 1
        return replace(decisions, high=high), replace(decisions, low=low)


@dataclass(frozen=True)
class OnPeople:
    """Of a class, either fewer than k make one of the choices or at least k do.

    The people of a class are interchangeable, so naming the last or the first of them loses no
    roster, and no two children hold the same rosters under other names.
    """

    leader: int
    place: int
    set_number: int
    choices: NDArray[np.bool_]
    value: float

    @property
    def keys(self) -> tuple[Key, ...]:
        return ("person", self.leader), ("place", self.place), ("set", self.set_number)

    def children(
        self, decisions: BranchingDecisions
    ) -> tuple[BranchingDecisions, BranchingDecisions]:
        people = np.flatnonzero(decisions.leaders == self.leader)
        k = min(max(math.ceil(self.value), 1), len(people))
        fewer, enough = decisions.masks.copy(), decisions.masks.copy()
        fewer[people[k - 1 :], self.place] &= ~self.choices
        enough[people[:k], self.place] &= self.choices
        return replace(decisions, masks=fewer), replace(decisions, masks=enough)


Branch = OnRow | OnPeople


class Brancher:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        sets = engine.problem.choice_sets
        # Single choices are numbered after these sets, and need no matrix.
        self._sets = sets[(sets.sum(axis=1) > 1) & ((~sets).sum(axis=1) > 1)]
        self._gains: dict[Key, list[float]] = defaultdict(lambda: [0.0, 0])

    def candidates(
        self, decisions: BranchingDecisions, columns: Columns, least: float
    ) -> list[Branch]:
        """Returns the best splits whose value is further than `least` from a whole number."""
        used = columns.where(columns.weights > 1e-9)
        column, row, coefficient = self._engine.entries(used.members, used.lines)
        sums = np.bincount(row, used.weights[column] * coefficient, len(decisions.low))
        inside = (sums > decisions.low) & (sums < decisions.high)
        found: list[Branch] = [OnRow(r, sums[r]) for r in _most_fractional(sums * inside, least)]
        totals = self._totals(used)
        places = _most_fractional(totals.ravel(), least)
        return found + [self._on_people(totals, flat) for flat in places]

    def _by_set(self, by_choice: NDArray[Any]) -> Floats:
        of_sets = np.einsum("pdc,sc->pds", by_choice, self._sets.astype(float))
        return np.concatenate([of_sets, by_choice], axis=2)

    def _totals(self, used: Columns) -> Floats:
        totals = np.zeros(self._engine.masks.shape)
        cells = used.members[:, None], np.arange(used.lines.shape[1]), used.lines
        np.add.at(totals, cells, used.weights[:, None])
        return self._by_set(totals)

    def _on_people(self, totals: Floats, flat: int) -> OnPeople:
        cell, number = divmod(flat, totals.shape[2])
        single = np.arange(self._engine.problem.choices) == number - len(self._sets)
        choices = self._sets[number] if number < len(self._sets) else single
        leader, place = divmod(cell, totals.shape[1])
        return OnPeople(leader, place, number, choices, float(totals.flat[flat]))

    def any_split(self, decisions: BranchingDecisions, columns: Columns) -> Branch | None:
        """Returns a split even if every total is whole, or None if everyone has one line left."""
        totals, counts = self._totals(columns).round(), decisions.counts[:, None, None]
        inside = self._by_set(decisions.masks)
        splits = (inside > 0) & (inside < decisions.masks.sum(axis=2, keepdims=True)) & (counts > 0)
        balance = np.where(splits, np.minimum(totals, counts - totals), -1)
        return self._on_people(totals, int(balance.argmax())) if splits.any() else None

    def record(self, branch: Branch, share_of_gap: float) -> None:
        """Notes how much of its parent's gap a child has closed."""
        for key in (("all",), *branch.keys):
            self._gains[key][0] += min(max(share_of_gap, 0), 1)
            self._gains[key][1] += 1

    def ranked(self, candidates: list[Branch], prices: Floats, typical: float) -> list[Branch]:
        """Puts first the even splits of a kind that has raised the bound, and varies them."""
        total, count = self._gains["all",]
        usual = (total + PARAMETERS.prior_gain) / (count + 1)

        def score(branch: Branch) -> float:
            score = abs(branch.value - round(branch.value))
            for key in branch.keys:
                total, count = self._gains.get(key, (0, 0))
                score *= (total / usual + 1) / (count + 1)
            if isinstance(branch, OnRow):
                return float(score * (1 + abs(prices[branch.row]) / typical))
            is_work_or_rest = branch.choices[0] and branch.choices.sum() == 1
            return score * (PARAMETERS.work_or_rest if is_work_or_rest else 1)

        seen: Counter[Key] = Counter()

        def varied(branch: Branch) -> float:
            own = [key for key in branch.keys if key[0] in ("person", "place")]
            seen.update(own)
            return score(branch) * PARAMETERS.repetition ** sum(seen[key] - 1 for key in own)

        return sorted(sorted(candidates, key=score, reverse=True), key=varied, reverse=True)


def _most_fractional(values: NDArray[Any], least: float) -> list[int]:
    distance = np.abs(values - np.round(values))
    found = np.flatnonzero(distance > least)
    return [
        int(i) for i in found[np.argsort(-distance[found], kind="stable")][: PARAMETERS.candidates]
    ]
