"""Which cells of the grid each penalty falls on."""

from collections import defaultdict

from rostergen.report.report import Report
from rostergen.report.wording import concerned
from rostergen.score.penalty import Penalty

_WEEK = 7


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
            whole = _about_whole_period(report, penalty)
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


def _about_whole_period(report: Report, penalty: Penalty) -> bool:
    """Whether a penalty names no day, every day, or all of someone's many days of work."""
    days = penalty.days
    if not days or len(days) == report.ward.days > 1:
        return True
    if len(days) <= _WEEK or penalty.person is None or report.roster is None:
        return False
    return {day for day, duties in enumerate(report.roster[penalty.person]) if duties} <= set(days)
