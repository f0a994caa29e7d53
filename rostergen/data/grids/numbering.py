"""Which days a grid's header means by bare numbers such as 1 to 30."""

import datetime
import itertools
from collections.abc import Sequence
from typing import NamedTuple

from rostergen.data.cells.dates import Date
from rostergen.data.cells.days import Bare, Horizon
from rostergen.data.cells.months import Month

_LAST_OF_MONTH = 31


class Numbering(NamedTuple):
    days: Sequence[int | None]  # for each heading; None for a date such as 31 April
    from_zero: bool = False
    guessed: bool = False  # another reading would also do


def follow_each_other(numbers: Sequence[int]) -> bool:
    """Whether each number is the day after the one before it, over the end of a month too."""
    pairs = itertools.pairwise(numbers)
    return all(b == a + 1 or (b == 1 and 28 <= a <= _LAST_OF_MONTH) for a, b in pairs)


def number_days(
    headings: Sequence[Bare],
    months: Sequence[Month],
    horizon: Horizon,
    by_month: bool | None,
    past: bool,
    usually_from_zero: bool,
) -> Numbering | None:
    """The reading that the evidence favours, or None if the weekdays contradict every reading.

    `months` are those that the titles name, and `by_month` is the period's own setting. With
    `past` the grid is a history. Without any evidence, `usually_from_zero` decides.
    """
    numbers = [heading.number for heading in headings]

    def agrees(days: Sequence[int | None]) -> bool:
        return all(
            day is None or heading.weekday in (None, (horizon.first_weekday + day) % 7)
            for heading, day in zip(headings, days, strict=True)
        )

    zero = Numbering(numbers, from_zero=True) if agrees(numbers) else None
    ordinal = any(heading.ordinal for heading in headings)
    if min(numbers) <= 0 or (by_month is False and not ordinal):
        return zero
    # A header 1 to 28 may also count the days of a period that starts in the middle of a month.
    counted = [number - 1 for number in numbers]
    from_one = not past and numbers == list(range(1, horizon.days + 1)) and agrees(counted)
    readings = [days for days in _as_dates(numbers, horizon) if agrees(days)]
    if not readings:
        return Numbering(counted) if from_one else zero
    merits = [_merit(days, months, horizon, past) for days in readings]
    named, fit = max(merits)
    best, tied = readings[merits.index((named, fit))], merits.count((named, fit)) > 1
    weekdays = any(heading.weekday is not None for heading in headings)
    if from_one and best != counted and not (by_month or ordinal or (named and not weekdays)):
        return Numbering(counted, guessed=not weekdays)
    if not (named or fit):
        return zero
    wraps = numbers != sorted(numbers) and follow_each_other(numbers)
    could_be_zero = zero and not past and max(numbers) < horizon.days and not wraps
    if by_month or ordinal or (named and fit) or not could_be_zero:
        return Numbering(best, guessed=tied)
    if usually_from_zero or weekdays:
        return Numbering(numbers, from_zero=True, guessed=not weekdays and best != numbers)
    return Numbering(best, guessed=not named)


def _as_dates(numbers: Sequence[int], horizon: Horizon) -> list[list[int | None]]:
    """The numbers as days of the month, starting in each month near the period."""
    start = horizon.start
    if start is None or max(numbers) > _LAST_OF_MONTH:
        return []
    steps = [0, *itertools.accumulate(b < a for a, b in itertools.pairwise(numbers))]
    opening = 12 * start.year + start.month - 1
    return [
        [_day(first + step, number, start) for step, number in zip(steps, numbers, strict=True)]
        for first in range(opening - 12, opening + horizon.days // 28 + 12)
    ]


def _day(months: int, number: int, start: Date) -> int | None:
    try:
        return (Date(months // 12, months % 12 + 1, number) - start).days
    except ValueError:
        return None


def _merit(
    days: Sequence[int | None], months: Sequence[Month], horizon: Horizon, past: bool
) -> tuple[int, int]:
    """How well a reading agrees with the titles, and then with the period."""
    assert horizon.start is not None
    known = [day for day in days if day is not None]
    dates = [horizon.start + datetime.timedelta(day) for day in known]
    named = sum(any(month.holds(date) for month in months) for date in dates)
    if named and len(months) > 1 and months[0].holds(dates[0]):
        named += 1
    if past:
        # The best history is the one whose last day is nearest to the period.
        latest = max((day for day in known if day < 0), default=-_LAST_OF_MONTH - 1)
        return named, max(0, _LAST_OF_MONTH + 1 + latest)
    return named, sum(0 <= day < horizon.days for day in known)
