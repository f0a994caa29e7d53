"""A cell that names shifts: a choice among them, or the duties of one day."""

import re

from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold, split_list
from rostergen.data.ward import Duty
from rostergen.lang.spec import Spec

_OFF = ("off", "day off", "free", "leave", "-", ".", "·")
_IN_ROLE = re.compile(r"/|\sas\s", re.IGNORECASE)
_AND = re.compile(r"[+,;&\n]")
LONGEST_DUTIES = 1000  # characters
_MOST_DUTIES = 8  # more than any spec allows, which is for the rule `shifts` to report


class ShiftReader:
    def __init__(self, spec: Spec) -> None:
        self.all = frozenset(range(len(spec.shifts)))
        self.shifts = Names("shift", ((shift.name, n) for n, shift in enumerate(spec.shifts)))
        self.roles = Names("role", ((role, n) for n, role in enumerate(spec.roles)))
        singles = ((name, frozenset({n})) for name, n in self.shifts.exact.items())
        self._sets = Names("shift", [*spec.groups, *singles])
        self._duties: dict[str, tuple[Duty, ...] | None] = {}

    def role(self, text: str) -> int:
        if not self.roles.exact:
            raise CellError(f"found the role {quote(text)}, but the spec declares no roles")
        return self.roles.find(text)

    def is_off(self, text: str) -> bool:
        return text not in self._sets and fold(text) in _OFF

    def any_of(self, text: str) -> frozenset[int]:
        if (whole := self._sets.get(text)) is not None:
            return whole
        if fold(text) in ("work", "any", "all"):
            return self.all
        listed = re.sub(r"\sor\s", ",", text, flags=re.IGNORECASE)
        names = split_list(listed, self._sets.__contains__) or [text]
        return frozenset().union(*map(self._sets.find, names))

    def duties(self, text: str) -> tuple[Duty, ...]:
        """No duties is a day off."""
        duties = self.try_duties(text)
        if duties is not None:
            return duties
        for part in _AND.split(text):
            shift, *roles = (name.strip() for name in _IN_ROLE.split(part, maxsplit=1))
            if shift in self._sets and shift not in self.shifts:
                raise CellError(f"{quote(shift)} is a group, but one shift is needed here")
            self.shifts.find(shift or text)
            for role in roles:
                self.role(role)
        raise CellError(f"{quote(text)} has too many shifts for one day")

    def try_duties(self, text: str) -> tuple[Duty, ...] | None:
        if text not in self._duties:
            self._duties[text] = () if self.is_off(text) else self._several(text)
        return self._duties[text]

    def _several(self, text: str) -> tuple[Duty, ...] | None:
        """Names may hold the very signs that join them, so every cut is tried."""
        cuts = [cut.start() for cut in _AND.finditer(text)]
        if len(cuts) > 2 * _MOST_DUTIES or len(text) > LONGEST_DUTIES:
            return None
        read: dict[int, tuple[Duty, ...]] = {-1: ()}
        for end in [*cuts, len(text)]:
            for start, earlier in list(read.items()):
                if duty := self._one(text[start + 1 : end].strip()):
                    read[end] = (*earlier, duty)
                    break
        return read.get(len(text))

    def _one(self, text: str) -> Duty | None:
        if (shift := self.shifts.get(text)) is not None:
            return Duty(shift)
        for cut in _IN_ROLE.finditer(text):
            shift = self.shifts.get(text[: cut.start()].strip())
            if (
                shift is not None
                and (role := self.roles.get(text[cut.end() :].strip())) is not None
            ):
                return Duty(shift, role)
        return None
