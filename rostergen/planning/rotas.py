"""Keeps each rota for the next period, in which everyone is some weeks further on."""

from collections.abc import Iterator

from rostergen.data.rotas.following import into_week
from rostergen.data.rotas.table import SPARE, weekday_names
from rostergen.data.ward import Rota, Ward
from rostergen.planning.redating import Row
from rostergen.report.labels import duty_text
from rostergen.score.wording import counted


def moved_on(ward: Ward) -> Iterator[tuple[list[Row], str]]:
    """For each kept rota, its rows of the table `rotas` and a line that says what became of it."""
    later = (into_week(ward) + ward.days) // 7
    for rota in ward.rotas.values():
        weeks = len(rota.line) // 7
        fate = f"{rota.rule}: kept {counted(weeks, 'week')}"
        if not rota.place:
            fate += ", as most people worked them, since the roster's file does not hold the line"
        moved = f"everyone is {counted(later % weeks, 'week')} further on"
        yield list(_rows(ward, rota, later)), f"{fate}; {moved}" if later % weeks else fate


def _rows(ward: Ward, rota: Rota, later: int) -> Iterator[Row]:
    weeks, weekdays = len(rota.line) // 7, weekday_names(ward.spec)
    people: dict[int | None, list[str]] = {week: [] for week in range(weeks)}
    for name, start in {**rota.starts, **rota.excused}.items():
        people.setdefault(None if start is None else (start + later) % weeks, []).append(name)
    for week, names in people.items():
        days = [()] * 7 if week is None else rota.line[7 * week : 7 * week + 7]
        shifts = (" + ".join(duty_text(ward.spec, duty) for duty in day) for day in days)
        yield {
            "rule": rota.rule,
            "week": SPARE if week is None else str(week + 1),
            **dict(zip(weekdays, shifts, strict=True)),
            "employees": ("\n" if any("," in name for name in names) else ", ").join(names),
        }
