"""The branching decisions of a node: what is still allowed there, and who is identical."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.native.engine import Engine, Masks
from rostergen.solve.native.master import Columns, RestrictedMaster
from rostergen.solve.problem import Ints, Lines


@dataclass(frozen=True, eq=False)
class BranchingDecisions:
    """People of one kind with the same mask form a class; its first person stands for them all."""

    kinds: Ints  # per person: the first person with the same rules, costs and skills
    masks: Masks
    low: NDArray[np.int64]
    high: NDArray[np.int64]

    @classmethod
    def root(cls, engine: Engine) -> "BranchingDecisions":
        keys = [
            (
                w.contract,
                w.profile,
                w.tallies,
                w.state.tobytes(),
                sha256(w.costs.data).digest(),
                w.fee,
                w.optional,
            )
            for w in engine.problem.employees
        ]
        return cls(_firsts(keys), engine.masks, engine.rows.low, engine.rows.high)

    @cached_property
    def leaders(self) -> Ints:
        """The first person of each person's class."""
        if (self.kinds == np.arange(len(self.kinds))).all():
            return self.kinds
        pairs = zip(self.kinds.tolist(), self.masks, strict=True)
        return _firsts([(kind, mask.tobytes()) for kind, mask in pairs])

    @cached_property
    def counts(self) -> NDArray[np.intp]:
        return np.bincount(self.leaders, minlength=len(self.leaders))

    def alone(self) -> "BranchingDecisions":
        """Returns the same decisions, with everyone in a class of their own."""
        return replace(self, kinds=np.arange(len(self.kinds), dtype=np.int32))

    def share_out(self, columns: Columns, finer: "BranchingDecisions") -> Columns:
        """Gives each class's columns to the leaders of all the classes that it has split into."""
        heirs = np.flatnonzero(finer.counts)
        heir, column = np.nonzero(self.leaders[heirs, None] == columns.members)
        return columns.where(column)._replace(members=heirs[heir].astype(np.int32))

    def pool(self, columns: Columns) -> Columns:
        """Gives each person's columns to the leader of their class."""
        return columns._replace(members=self.leaders[columns.members])

    def round_off(self, columns: Columns) -> Lines:
        """Gives each person in turn the column of their class that has the most weight left."""
        left, chosen = columns.weights.copy(), []
        for leader in self.leaders.tolist():
            own = np.flatnonzero(columns.members == leader)
            chosen.append(own[left[own].argmax()])
            left[chosen[-1]] -= 1
        return columns.lines[chosen]

    def impose(self, master: RestrictedMaster) -> None:
        for person, count in enumerate(self.counts.tolist()):
            master.set_member(person, count, self.masks[person])
        for row in np.flatnonzero((self.low != master.low) | (self.high != master.high)).tolist():
            master.set_row(row, self.low[row], self.high[row])


def _firsts(keys: Sequence[Hashable]) -> Ints:
    first: dict[Hashable, int] = {}
    return np.array([first.setdefault(key, i) for i, key in enumerate(keys)], np.int32)
