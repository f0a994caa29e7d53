"""Formulas that follow edits to the roster: totals beside each person, and counts under each day.

Their titles start with `#`, which also tells the reader of a roster to pass over them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from rostergen.data.ward import Person
from rostergen.report.contracted import Contracted
from rostergen.report.cover import single_shift_limits
from rostergen.report.people import Totals, personal_totals, shown_measures
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import number
from rostergen.report.workbook.days import DATES, FIRST_DAY
from rostergen.report.workbook.key import Key
from rostergen.report.workbook.sheet import (
    HEAD,
    MUTED,
    OVER,
    SHADE,
    SHORT,
    Formula,
    Look,
    SheetWriter,
    Value,
    literal,
)

_MOST_COMPARISONS = 5_000_000  # cells times entries of the key; more would make editing slow
_MOST_COUNTED_SHIFTS = 12
_COUNTS = ("shifts", "standby", "nights")
_FIGURE = Look(align="center", shrink=True)


class LiveTotals:
    def __init__(self, report: Report, period: Period, key: Key) -> None:
        self._report, self._period, self._key = report, period, key
        ward = self._ward = report.ward
        self._people = personal_totals(report, period)
        self._clock_changes = list(self._odd_pay())
        measures = shown_measures(ward)
        self._titles = [title for title in _COUNTS if title in measures]
        if "hours" in measures:
            contracts = any(totals.contracted for totals in self._people)
            self._titles += ["hours", *["contract", "+/-"] * contracts]
        few = len(ward.spec.shifts) <= _MOST_COUNTED_SHIFTS
        self.labels = [f"# {shift.name}" for shift in ward.spec.shifts if few]

    @staticmethod
    def suit(report: Report, key: Key) -> bool:
        """A cell with times, breaks or tasks is no entry of the key, so it cannot be counted."""
        ward = report.ward
        size = len(ward.staff) * ward.days * len(key.entries)
        return 0 < size <= _MOST_COMPARISONS and not ward.spec.has_details

    @property
    def widths(self) -> list[float]:
        return [9 if title == "contract" else 7 for title in self._titles]

    def write(self, sheet: SheetWriter) -> None:
        first = FIRST_DAY + self._ward.days
        for column, title in enumerate(self._titles, first):
            look = _FIGURE._replace(opens_week=column == first)
            sheet.put(DATES - 1, column, None, look._replace(fill=HEAD))
            sheet.put(DATES, column, f"# {title}", look._replace(fill=HEAD, bold=True))
            for position, totals in enumerate(self._people):
                row = DATES + 1 + position
                sheet.put(row, column, self._total(title, row, position, totals), look)
        self._write_counts(sheet)

    def _total(self, title: str, row: int, position: int, totals: Totals) -> Value:
        days = self._days(row, 0, self._ward.days - 1)
        if title in _COUNTS:
            return Formula(self._summed(days, title), getattr(totals, title))
        hours = round(totals.hours, 2)
        if title == "hours":
            terms = [self._summed(days, "hours"), *self._leave(row, self._ward.staff[position])]
            terms += [
                f"{number(extra, 9)}*{self._equal(self._days(row, day, day), literal(text))}"
                for day, text, extra in self._clock_changes
            ]
            return Formula(f"ROUND({'+'.join(terms)},2)", hours)
        if (contract := totals.contracted) is None:
            return None
        if title == "contract":
            return contract.shown
        return self._excess(row, contract, hours)

    def _excess(self, row: int, contract: Contracted, hours: Fraction) -> Formula:
        cell = xl_rowcol_to_cell(
            row - 1, FIRST_DAY + self._ward.days + self._titles.index("hours") - 1
        )
        sides = ("MIN", contract.low), ("MAX", contract.high)
        terms = (f"{side}(0,{cell}-{number(end, 9)})" for side, end in sides if end is not None)
        return Formula(f"ROUND({'+'.join(terms)},2)", round(contract.excess(hours), 2))

    def _leave(self, row: int, person: Person) -> Iterator[str]:
        """A term for each run of leave with one pay. A day of it pays unless it is worked."""
        duties = "+".join(self._key.cells(c) for c in ("shifts", "standby") if c in self._titles)
        for minutes, run in groupby(range(self._ward.days), person.paid_leave.get):
            if minutes:
                days = list(run)
                cells = self._equal(self._days(row, days[0], days[-1]), self._key.cells("cell"))
                worked = f"SUMPRODUCT({cells}*({duties}>0))"
                yield f"{number(Fraction(minutes, 60), 9)}*({len(days)}-{worked})"

    def _odd_pay(self) -> Iterator[tuple[int, str, Fraction]]:
        """The days and entries that a clock change pays more or less for, and by how many hours."""
        for day in range(self._ward.days) if self._ward.spec.timezone else ():
            for text, duties, _ in self._key.entries:
                paid = sum(self._period.calendar.paid(day, duty) for duty in duties)
                if extra := paid - self._key.minutes(duties):
                    yield day, text, Fraction(extra, 60)

    def _write_counts(self, sheet: SheetWriter) -> None:
        roster, people = self._report.roster or (), len(self._people)
        counts = Counter(
            (shift, day)
            for line in roster
            for day, duties in enumerate(line)
            for shift in {duty.shift for duty in duties}
        )
        limits = single_shift_limits(self._ward, roster)
        marked: dict[tuple[str, int, str], list[tuple[int, int]]] = defaultdict(list)
        for shift, label in enumerate(self.labels):
            row = DATES + people + 2 + shift
            sheet.put(row, 1, label, Look(ink=MUTED))
            texts = (t for t, day, _ in self._key.entries if any(d.shift == shift for d in day))
            listed = "{" + ",".join(map(literal, texts)) + "}"
            for heading in self._period.days:
                day, column = heading.day, heading.day + FIRST_DAY
                cells = xl_range(DATES, column - 1, DATES + people - 1, column - 1)
                count = Formula(f"SUMPRODUCT(--{self._equal(cells, listed)})", counts[shift, day])
                fill = SHADE if heading.weekend else None
                sheet.put(
                    row, column, count, Look(fill, align="center", opens_week=heading.opens_week)
                )
                low, high = limits.get((shift, day), (None, None))
                for test, limit, colour in ("<", low, SHORT), (">", high, OVER):
                    if limit is not None:
                        marked[test, limit, colour].append((row, column))
        for (test, limit, colour), places in marked.items():
            sheet.colour_numbers(places, test, limit, colour)

    def _summed(self, cells: str, column: str) -> str:
        key = self._key
        return f"SUMPRODUCT({self._equal(cells, key.cells('cell'))}*{key.cells(column)})"

    def _equal(self, cells: str, texts: str) -> str:
        return f"EXACT({cells},{texts})" if self._key.by_case else f"({cells}={texts})"

    @staticmethod
    def _days(row: int, first: int, last: int) -> str:
        return str(xl_range(row - 1, first + FIRST_DAY - 1, row - 1, last + FIRST_DAY - 1))
