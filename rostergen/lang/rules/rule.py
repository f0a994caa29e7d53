"""A checked rule."""

from dataclasses import dataclass

from rostergen.lang.expr import Expr
from rostergen.lang.rules.across import AcrossBody
from rostergen.lang.rules.limits import Cost, FairShare, Limit
from rostergen.lang.rules.line import LineBody

Body = LineBody | AcrossBody


@dataclass(frozen=True)
class Rule:
    """A body gives values and the limit judges them. Bodies that count faults have limit <= 0."""

    name: str
    body: Body
    limit: Limit | FairShare
    under: Cost | None  # None is hard
    over: Cost | None
    applies: Expr | None
    line: int
    text: str  # the rule as written, on one line
    family: str | None = None  # the name of the rule `for each` shift or day that gave this one
