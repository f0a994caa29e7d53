"""The values of numbers, durations, clock times and weekdays as written."""

import datetime
from fractions import Fraction

from rostergen.lang import capacity
from rostergen.lang.mistakes import Mistake, suggest
from rostergen.lang.syntax import Node

_DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEEKDAYS = {name[:length]: day for length in (3, None) for day, name in enumerate(_DAY_NAMES)}

DAY = 24 * 60
_MOST_DIGITS = 20


def number(node: Node) -> int | Fraction:
    value = _decimal(node.text, node)
    return int(value) if value.denominator == 1 else value


def whole(node: Node, what: str, least: int, most: int) -> int:
    value = number(node)
    if not isinstance(value, int) or not least <= value <= most:
        raise Mistake(node, f"{what} must be a whole number from {least} to {most:,}")
    return value


def duration(node: Node) -> int:
    hours, _, minutes = node.text.removesuffix("min").rpartition("h")
    value = 60 * _decimal(hours or "0", node) + _decimal(minutes or "0", node)
    if value.denominator != 1:
        advice = f"write `{round(value)}min`"
        raise Mistake(node, f"`{node.text}` is not a whole number of minutes", advice)
    return int(in_range(value, node))


def clock(node: Node, latest: int) -> int:
    hours, minutes = map(int, node.text.split(":"))
    if minutes > 59 or 60 * hours + minutes > latest:
        advice = "a shift that ends at an earlier time than it starts runs over midnight"
        if hours >= 24 and latest == DAY:
            advice = "for over 24 hours, write `07:00 to 11:00 next day` or `07:00 for 28h`"
        raise Mistake(node, f"`{node.text}` is not a time of day", advice)
    return 60 * hours + minutes


def on_step(node: Node, latest: int = DAY) -> int:
    """A duration or a clock time that must be a multiple of the workload's step."""
    minutes = clock(node, latest) if node.kind == "CLOCK" else duration(node)
    if minutes % capacity.WORKLOAD_STEP:
        raise Mistake(node, f"this must be a multiple of {capacity.WORKLOAD_STEP} minutes")
    return minutes


def date(node: Node) -> datetime.date:
    try:
        text = "-".join(part.text for part in node.parts)
        return datetime.datetime.strptime(text, "%Y-%m-%d").date()
    except ValueError:
        raise Mistake(node, "this is not a date", "write the year first: `2027-01-04`") from None


def weekday(node: Node) -> int:
    if node.text not in WEEKDAYS:
        advice = suggest(node.text, WEEKDAYS) or "the weekdays are `Mon` to `Sun`"
        raise Mistake(node, "expected a weekday", advice)
    return WEEKDAYS[node.text]


def in_range(value: int | Fraction, at: Node) -> int | Fraction:
    if not -capacity.LARGEST <= value <= capacity.LARGEST:
        raise Mistake(at, f"this is too large: numbers and minutes go up to {capacity.LARGEST:,}")
    if value.denominator > capacity.LARGEST:
        raise Mistake(at, "this has too many decimals: a number can have 9")
    return value


def _decimal(text: str, at: Node) -> int | Fraction:
    if len(text) > _MOST_DIGITS:
        raise Mistake(at, f"this has too many digits: numbers go up to {capacity.LARGEST:,}")
    return in_range(Fraction(text), at)
