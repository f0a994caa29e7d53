"""Shrinks a proven conflict by lifting groups of conditions, then halves of what is left.

Unlike QuickXplain it only ever lifts, so that it holds a proven conflict whenever time runs out.
"""

import contextlib
from collections.abc import Callable, Hashable, Sequence

from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.reasons.conditions import Condition, broken
from rostergen.reasons.feasibility import examine
from rostergen.reasons.solver import Solver

# A question that is hard to settle is put off, since lifting others often makes it easy.
_PATIENCE = (0.2, 0.4, 0.6)


class Shrinking:
    def __init__(self, ward: Ward, conflict: Sequence[Condition], solver: Solver) -> None:
        self.conflict = list(conflict)
        self._ward, self._solver = ward, solver
        self._witnesses: list[frozenset[Condition]] = []  # what each roster found so far breaks
        self._share = 1.0

    @property
    def minimal(self) -> bool:
        """For each condition, some roster keeps all the others."""
        kept = set(self.conflict)
        return kept == {c for w in self._witnesses if len(w & kept) == 1 for c in w & kept}

    def run(self) -> None:
        for self._share in _PATIENCE:
            if self._lift([c for c in self.conflict if c.person is None]):
                self._halve(
                    self._groups(lambda c: c.person)
                )  # the conflict lies within one person's line
            # Whole rules go first, since each one that is lifted makes the later searches quicker.
            for group in reversed(self._groups(lambda c: (c.rule, c.whole, c.maximum))):
                self._lift(group)
            self._halve(self._groups(lambda c: c.day(self._ward)))
            self._halve([[c] for c in self.conflict if c.person is None])
            self._halve(self._groups(lambda c: c.person))
            self._halve([[condition] for condition in self.conflict])
            if self.minimal or self._solver.spent:
                return

    def _groups(self, key: Callable[[Condition], Hashable]) -> list[list[Condition]]:
        groups: dict[Hashable, list[Condition]] = {}
        for condition in self.conflict:
            groups.setdefault(key(condition), []).append(condition)
        groups.pop(None, None)
        return list(groups.values())

    def _halve(self, groups: list[list[Condition]]) -> None:
        """The later half goes first, so that the earliest conflict is the one that stays."""
        middle = len(groups) // 2
        for half in groups[middle:], groups[:middle]:
            lifted = self._solver.spent or self._lift([c for group in half for c in group])
            if not lifted and len(half) > 1:
                self._halve(half)

    def _lift(self, conditions: list[Condition]) -> bool:
        """Drops the conditions if the rest are proven to conflict without them."""
        lifted = set(conditions)
        rest = [condition for condition in self.conflict if condition not in lifted]
        if len(rest) == len(self.conflict):
            return True
        if self._solver.spent or any(witness.isdisjoint(rest) for witness in self._witnesses):
            return False
        found = examine(self._ward, rest, self._solver.part(self._share))
        if found.conflicting:
            self.conflict = rest
        elif found.roster is not None:
            doubtful = [c for c in self.conflict if c in lifted or c.person is None]
            with contextlib.suppress(InputError):  # a lifted rule's attribute may overflow
                self._witnesses.append(frozenset(broken(self._ward, found.roster, doubtful)))
        return found.conflicting
