"""What stands in a cell: the full text that reads back, or a short code for narrow grids."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from rostergen.data.ward import Day, Duty
from rostergen.lang.spec import Shift, Spec
from rostergen.report.wording import printable


def duty_text(spec: Spec, duty: Duty) -> str:
    name = spec.shifts[duty.shift].name
    return name if duty.role is None else f"{name} as {spec.roles[duty.role]}"


def day_text(spec: Spec, day: Day) -> str:
    return " + ".join(duty_text(spec, duty) for duty in day)


def clock_times(shift: Shift) -> str:
    if shift.start is None or shift.end is None:
        return ""
    return f"{clock(shift.start)}-{clock(shift.end)}"


def clock(minutes: int) -> str:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def short_codes(names: Sequence[str]) -> list[str]:
    """A distinct code for each name: its initial where no other name shares that."""
    words = [re.findall(r"[^\W\d_]+|\d+", name) or ["X"] for name in names]
    initials = Counter(each[0][0].upper() for each in words)
    kept = {name for name in names if len(name) <= 2 and name.isalnum()}
    taken = set(kept)
    codes = []
    for name, each in zip(names, words, strict=True):
        shared = initials[each[0][0].upper()] > 1
        code = name if name in kept else next(c for c in _codes(each, shared) if c not in taken)
        taken.add(code)
        codes.append(printable(code))
    return codes


def _codes(words: list[str], shared: bool) -> Iterator[str]:
    initial = words[0][0].upper()
    if not shared:
        yield initial
    if len(words) > 1:
        last = words[-1]
        yield initial + (last if last.isdigit() and len(last) < 3 else last[0].upper())
    for letter in "".join(words)[1:]:
        yield initial + letter
    count = 1
    while True:
        count += 1
        yield f"{initial}{count}"
