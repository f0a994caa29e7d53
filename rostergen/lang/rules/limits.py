"""What every rule has beside its body: a limit, and the cost of missing it."""

from dataclasses import dataclass
from enum import Enum

from rostergen.lang.expr import Expr


class Shape(Enum):
    FLAT = "flat"
    LINEAR = "linear"
    SQUARED = "squared"
    TABLE = "table"


@dataclass(frozen=True)
class Cost:
    """The price of missing a limit. The miss is counted in started `step`s."""

    shape: Shape
    weight: Expr  # multiplies a table too; blank makes the rule hard
    step: int = 1
    cap: Expr | None = None
    table: tuple[Expr, ...] = ()
    whole_steps: bool = False  # a step that is only started is free


@dataclass(frozen=True)
class Limit:
    """Both ends are allowed values, and depend on columns and constants alone."""

    low: Expr | None
    high: Expr | None


@dataclass(frozen=True)
class FairShare:
    by: Expr
    within: Expr | None = None
    total: Expr | None = None  # what is shared, if not what the demand table asks for
