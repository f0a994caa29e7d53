"""People on duty against the demand table, as rows to stand under the grid."""

from dataclasses import dataclass

from rostergen.data.terms.demand import demand_times
from rostergen.data.ward import Demand, Roster, Ward
from rostergen.score.cover import cover

# It sorts single shifts first, and times of day last.
_Kind = tuple[tuple[int, ...], int, tuple[int, ...], int, str, int]


@dataclass(frozen=True)
class Cover:
    """One day of one row. Where several limits apply, `low` and `high` are the tightest."""

    count: int
    low: int | None
    high: int | None
    hard: bool  # a hard limit is broken

    @property
    def short(self) -> int:
        return max(0, (self.low or 0) - self.count)

    @property
    def over(self) -> int:
        return 0 if self.high is None else max(0, self.count - self.high)

    @property
    def asked(self) -> str:
        """As short as a narrow column needs: "2", "2+" or "2-3"."""
        if self.high is None:
            return f"{self.low or 0}+"
        return str(self.high) if self.high == (self.low or 0) else f"{self.low or 0}-{self.high}"


@dataclass(frozen=True)
class CoverRow:
    label: str
    days: dict[int, Cover]  # only the days with a demand
    shift: int | None = None  # set if the row counts everyone on one shift


def cover_rows(ward: Ward, roster: Roster) -> list[CoverRow]:
    """One row for each combination of shifts, skill, role and level that has a demand."""
    demands: dict[_Kind, dict[int, list[Demand]]] = {}
    counts = {}
    for demand, count in zip(ward.demand, cover(ward, roster), strict=True):
        kind = _kind(demand)
        demands.setdefault(kind, {}).setdefault(demand.day, []).append(demand)
        counts[kind, demand.day] = count
    return [
        CoverRow(
            _label(ward, next(iter(by_day.values()))[0]),
            {day: _cover(counts[kind, day], each) for day, each in by_day.items()},
            _only_shift(next(iter(by_day.values()))[0]),
        )
        for kind, by_day in sorted(demands.items())
    ]


def single_shift_limits(
    ward: Ward, roster: Roster
) -> dict[tuple[int, int], tuple[int | None, int | None]]:
    """By shift and day, the tightest limits of the rows that count everyone on that one shift."""
    return {
        (row.shift, day): (cover.low, cover.high)
        for row in cover_rows(ward, roster)
        if row.shift is not None
        for day, cover in row.days.items()
    }


def _only_shift(demand: Demand) -> int | None:
    plain = len(demand.shifts) == 1 and demand.skill is None and demand.role is None
    return min(demand.shifts) if plain and not demand.hours else None


def _kind(demand: Demand) -> _Kind:
    role = -1 if demand.role is None else demand.role
    shifts = tuple(sorted(demand.shifts))
    return demand.hours or (), len(shifts), shifts, role, demand.skill or "", demand.level


def _cover(count: int, demands: list[Demand]) -> Cover:
    return Cover(
        count,
        max((demand.low for demand in demands if demand.low is not None), default=None),
        min((demand.high for demand in demands if demand.high is not None), default=None),
        any(
            (demand.under is None and demand.low is not None and count < demand.low)
            or (demand.over is None and demand.high is not None and count > demand.high)
            for demand in demands
        ),
    )


def _label(ward: Ward, demand: Demand) -> str:
    spec = ward.spec
    label = " or ".join(spec.shifts[shift].name for shift in sorted(demand.shifts))
    if demand.hours:
        label = demand_times(demand)
    elif len(demand.shifts) > 1:
        whole = "Any shift" if len(demand.shifts) == len(spec.shifts) else label
        label = next((name for name, group in spec.groups if group == demand.shifts), whole)
    if demand.role is not None:
        label += f" {spec.posts.phrase(demand.role)}"
    if demand.skill is not None:
        label += f", {demand.skill}"
    return label + (f" level {demand.level}" if demand.level > 1 else "")
