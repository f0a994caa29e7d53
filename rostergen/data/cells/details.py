"""The breaks and tasks that a roster gives with a shift: `Early @09:30 [Rounds; Stock]`."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.shifts import LONGEST_DUTIES, ShiftReader
from rostergen.data.cells.times import read_time
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, split_list
from rostergen.data.ward import Duty, Task
from rostergen.data.written import clock_text
from rostergen.lang.rules import CoverTasks
from rostergen.lang.spec import Spec

_DETAILS = re.compile(
    r"(?=[@\[])((?:@ ?\d[\d:.h]{0,7}(?: ?[ap]m)? ?){0,8})(?:\[([^\[\]]*)\])? ?(?:[+,;&\n]|$)",
    re.IGNORECASE,
)
_MOST_SIGNS = 100  # that can open details, in one cell


class Written(NamedTuple):
    """A duty, and its details as text."""

    duty: Duty
    breaks: str = ""
    tasks: str = ""


class DetailReader:
    """Under a spec without breaks or tasks, `@` and `[` mean nothing."""

    def __init__(self, spec: Spec, shifts: ShiftReader, tasks: Sequence[Task] = ()) -> None:
        self._spec, self._shifts, self._tasks = spec, shifts, tasks
        self._used = spec.has_details
        positions: dict[str, list[int]] = {}
        for position, task in enumerate(tasks):
            positions.setdefault(task.name, []).append(position)
        self._names = Names("task", positions.items())

    def cell(self, text: str) -> tuple[Written, ...]:
        """No duties is a day off."""
        found: list[Written] = []
        rest = 0
        if self._used and self._shifts.try_duties(text) is None:
            # A shift's name may hold the same signs, so the longest name that is known wins.
            for details in self._candidates(text):
                names = text[rest : details.start()].strip()
                if len(names) <= LONGEST_DUTIES and (duties := self._shifts.try_duties(names)):
                    last = Written(duties[-1], details[1], details[2] or "")
                    found += [*map(Written, duties[:-1]), last]
                    rest = details.end()
        left = text[rest:].strip()
        if self._used and self._shifts.try_duties(left) is None and re.search(r"[@\[]", left):
            self._shifts.duties(re.split(r"[@\[]", left)[0].strip() or left)
            raise CellError(f"expected a shift such as `Early @09:30 [Rounds]`, not {quote(left)}")
        return (*found, *map(Written, self._shifts.duties(left) if left or not found else ()))

    def holds_shifts(self, text: str) -> bool:
        if self._shifts.try_duties(text):
            return True
        return self._used and bool(self._shifts.try_duties(re.split(r"[@\[]", text)[0].strip()))

    def breaks(self, shift: int, text: str) -> tuple[int, ...]:
        """Which start each break takes; nothing if none is given and some has a choice."""
        declared = self._spec.shifts[shift]
        taken = {n: 0 for n, pause in enumerate(declared.breaks) if len(pause.starts) == 1}
        times = [time.strip() for time in re.split(r"[@,;\n]", text) if time.strip()]
        if times and not declared.breaks:
            raise CellError(f"{quote(declared.name)} has no break")
        starts = {
            start % DAY: (n, which)
            for n, pause in enumerate(declared.breaks)
            for which, start in enumerate(pause.starts)
        }
        offered = ", and ".join(" or ".join(map(clock_text, b.starts)) for b in declared.breaks)
        advice = f"{quote(declared.name)} has a break at {offered}"
        for time in times:
            if (start := starts.get(read_time(time) % DAY)) is None:
                raise CellError(f"no break starts at {quote(time)}; {advice}")
            if taken.setdefault(*start) != start[1]:
                raise CellError(f"one break is given two starts; {advice}")
        if len(taken) == len(declared.breaks):
            return tuple(taken[n] for n in range(len(taken)))
        if times:
            raise CellError(f"a break is missing; {advice}")
        return ()

    def tasks(self, day: int, shift: int, text: str) -> tuple[int, ...]:
        names = [
            name
            for part in re.split(r"[;\n]", text)
            for name in ([part.strip()] if part.strip() in self._names else self._listed(part))
        ]
        if names and not self._spec.rules_of(CoverTasks):
            raise CellError(f"{quote(names[0])} is a task, but the spec has no rule `cover tasks`")
        return tuple(sorted(self._meant(self._names.find(name), day, shift) for name in names))

    def _listed(self, text: str) -> list[str]:
        return split_list(text, self._names.__contains__)

    def _meant(self, positions: list[int], day: int, shift: int) -> int:
        """Among tasks of one name: the one in the shift, else that of the day, else the nearest."""
        declared = self._spec.shifts[shift]
        opens, closes = day * DAY + (declared.start or 0), day * DAY + (declared.end or 0)

        def start(position: int) -> int:
            return self._tasks[position].day * DAY + self._tasks[position].start

        def distance(position: int) -> tuple[bool, bool, int]:
            time = start(position)
            return not opens <= time < closes, self._tasks[position].day != day, abs(time - opens)

        at = bisect_left(positions, opens, key=start)
        return min(positions[max(0, at - 1) : at + 2], key=distance)

    def _candidates(self, text: str) -> Iterator[re.Match[str]]:
        """Where details may stand. Of several that end together, the shortest comes first."""
        signs = [sign.start() for sign in re.finditer(r"[@\[]", text)][:_MOST_SIGNS]
        found = (_DETAILS.match(text, at) for at in signs)
        return iter(sorted(filter(None, found), key=lambda match: (match.end(), -match.start())))
