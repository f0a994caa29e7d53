"""The values of expressions over columns and constants."""

from collections.abc import Mapping
from fractions import Fraction

from rostergen.data.ward import Person, Ward
from rostergen.errors import InternalError
from rostergen.lang.evaluate import evaluate
from rostergen.lang.expr import Column, Const, Expr, HasSkill, Value


def columns_on(person: Person, day: int) -> Mapping[str, Value]:
    """The staff columns in force on a day."""
    for first, columns in reversed(person.contracts):
        if first <= day:
            return columns
    return person.contracts[0][1]


def column_value(ward: Ward, expr: Expr, person: Person | None, day: int) -> Value:
    if isinstance(expr, Const):
        return expr.value

    def leaf(node: Expr) -> Value:
        match node:
            case Column("period", "days"):
                return ward.period_days
            case Column("period", "weeks"):
                return Fraction(ward.period_days, 7)
            case Column("period", name):
                return ward.period.get(name)
            case Column("staff", "name") if person:
                return person.name
            case Column("staff", "contract") if person:
                # Text even when blank, so that `staff.contract != "night"` holds without one.
                return columns_on(person, day).get("contract") or ""
            case Column("staff", name) if person:
                return columns_on(person, day).get(name)
            case HasSkill(skill, level) if person:
                return person.holds(skill, level)
        raise InternalError(f"{node} cannot be worked out from the tables alone")

    return evaluate(expr, leaf)
