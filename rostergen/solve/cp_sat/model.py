"""A CP-SAT model, written in the text format of its protocol buffer.

Text is several times as quick to build as OR-Tools' own modelling objects, and needs no pandas.
A literal is a variable's index, or `~index` for its negation.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

Literal = int

TRUE: Literal = 0
FALSE: Literal = ~TRUE
UNLIMITED = 2**60


class Sum:
    """A linear expression over variables and literals."""

    def __init__(self, constant: int = 0) -> None:
        self.constant = constant
        self.terms: dict[int, int] = defaultdict(int)

    def add(self, literal: Literal, amount: int = 1) -> "Sum":
        if literal < 0:
            self.constant += amount
            literal, amount = ~literal, -amount
        if literal == TRUE:
            self.constant += amount
        else:
            self.terms[literal] += amount
        return self

    def times(self, factor: int) -> "Sum":
        scaled = Sum(factor * self.constant)
        scaled.terms.update((variable, factor * a) for variable, a in self.terms.items())
        return scaled

    def text(self) -> str:
        return f"vars:{list(self.terms)} coeffs:{list(self.terms.values())}"


class SatModel:
    def __init__(self) -> None:
        self.objective = Sum()
        self.hints: dict[int, int] = {}
        self._ranges = [(1, 1)]  # the first variable is TRUE
        self._constraints: list[str] = []
        self._conjunctions: dict[tuple[Literal, ...], Literal] = {}

    @property
    def size(self) -> int:
        return len(self._ranges) + len(self._constraints)

    def new_variable(self, low: int = 0, high: int = 1) -> int:
        self._ranges.append((low, high))
        return len(self._ranges) - 1

    def range_of(self, total: Sum) -> tuple[int, int]:
        low = high = total.constant
        for variable, amount in total.terms.items():
            least, most = self._ranges[variable]
            low += amount * (least if amount > 0 else most)
            high += amount * (most if amount > 0 else least)
        return low, high

    def clause(self, literals: Sequence[Literal]) -> None:
        if TRUE not in literals:
            kept = [literal for literal in literals if literal != FALSE]
            self._constraints.append(f"bool_or{{literals:{kept}}}")

    def exactly_one(self, literals: Iterable[Literal]) -> None:
        self._constraints.append(f"exactly_one{{literals:{list(literals)}}}")

    def at_most_one(self, literals: Iterable[Literal]) -> None:
        self._constraints.append(f"at_most_one{{literals:{list(literals)}}}")

    def linear(
        self, total: Sum, low: int = -UNLIMITED, high: int = UNLIMITED, only_if: Literal = TRUE
    ) -> None:
        least, most = self.range_of(total)
        if low > most or high < least or low > high:
            self.clause([~only_if])
        elif low > least or high < most:
            domain = [max(low, least) - total.constant, min(high, most) - total.constant]
            condition = "" if only_if == TRUE else f"enforcement_literal:{only_if} "
            self._constraints.append(f"{condition}linear{{{total.text()} domain:{domain}}}")

    def square(self, variable: int) -> int:
        """Returns a variable that equals the square of one that is not negative."""
        low, high = self._ranges[variable]
        square, factor = self.new_variable(low * low, high * high), Sum().add(variable).text()
        target = f"target{{{Sum().add(square).text()}}}"
        self._constraints.append(f"int_prod{{{target} exprs{{{factor}}} exprs{{{factor}}}}}")
        return square

    def conjunction(self, literals: Sequence[Literal]) -> Literal:
        """Returns a literal that is true exactly when all of these are."""
        kept = tuple(literal for literal in literals if literal != TRUE)
        if FALSE in kept or len(kept) < 2:
            return FALSE if FALSE in kept else kept[0] if kept else TRUE
        if kept not in self._conjunctions:
            both = self._conjunctions[kept] = self.new_variable()
            self.clause([both, *(~literal for literal in kept)])
            self._constraints.append(
                f"enforcement_literal:{both} bool_and{{literals:{list(kept)}}}"
            )
        return self._conjunctions[kept]

    def charge(self, literals: Sequence[Literal], cost: int) -> None:
        """Adds the cost to the objective whenever all the literals are true."""
        kept = [literal for literal in literals if literal != TRUE]
        if len(kept) < 2:
            self.objective.add(kept[0] if kept else TRUE, cost)
        elif FALSE not in kept:
            paid = self.new_variable()
            self.clause([paid, *(~literal for literal in kept)])
            self.objective.add(paid, cost)

    def forget_costs(self) -> None:
        """Leaves only the hard rules, so that presolve removes all that the soft ones needed."""
        self.objective = Sum()

    def text(self, most_cost: int) -> str:
        """The objective leaves out its constant, so that large costs stay exact."""
        objective = self.objective.times(1)
        objective.terms[TRUE] = 0  # CP-SAT wants at least one term
        domain = [-UNLIMITED, min(most_cost - objective.constant, UNLIMITED)]
        return "\n".join(
            [
                *(f"variables{{domain:[{low},{high}]}}" for low, high in self._ranges),
                *(f"constraints{{{constraint}}}" for constraint in self._constraints),
                f"objective{{{objective.text()} domain:{domain}}}",
                f"solution_hint{{vars:{list(self.hints)} values:{list(self.hints.values())}}}",
            ]
        )
