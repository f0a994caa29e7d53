"""Which cells of the grid each penalty falls on."""

from collections import defaultdict

from rostergen.report.report import Report
from rostergen.report.wording import concerned


class Marks:
    """Penalties are given by their positions in the report.

    One that is about the whole period marks the name: on every day it would hide all the others.
    Cover has rows of its own, and is not placed here.
    """

    def __init__(self, report: Report) -> None:
        self.penalties = report.penalties
        self.cells: dict[tuple[int, int], list[int]] = defaultdict(list)  # by person and day
        self.names: dict[int, list[int]] = defaultdict(list)
        self.rules: dict[str, dict[int, list[int]]] = {}  # rules about nobody in particular, by day
        for position, penalty in enumerate(self.penalties):
            if penalty.rule == "cover":
                continue
            people = concerned(penalty)
            whole = not penalty.days or len(penalty.days) == report.ward.days > 1
            for person in people:
                if whole:
                    self.names[person].append(position)
                else:
                    for day in penalty.days:
                        self.cells[person, day].append(position)
            if not people:
                for day in penalty.days:
                    self.rules.setdefault(penalty.rule, {}).setdefault(day, []).append(position)

    def severity(self, positions: list[int] | None) -> str:
        """One of "hard", "soft" and, without penalties, ""."""
        if not positions:
            return ""
        return "hard" if any(self.penalties[position].hard for position in positions) else "soft"
