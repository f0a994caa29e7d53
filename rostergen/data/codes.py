"""The short codes that stand for shifts, roles, leave and days off in a grid.

Outputs print the codes of `printed_codes`, and the readers accept the same ones.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rostergen.data.names import fold
from rostergen.data.ward import Code, Duty, Leave
from rostergen.lang.spec import Spec

_USUALLY_AWAY = ("AL", "SL", "DO")  # never made up for a shift, since a ward would misread them


@dataclass(frozen=True)
class PrintedCodes:
    shifts: tuple[str, ...]  # one for each of Spec.shifts
    roles: tuple[str, ...]  # one for each of Spec.roles, written after a slash: `E/H`
    off: str | None  # the ward's own code for a day off, if it has one
    kinds: Mapping[str, str]  # the ward's own code for each kind of leave; "" is plain leave
    own: frozenset[int]  # the shifts whose code the ward has declared

    def leave(self, leave: Leave) -> str | None:
        """The ward's own code for a day of leave, if it has one."""
        return next((self.kinds[k] for k in leave.kinds or ("",) if k in self.kinds), None)


def printed_codes(spec: Spec, declared: Sequence[Code] = ()) -> PrintedCodes:
    """The first code that the ward declares for each thing, and made-up codes for other shifts."""
    own = {code.duties: code.text for code in reversed(declared) if code.leave is None}
    kinds = {code.leave: code.text for code in reversed(declared) if code.leave is not None}
    chosen = {n: own[key] for n in range(len(spec.shifts)) if (key := (Duty(n),)) in own}
    names = [*(name for name, _ in spec.groups), *(spec.shifts[n].name for n in chosen)]
    reserved = [*(code.text for code in declared), *names, *_USUALLY_AWAY]
    others = [shift.name for n, shift in enumerate(spec.shifts) if n not in chosen]
    made = iter(short_codes(others, reserved))
    shifts = tuple(chosen.get(n) or next(made) for n in range(len(spec.shifts)))
    roles = tuple(short_codes(spec.roles, ["A"] * ("N" in shifts)))  # `N/A` reads as a blank
    return PrintedCodes(shifts, roles, own.get(()), kinds, frozenset(chosen))


def short_codes(names: Sequence[str], reserved: Iterable[str] = ()) -> list[str]:
    """A distinct code for each name: its initial where no other name shares that.

    No code is one of `reserved` or another of the names, in any letter case.
    """
    words = [re.findall(r"[^\W\d_]+|\d+", name) or ["X"] for name in names]
    initials = Counter(each[0][0].upper() for each in words)
    kept = {name for name in names if len(name) <= 2 and name.isalnum()}
    barred = {*map(fold, reserved), *map(fold, names)}
    taken: set[str] = set()
    codes = []
    for name, each in zip(names, words, strict=True):
        offered = _candidates(each, shared=initials[each[0][0].upper()] > 1)
        free = (c for c in offered if c not in taken and (c == name or fold(c) not in barred))
        code = name if name in kept else next(free)
        taken.add(code)
        codes.append(code)
    return codes


def _candidates(words: list[str], shared: bool) -> Iterator[str]:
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
