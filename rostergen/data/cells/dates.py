"""Dates as people and spreadsheets spell them, with no guess between day and month."""

import contextlib
import datetime
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold

Date = datetime.date

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WEEKDAY_WORDS = {
    word: number
    for number, name in enumerate(WEEKDAYS)
    for word in (*(name.lower()[:n] for n in range(2, 10)), name.lower() + "s")
}
MONTHS = (
    "january januar januari janvier enero gennaio janeiro jänner",
    "february februar februari février febrero febbraio fevereiro",
    "march märz mrz maart mrt mars marts marzo março",
    "april avril abril aprile",
    "may mai mei maj mayo maggio maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august augustus augusti août agosto",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember desember décembre diciembre dicembre dezembro",
)

_TIME = re.compile(
    r"(?:,? |(?<=\d)t)(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)? ?([ap]m)? ?(z|utc|[-+]\d\d:?\d\d)?$"
)
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[.日일]?")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(?<![\d/.-])(\d\d?)([-/.]) ?(\d\d?)(?:\2 ?(\d{4}|\d\d)|\.)?(?![\d/])")
_SERIAL = re.compile(r"([2-9]\d{4})(?:[.,]0+)?")
_SERIAL_ZERO = Date(1899, 12, 30)


def weekday_of(text: str) -> int | None:
    return _WEEKDAY_WORDS.get(fold(text).rstrip("."))


def read_weekday(text: str) -> int:
    weekday = weekday_of(text)
    if weekday is None:
        raise Names("weekday", ((name, 0) for name in WEEKDAYS)).unknown(text)
    return weekday


def split_weekday(text: str) -> tuple[str, int | None]:
    """Take a weekday off the start or the end of folded text."""
    lead = re.fullmatch(r"([a-z]+)\.?,? (.+)", text)
    if lead and lead[1] in _WEEKDAY_WORDS:
        return lead[2], _WEEKDAY_WORDS[lead[1]]
    tail = re.fullmatch(r"(.+?) \(?([a-z]+)\.?\)?", text)
    if tail and tail[2] in _WEEKDAY_WORDS and not tail[1].endswith(","):
        return tail[1], _WEEKDAY_WORDS[tail[2]]
    return text, None


@dataclass(frozen=True)
class Dates:
    near: Date | None = None  # supplies a missing year
    day_first: bool | None = None
    advice: str = ""  # another way out of an ambiguous date

    def shown_by(
        self, texts: Iterable[str], fits: Callable[[list[Date]], bool] | None = None
    ) -> "Dates":
        """Take the order of day and month from a table's own dates, if only one order will do."""
        if self.day_first is not None:
            return self
        found = [m for text in set(texts) for m in _YEAR_LAST.finditer(text) if _is_date(m)]
        orders = {int(m[1]) > 12 for m in found if (int(m[1]) > 12) != (int(m[3]) > 12)}
        if found and fits and not orders:
            for order in (True, False):
                reader = replace(self, day_first=order)
                with contextlib.suppress(CellError):
                    if fits([date for m in found if (date := reader.read(m[0]))]):
                        orders.add(order)
        return replace(self, day_first=orders.pop()) if len(orders) == 1 else self

    def need(self, text: str) -> Date:
        date = self.read(text)
        if date is None:
            raise CellError(f"expected a date such as 2027-03-01, but found {quote(text)}")
        return date

    def read(self, text: str) -> Date | None:
        """None for text that does not look like a date."""
        if len(text) > 60:
            return None
        rest, weekday = split_weekday(_without_time(text))
        readings = self._readings(rest, text)
        if readings is None:
            return None
        dates = sorted({date for parts in readings if (date := self._date(*parts, text))})
        if not dates:
            order = {None: "", True: " with the day first", False: " with the month first"}
            unclear = _YEAR_LAST.fullmatch(rest)
            raise CellError(f"{quote(text)} is not a date{order[self.day_first] * bool(unclear)}")
        agreeing = [date for date in dates if weekday in (None, date.weekday())]
        if not agreeing:
            raise CellError(f"{quote(text)}: {dates[0]} is a {WEEKDAYS[dates[0].weekday()]}")
        if len(agreeing) > 1:
            spelt = " or ".join(f"{date.day} {date:%B %Y}" for date in agreeing)
            raise CellError(
                f"{quote(text)} is ambiguous: it may be {spelt};"
                f" write it as {' or '.join(map(str, agreeing))}{self.advice}"
            )
        return agreeing[0]

    def _readings(self, rest: str, text: str) -> list[tuple[str | None, int, int]] | None:
        """Each (year, month, day) that the text may stand for."""
        if match := _YEAR_FIRST.fullmatch(rest) or _COMPACT.fullmatch(rest):
            return [(match[1], int(match[2]), int(match[3]))]
        if match := _SERIAL.fullmatch(rest):
            date = _SERIAL_ZERO + datetime.timedelta(int(match[1]))
            return [(str(date.year), date.month, date.day)]
        match = _YEAR_LAST.fullmatch(rest)
        if not (match and _is_date(match)):
            return _in_words(rest)
        a, b, year = int(match[1]), int(match[3]), match[4]
        if self.near and year and len(year) == 2 and a == self.near.year % 100 != int(year):
            raise CellError(f"{quote(text)} is ambiguous: write the year with four digits")
        # Nobody writes the month first with dots.
        day_first = True if self.day_first is None and match[2] == "." else self.day_first
        orders = (True, False) if day_first is None else (day_first,)
        return [(year, b, a) if first else (year, a, b) for first in orders]

    def _date(self, year: str | None, month: int, day: int, text: str) -> Date | None:
        if year:
            years = [int(year) + (2000 if len(year) == 2 else 0)]
        elif self.near:
            years = [self.near.year - 1, self.near.year, self.near.year + 1]
        else:
            raise CellError(f"{quote(text)} needs a year")
        dates = []
        for number in years:
            with contextlib.suppress(ValueError):
                if 1900 <= number < 2300:
                    dates.append(Date(number, month, day))
        return min(dates, key=lambda date: abs(date - (self.near or date)), default=None)


def _is_date(match: re.Match[str]) -> bool:
    """Without a year, `3-4` is a range of day numbers and `3.0` is a number."""
    return bool(match[4]) or (match[2] != "-" and int(match[3]) > 0)


def _without_time(text: str) -> str:
    folded = fold(text)
    time = _TIME.search(folded)
    if not time:
        return folded
    if time[4] and (int(time[1]) or int(time[2])):
        raise CellError(f"{quote(text)} is ambiguous: its date depends on the time zone")
    return folded[: time.start()]


def _in_words(text: str) -> list[tuple[str | None, int, int]] | None:
    """`1 March 2027`, `Mar 1st, 2027`, `01-Mar-27` and the like."""
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de)\b", "", text)
    if match := re.fullmatch(r"(\d{4})[-/. ]+([^\W\d]{3,})[-/. ]+(\d\d?)", text):
        year, word, day = match.groups()
    elif match := re.fullmatch(r"(\d\d?)[-/. ]*([^\W\d]{3,})\.?(?:[-/, ]*(\d{4}|\d\d))?", text):
        day, word, year = match.groups()
    elif match := re.fullmatch(r"([^\W\d]{3,})[-/. ]*(\d\d?)(?:[/, ]+(\d{4})|-(\d{4}))?", text):
        word, day, year = match[1], match[2], match[3] or match[4]
    else:
        return None
    months = [n for n, names in enumerate(MONTHS, 1) if f" {word}" in f" {names}"]
    return [(year, month, int(day)) for month in months] or None
