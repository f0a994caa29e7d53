"""Literals and sums over a CP-SAT model, with constants worked out at once.

A literal is a CP-SAT literal, or 0 or 1 where the answer is known, as it is in history. A model
whose every choice is a constant therefore scores a roster without any search.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

Literal = Any


class Sum(NamedTuple):
    """A linear expression, and the least and the most that it can be."""

    expression: Any
    least: int
    most: int


def known(literal: Literal) -> bool:
    return isinstance(literal, int)


def no(literal: Literal) -> Literal:
    return 1 - literal if known(literal) else ~literal


def weighted(terms: Iterable[tuple[int, Literal]], constant: int = 0) -> Sum:
    weights, literals = [], []
    for weight, literal in terms:
        if known(literal):
            constant += weight * literal
        else:
            weights.append(weight)
            literals.append(literal)
    if not literals:
        return Sum(constant, constant, constant)
    return Sum(
        cp_model.LinearExpr.weighted_sum(literals, weights) + constant,
        constant + sum(weight for weight in weights if weight < 0),
        constant + sum(weight for weight in weights if weight > 0),
    )


def count(literals: Iterable[Literal]) -> Sum:
    return weighted((1, literal) for literal in literals)


class Logic:
    def __init__(self) -> None:
        self.cp = cp_model.CpModel()
        self._conjunctions: dict[frozenset[int], Literal] = {}

    def new(self) -> Literal:
        return self.cp.new_bool_var("")

    def all_of(self, literals: Iterable[Literal]) -> Literal:
        open_ = undecided(literals)
        if open_ is None:
            return 0
        if len(open_) < 2:
            return open_[0] if open_ else 1
        key = frozenset(literal.index for literal in open_)
        if key not in self._conjunctions:
            self._conjunctions[key] = every = self.new()
            self.cp.add_bool_and(open_).only_enforce_if(every)
            self.cp.add_bool_or([every, *map(no, open_)])
        return self._conjunctions[key]

    def any_of(self, literals: Iterable[Literal]) -> Literal:
        return no(self.all_of(map(no, literals)))

    def one_of(self, literals: Iterable[Literal]) -> Literal:
        """As `any_of`, for literals of which at most one holds. An equation relaxes better."""
        literals = [literal for literal in literals if not known(literal) or literal]
        if len(literals) < 2 or any(map(known, literals)):
            return self.any_of(literals)
        key = frozenset(no(literal).index for literal in literals)
        if key not in self._conjunctions:
            self._conjunctions[key] = none = self.new()
            self.cp.add_exactly_one([none, *literals])
        return no(self._conjunctions[key])

    def only_if(self, condition: Literal, value: Sum) -> Sum:
        """The value where the condition holds, and otherwise 0."""
        if known(condition):
            return value if condition else Sum(0, 0, 0)
        least, most = min(value.least, 0), max(value.most, 0)
        result = self.cp.new_int_var(least, most, "")
        self.cp.add(result == value.expression).only_enforce_if(condition)
        self.cp.add(result == 0).only_enforce_if(no(condition))
        return Sum(result, least, most)


def undecided(literals: Iterable[Literal]) -> list[Literal] | None:
    """The literals of a conjunction that are not constants, or None if it cannot hold."""
    open_ = []
    for literal in literals:
        if not known(literal):
            open_.append(literal)
        elif not literal:
            return None
    return open_
