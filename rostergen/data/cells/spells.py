"""The activities that a roster gives with a shift: `Till 07:15-10:00; Stock 10:00-13:45`."""

import re

from rostergen.data.calendar import DAY
from rostergen.data.cells.shift_times import ClockRange, take_range
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, split_list
from rostergen.data.ward import Duty, Spell
from rostergen.data.written import times_text
from rostergen.lang.spec import Spec


class SpellReader:
    def __init__(self, spec: Spec) -> None:
        self._spec = spec
        self.names = Names("activity", ((each.name, n) for n, each in enumerate(spec.activities)))
        # A large roster repeats a few thousand texts.
        self._parts: dict[str, tuple[str, ClockRange | None]] = {}

    def is_spell(self, text: str) -> bool:
        return self._parted(text)[0] in self.names

    def spells(self, duty: Duty, text: str) -> tuple[Spell, ...]:
        """An activity without times takes the whole shift. Gaps are for the scorer to report."""
        items = [item for part in re.split(r"[;\n]", text) for item in self._items(part.strip())]
        if not items:
            return ()
        shift = duty.as_worked(self._spec)
        if not self._spec.has_activities(duty.shift):
            raise CellError(f"{quote(shift.name)} has no activities")
        opens, closes = shift.start or 0, shift.end or 0
        found = []
        for name, typed in map(self._parted, items):
            if not name or (typed is None and len(items) > 1 and name in self.names):
                example = f"{name or self._spec.activities[0].name} {times_text(opens, closes)}"
                raise CellError(f"give each activity a name and times, as in {quote(example)}")
            times = (opens, closes) if typed is None else _nearest(typed, opens, closes)
            found.append(Spell(self.names.find(name), *times))
        return tuple(sorted(found, key=lambda spell: spell[1:]))

    def _items(self, text: str) -> list[str]:
        if "," not in text or self.is_spell(text):
            return [text] if text else []
        return split_list(text, self.is_spell)

    def _parted(self, text: str) -> tuple[str, ClockRange | None]:
        if text not in self._parts:
            self._parts[text] = (text, None) if text in self.names else take_range(text)
        return self._parts[text]


def _nearest(typed: ClockRange, opens: int, closes: int) -> tuple[int, int]:
    """The reading of the times that lies in the shift, or else nearest to it."""
    readings = [*typed.readings()]
    if typed.in_bare_hours:  # `1-5` is in the afternoon of a day shift
        readings.append((typed.start + DAY // 2, typed.end + DAY // 2))
    return min(readings, key=lambda times: max(0, opens - times[0]) + max(0, times[1] - closes))
