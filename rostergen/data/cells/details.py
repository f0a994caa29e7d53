"""The breaks, tasks and activities that a roster gives with a shift.

Examples are `Early @09:30 [Rounds; Stock]` and `Flex 07:15-13:45 [Till 07:15-13:45]`.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.cells.shift_times import example_cell
from rostergen.data.cells.shifts import LONGEST_DUTIES, ShiftReader
from rostergen.data.cells.spells import SpellReader
from rostergen.data.cells.times import read_time
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, split_list
from rostergen.data.ward import Duty, Task
from rostergen.data.written import clock_text, duty_text
from rostergen.lang.rules import CoverTasks
from rostergen.lang.spec import Spec

_DETAILS = re.compile(
    r"(?=[@\[])((?:@ ?\d[\d:.h]{0,7}(?: ?[ap]m)? ?){0,8})(?:\n?\[([^\[\]]*)\])? ?(?:[+,;&\n]|$)",
    re.IGNORECASE,
)
_MOST_SIGNS = 100  # that can open details, in one cell
_MOST_WORDS = 4  # in the name of an activity that is typed without brackets


class Written(NamedTuple):
    """A duty, and its details as text."""

    duty: Duty
    breaks: str = ""
    tasks: str = ""
    activities: str = ""


class DetailReader:
    """`@` and `[` mean nothing under a spec whose rosters have no details."""

    def __init__(self, spec: Spec, shifts: ShiftReader, tasks: Sequence[Task] = ()) -> None:
        self._spec, self._shifts, self._tasks = spec, shifts, tasks
        self._used = spec.has_details
        self._spells = SpellReader(spec)
        positions: dict[str, list[int]] = {}
        for position, task in enumerate(tasks):
            positions.setdefault(task.name, []).append(position)
        self._names = Names("task", positions.items())

    def cell(self, text: str) -> tuple[Written, ...]:
        """No duties is a day off."""
        found: list[Written] = []
        rest = 0
        if self._used and self._shifts.try_duties(text) is None:
            text = self._bracketed(text)
            # A shift's name may hold the same signs, so the longest name that is known wins.
            for details in self._candidates(text):
                names = text[rest : details.start()].strip()
                if len(names) <= LONGEST_DUTIES and (duties := self._shifts.try_duties(names)):
                    inside = "activities" if self._spec.activities else "tasks"  # never both
                    last = Written(duties[-1], details[1], **{inside: details[2] or ""})
                    found += [*map(Written, duties[:-1]), last]
                    rest = details.end()
        left = text[rest:].strip()
        if self._used and self._shifts.try_duties(left) is None and re.search(r"[@\[]", left):
            self._shifts.duties(re.split(r"[@\[]", left)[0].strip() or left)
            raise CellError(f"expected a shift such as `{self._example()}`, not {quote(left)}")
        return (*found, *map(Written, self._shifts.duties(left) if left or not found else ()))

    def holds_shifts(self, text: str) -> bool:
        if self._shifts.try_duties(text):
            return True
        if not self._used:
            return False
        return bool(self._shifts.try_duties(re.split(r"[@\[]", self._bracketed(text))[0].strip()))

    def check_timed(self, duty: Duty) -> None:
        """Only a lock or a request can leave the times of a flexible shift open."""
        shift = self._spec.shifts[duty.shift]
        if shift.flexible and duty.times is None:
            example = quote(example_cell(shift))
            raise CellError(f"say when {quote(shift.name)} starts and ends, as in {example}")

    def with_spells(self, duty: Duty, text: str) -> Duty:
        return duty._replace(spells=self._spells.spells(duty, text)) if text else duty

    def breaks(self, duty: Duty, text: str) -> tuple[int, ...]:
        """Which start each break takes; nothing if none is given and some has a choice."""
        declared = duty.as_worked(self._spec)
        name = quote(duty_text(self._spec, duty._replace(role=None)))
        taken = {n: 0 for n, pause in enumerate(declared.breaks) if len(pause.starts) == 1}
        times = [time.strip() for time in re.split(r"[@,;\n]", text) if time.strip()]
        if times and not declared.breaks:
            raise CellError(f"{name} has no break")
        starts = {
            start % DAY: (n, which)
            for n, pause in enumerate(declared.breaks)
            for which, start in enumerate(pause.starts)
        }
        offered = ", and ".join(" or ".join(map(clock_text, b.starts)) for b in declared.breaks)
        advice = f"{name} has a break at {offered}"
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

    def tasks(self, day: int, duty: Duty, text: str) -> tuple[int, ...]:
        names = [
            name
            for part in re.split(r"[;\n]", text)
            for name in ([part.strip()] if part.strip() in self._names else self._listed(part))
        ]
        if names and not self._spec.rules_of(CoverTasks):
            raise CellError(f"{quote(names[0])} is a task, but the spec has no rule `cover tasks`")
        return tuple(sorted(self._meant(self._names.find(name), day, duty) for name in names))

    def _bracketed(self, text: str) -> str:
        """`07:15-13:45 Till` is short for `07:15-13:45 [Till]`."""
        if self._spec.activities and " + " in text:
            return " + ".join(map(self._bracketed, text.split(" + ")))
        if self._spec.activities and "[" not in text and not self._shifts.try_duties(text):
            for space in list(re.finditer(r"\s", text))[-_MOST_WORDS:]:
                if text[space.end() :] in self._spells.names:
                    return f"{text[: space.start()]} [{text[space.end() :]}]"
        return text

    def _example(self) -> str:
        flexible = [shift for shift in self._spec.shifts if shift.flexible]
        if not self._spec.is_flexible:
            return "Early @09:30 [Rounds]"
        cell = example_cell(flexible[0]) if flexible else self._spec.shifts[0].name
        return cell + "".join(f" [{activity.name}]" for activity in self._spec.activities[:1])

    def _listed(self, text: str) -> list[str]:
        return split_list(text, self._names.__contains__)

    def _meant(self, positions: list[int], day: int, duty: Duty) -> int:
        """Among tasks of one name: the one in the shift, else that of the day, else the nearest."""
        declared = duty.as_worked(self._spec)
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
