"""An iCalendar file (RFC 5545) for each person.

The lines are written here because the icalendar library takes half a millisecond an event, which
is 20 s for a large ward's year, and changes a backslash before N. The tests read them back with it.
"""

import contextlib
import datetime
import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from rostergen.data.ward import Duty, Line
from rostergen.report.labels import agenda, duty_text
from rostergen.report.period import Period
from rostergen.report.report import Report
from rostergen.report.wording import printable

_LONGEST_LINE = 75  # bytes
_LONGEST_NAME = 80  # bytes of a person's name, which leaves most of a file name's 255 to the stem
_ONE_DAY, _SECOND = datetime.timedelta(days=1), datetime.timedelta(seconds=1)
_EPOCH = datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC)  # the seconds fit 31 bits until 2088


def calendars(report: Report, path: Path) -> dict[Path, bytes]:
    """`march.ics` stands for `march-Ana.ics`, `march-Ben.ics` and so on."""
    ward, period = report.ward, Period(report.ward)
    now = datetime.datetime.now(datetime.UTC)
    names = [person.name for person in ward.staff]
    files = [path.with_name(f"{path.stem}-{safe}{path.suffix}") for safe in file_names(names)]
    # A calendar replaces an imported event only by one with a higher sequence number. The clock
    # gives one, unless the files that are replaced were written in the same second.
    revision = max([(now - _EPOCH) // _SECOND, *(_sequence_in(file) + 1 for file in files)])
    stamp = _lines(f"DTSTAMP:{_moment(now)}")

    @cache
    def details(day: int, duty: Duty) -> bytes:
        paragraphs = ward.spec.name, *agenda(ward, day, duty)
        standby = " (standby)" if ward.spec.shifts[duty.shift].standby else ""
        return stamp + _lines(
            f"SEQUENCE:{revision}",
            *_timing(period, day, duty),
            f"SUMMARY:{_text(duty_text(ward.spec, duty._replace(times=None)) + standby)}",
            "DESCRIPTION:" + "\\n".join(map(_text, paragraphs)),
            "END:VEVENT",
        )

    def parts(name: str, line: Line) -> Iterator[bytes]:
        yield _lines(
            "BEGIN:VCALENDAR",
            "VERSION:2.0",
            "PRODID:-//rostergen//roster//EN",
            f"X-WR-CALNAME:{_text(f'{name} ({ward.spec.name})')}",
        )
        owner = _digest(f"{ward.spec.name}\0{name}")[:24]
        for heading, duties in zip(period.days, line, strict=True):
            # The shift is no part of the UID, so that a changed shift updates its event.
            for nth, duty in enumerate(duties, 1):
                yield _lines("BEGIN:VEVENT", f"UID:{heading.date}-{nth}-{owner}@rostergen")
                yield details(heading.day, duty)
        if not any(line):  # a calendar must hold something: here, that no time is taken
            yield _lines("BEGIN:VFREEBUSY", f"UID:{ward.start}-free-{owner}@rostergen")
            yield stamp + _lines("END:VFREEBUSY")
        yield _lines("END:VCALENDAR")

    return {
        file: b"".join(parts(name, line))
        for name, file, line in zip(names, files, report.roster or (), strict=True)
    }


def _sequence_in(file: Path) -> int:
    """The sequence number of the events in an earlier file, or -1 if there is none."""
    with contextlib.suppress(OSError):
        if file.is_file():
            with file.open("rb") as earlier:
                if found := re.search(rb"^SEQUENCE:(\d{1,10})\s", earlier.read(4096), re.MULTILINE):
                    return int(found[1])
    return -1


def file_names(names: Sequence[str]) -> list[str]:
    """Names that every file system takes, and tells apart even if it ignores case.

    A name that loses more than its spaces, or meets another, ends in a digest of itself.
    """
    safe = [_safe(name) for name in names]
    uses = Counter(map(_folded, safe))
    digested = [f"{each}.{_digest(name)[:8]}" for name, each in zip(names, safe, strict=True)]
    return [
        each if each == name.replace(" ", "-") and uses[_folded(each)] == 1 else longer
        for name, each, longer in zip(names, safe, digested, strict=True)
    ]


def _safe(name: str) -> str:
    # No dot survives, so only a digest follows one. Marks are the vowels of many scripts.
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" or c == "_" else "-" for c in name)
    short = re.sub("-+", "-", kept).strip("-").encode()[:_LONGEST_NAME].decode(errors="ignore")
    return short or "person"


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).upper().casefold()


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def _timing(period: Period, day: int, duty: Duty) -> list[str]:
    if times := period.times(day, duty):
        start, end = map(_moment, times)
        return [f"DTSTART:{start}", f"DTEND:{end}"] if end > start else [f"DTSTART:{start}"]
    date = period.days[day].date
    assert date is not None
    return [f"DTSTART;VALUE=DATE:{date:%Y%m%d}", f"DTEND;VALUE=DATE:{date + _ONE_DAY:%Y%m%d}"]


def _moment(time: datetime.datetime) -> str:
    """UTC is never ambiguous. A time without a zone "floats": it is local wherever it is read."""
    if time.tzinfo is None:
        return f"{time:%Y%m%dT%H%M%S}"
    return f"{time.astimezone(datetime.UTC):%Y%m%dT%H%M%S}Z"


def _text(text: str) -> str:
    return re.sub(r"[\\;,]", r"\\\g<0>", printable(text))


def _lines(*lines: str) -> bytes:
    folded = []
    for line in lines:
        rest = line.encode()
        while len(rest) > _LONGEST_LINE:
            head = rest[:_LONGEST_LINE].decode(errors="ignore").encode()  # whole characters only
            folded.append(head)
            rest = b" " + rest[len(head) :]
        folded.append(rest)
    return b"\r\n".join(folded) + b"\r\n"
