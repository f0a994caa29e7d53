"""What solving and checking return. Costs are in the spec's own units."""

import datetime
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from rostergen.api.paths import FilePath
from rostergen.api.rosters import write_output
from rostergen.report import Report, as_json
from rostergen.report.labels import written_day
from rostergen.report.period import Period
from rostergen.report.priorities import PriorityCost
from rostergen.report.reasons import Conflict, Uncovered
from rostergen.report.report import gap_between
from rostergen.report.wording import headline, plain_number, verdict

if TYPE_CHECKING:
    import pandas

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True, kw_only=True)
class Assignment:
    """One person's shift on one day."""

    employee: str
    day: int
    date: datetime.date | None
    shift: str
    role: str | None
    site: str | None = None
    breaks: tuple[datetime.time, ...] = ()  # when each starts, on the clock
    tasks: tuple[str, ...] = ()
    # Only a ward with flexible shifts or activities has these. Times count from the day's midnight.
    start: datetime.timedelta | None = None
    end: datetime.timedelta | None = None
    activities: tuple[tuple[str, datetime.timedelta, datetime.timedelta], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Penalty:
    """One breach of one rule. A hard one costs 0."""

    rule: str
    employee: str | None
    others: tuple[str, ...]
    days: tuple[int, ...]
    hard: bool
    miss: int
    cost: float
    message: str
    priority: int | None = None  # None is the rest


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The best cost and the proven bound, so many seconds into a run."""

    seconds: float
    cost: float | None
    bound: float | None
    priority: str | None = None  # with priorities, the one that `cost` and `bound` are about

    @property
    def gap(self) -> float | None:
        if self.cost is None or self.bound is None:
            return None
        return gap_between(self.cost, self.bound)


class Result:
    """A roster as the scorer judged it, or the news that there is none."""

    def __init__(self, report: Report) -> None:
        self._report = report

    @property
    def status(self) -> Status:
        return self._report.status  # type: ignore[return-value]

    @property
    def legal(self) -> bool:
        """There is a roster, and it breaks no hard rule."""
        return self._report.score is not None and self._report.score.legal

    @property
    def cost(self) -> float | None:
        return None if self._report.score is None else plain_number(self._report.score.cost)

    @property
    def bound(self) -> float | None:
        """No legal roster costs less. None until one is proven."""
        return None if self._report.bound is None else plain_number(self._report.bound)

    @property
    def gap(self) -> float | None:
        return self._report.gap

    @property
    def priorities(self) -> tuple[PriorityCost, ...]:
        """The cost and bound of each priority, and last of the rest. Empty without priorities."""
        return self._report.priorities

    @property
    def conflict(self) -> Conflict | None:
        """Why no legal roster exists, once that is proven."""
        return self._report.conflict

    @property
    def uncovered(self) -> Uncovered | None:
        """What the roster misses, if `allow_uncovered` gave one that is not legal."""
        return self._report.uncovered

    @property
    def read(self) -> tuple[str, ...]:
        """A few lines that say what the tables held."""
        return self._report.ward.summary

    @property
    def warnings(self) -> tuple[str, ...]:
        """Data that is unused or looks like a slip, and rest that is still owed at the end."""
        return tuple(map(str, self._report.warnings))

    @cached_property
    def assignments(self) -> tuple[Assignment, ...]:
        return tuple(
            Assignment(
                employee=row["employee"],
                day=row["day"],
                date=row["date"] and datetime.date.fromisoformat(row["date"]),
                shift=row["shift"],
                role=row["role"],
                site=row.get("site"),
                breaks=tuple(map(datetime.time.fromisoformat, row.get("breaks", ()))),
                tasks=tuple(row["tasks"]),
                start=row.get("start") and _since_midnight(row["start"]),
                end=row.get("end") and _since_midnight(row["end"]),
                activities=tuple(
                    (each["activity"], _since_midnight(each["start"]), _since_midnight(each["end"]))
                    for each in row.get("activities", ())
                ),
            )
            for row in self._json["assignments"]
        )

    @cached_property
    def penalties(self) -> tuple[Penalty, ...]:
        return tuple(
            Penalty(
                rule=row["rule"],
                employee=row["employee"],
                others=tuple(row["others"]),
                days=tuple(row["days"]),
                hard=row["hard"],
                miss=row["miss"],
                cost=row["cost"],
                message=row["message"],
                priority=row.get("priority"),
            )
            for row in self._json["penalties"]
        )

    @property
    def stats(self) -> dict[str, Any]:
        without_roster = replace(self._report, roster=None, score=None)  # which is far quicker
        return dict(as_json(without_roster)["stats"])

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return as_json(self._report)

    def write(self, path: FilePath) -> list[Path]:
        """Write the format that the extension names, and return the files written."""
        return write_output(self._report, path)

    def to_frame(self, *, grid: bool = False) -> "pandas.DataFrame":
        """The assignments, one in each row; or a `grid` of people by days. It needs pandas."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_frame needs pandas: pip install 'rostergen[pandas]'") from error
        if not grid:
            unused = () if self._report.ward.spec.is_flexible else ("start", "end", "activities")
            columns = [field.name for field in fields(Assignment) if field.name not in unused]
            return pandas.DataFrame(list(map(vars, self.assignments)), columns=columns)
        ward, roster = self._report.ward, self._report.roster or ()
        return pandas.DataFrame(
            [[written_day(ward, duties) for duties in line] for line in roster],
            index=pandas.Index([person.name for person in ward.staff if roster], name="employee"),
            columns=[heading.date or heading.day for heading in Period(ward).days],
        )

    def html_parts(self) -> dict[str, str]:
        """Pieces of the HTML report, for a page of your own. Users' text in them is escaped.

        They are `verdict`, `figures`, `grid`, `rotas` and `lists`, and their CSS in `style`.
        """
        from rostergen.report.page import joined, parts, shift_styles

        report = self._report
        style = joined("page.css", "rotas.css") + shift_styles(report.ward.spec)
        return {"verdict": verdict(report), **parts(report), "style": style}

    def __repr__(self) -> str:
        return f"<Result: {headline(self._report)}>"

    def _repr_html_(self) -> str | None:
        """A notebook shows this, or else the `repr`."""
        from rostergen.report.page import notebook_grid

        return None if self._report.roster is None else notebook_grid(self._report)

    @cached_property
    def _json(self) -> dict[str, Any]:
        return self.as_json()


def _since_midnight(clock: str) -> datetime.timedelta:
    hours, minutes = map(int, clock.split(":"))
    return datetime.timedelta(hours=hours, minutes=minutes)
