"""Days of the month: the month that a title names, and lists such as `12, 13, 14 April`."""

import contextlib
import datetime
import re
from collections.abc import Iterable
from typing import NamedTuple

from rostergen.data.cells.dates import MONTHS, Date, Dates
from rostergen.data.faults import CellError
from rostergen.data.names import fold

_WORDS = {word: n for n, names in enumerate(MONTHS, 1) for word in names.split()}
_WORDS |= {names[:3]: n for n, names in enumerate(MONTHS, 1)} | {"sept": 9, "okt": 10, "dez": 12}
_STAMP = re.compile(r"\b(?:printed|updated|issued|revised|checked|version)\b.*")

_DAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6} )?\d\d?(?:st|nd|rd|th|\.)?"
_BETWEEN = r"(?: ?[,;&+-] ?| (?:and|to|until) |, and )"
_OPENS = r"(?:^|(?<=[,;\n]))"
_MONTH_LAST = re.compile(
    rf"{_OPENS}( ?(?:{_DAY}{_BETWEEN}){{1,31}})({_DAY} ?(?:of )?[^\W\d]{{3,}}\.?(?: \d{{4}})?)"
)
_MONTH_FIRST = re.compile(
    rf"{_OPENS}( ?[^\W\d]{{3,}}\.? \d\d?(?:st|nd|rd|th)?)"
    rf"((?:{_BETWEEN}\d\d?(?:st|nd|rd|th)?){{1,31}})(,? \d{{4}})?(?= ?(?:[,;\n]|$))"
)
_ITEM = re.compile(rf"(\d\d?)(?:st|nd|rd|th|\.)?|({_BETWEEN})")
_LONGEST_LIST = 62  # days from its first date to its last


class Month(NamedTuple):
    number: int
    year: int | None = None

    def holds(self, date: Date) -> bool:
        return date.month == self.number and self.year in (None, date.year)


def is_month(word: str) -> bool:
    return word in _WORDS


def months_named(titles: Iterable[str]) -> list[Month]:
    """The months in titles such as `Off duty, April 2027`, in order."""
    found = []
    for title in titles:
        text = _STAMP.sub("", fold(title[:200]))
        # A spreadsheet turns `April 2027` into the first day of that month.
        if first := re.fullmatch(r"(\d{4})-(\d\d)-01", text):
            found.append(Month(int(first[2]), int(first[1])))
        years = set(re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", text))
        numbers = [_WORDS[word] for word in re.findall(r"[^\W\d_]+", text) if word in _WORDS]
        year = int(years.pop()) if len(years) == 1 and numbers == sorted(numbers) else None
        found += [Month(number, year) for number in numbers]
    return list(dict.fromkeys(found))


def with_months(text: str, dates: Dates) -> str:
    """The text with each list that names its month only once written out as dates.

    `12, 13 and 20-22 April` and `April 12, 13` are such lists. Other text is returned as it is.
    """
    if len(text) > 1000 or not re.search(r"\d", text) or not re.search(r"[^\W\d]{3}", text):
        return text
    folded = "\n".join(map(fold, text.split("\n")))

    def backwards(match: re.Match[str]) -> str:
        return _written_out(match[2], match[1], -1, dates) or match[0]

    def forwards(match: re.Match[str]) -> str:
        return _written_out(match[1] + (match[3] or ""), match[2], 1, dates) or match[0]

    changed = _MONTH_FIRST.sub(forwards, _MONTH_LAST.sub(backwards, folded))
    return text if changed == folded else changed


def _written_out(anchor: str, others: str, step: int, dates: Dates) -> str | None:
    """Each of `others` is the nearest date with its number, going from `anchor` by `step`."""
    date = None
    with contextlib.suppress(CellError):
        date = dates.read(anchor.strip())
    if date is None or re.search(r"-\d+-|\b0+\b", others):
        return None
    first, parts = date, [str(date)]
    for number, between in _ITEM.findall(others)[::step]:
        if between:
            parts.append(" to " if between.strip() in ("-", "to", "until") else ", ")
            continue
        while date.day != int(number):
            date += datetime.timedelta(step)
            if abs(date - first).days > _LONGEST_LIST:
                return None
        parts.append(str(date))
    return "".join(parts[::step])
