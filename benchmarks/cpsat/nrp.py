"""A direct CP-SAT model of a Curtois-Qu instance."""

from collections import defaultdict
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model


def read_sections(path: Path) -> dict[str, list[list[str]]]:
    sections: dict[str, list[list[str]]] = defaultdict(list)
    name = ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("SECTION_"):
            name = line.strip().removeprefix("SECTION_")
        elif line.strip() and not line.startswith("#"):
            sections[name].append(line.strip().split(","))
    return sections


class NrpModel:
    def __init__(self, path: Path) -> None:
        sections = read_sections(path)
        self.model = cp_model.CpModel()
        self.days = int(sections["HORIZON"][0][0])
        self.minutes = {shift: int(length) for shift, length, _ in sections["SHIFTS"]}
        # Shifts that forbid the same followers make one clique with them.
        self.successions: dict[str, list[str]] = defaultdict(list)
        for shift, _, followers in sections["SHIFTS"]:
            if followers:
                self.successions[followers].append(shift)
        self.works: dict[tuple[str, int, str], Any] = {}
        days_off = {name: set(map(int, days)) for name, *days in sections["DAYS_OFF"]}
        for name, maximums, *limits in sections["STAFF"]:
            most = {s: int(n) for s, n in (entry.split("=") for entry in maximums.split("|"))}
            self._add_person(name, most, list(map(int, limits)), days_off.get(name, set()))
        self._add_objective(sections)

    def assignments(self, solver: cp_model.CpSolver) -> list[dict[str, Any]]:
        return [
            {"employee": name, "day": day, "shift": shift}
            for (name, day, shift), works in self.works.items()
            if solver.value(works)
        ]

    def _add_person(
        self, name: str, most: dict[str, int], limits: list[int], off: set[int]
    ) -> None:
        model, days = self.model, range(self.days)
        most_time, least_time, longest, shortest, shortest_off, weekends = limits
        shifts = [
            {s: model.new_bool_var("") for s in self.minutes if most[s] and day not in off}
            for day in days
        ]
        self.works |= {(name, day, s): x for day in days for s, x in shifts[day].items()}
        on = [model.new_bool_var("") for _ in days]
        for day in days:
            model.add_exactly_one([~on[day], *shifts[day].values()])
        for day in days[1:]:
            for followers, leaders in self.successions.items():
                model.add_at_most_one(
                    [x for s, x in shifts[day - 1].items() if s in leaders]
                    + [x for s, x in shifts[day].items() if s in followers.split("|")]
                )
        for shift, count in most.items():
            if 0 < count < self.days:
                model.add(sum(today.get(shift, 0) for today in shifts) <= count)
        time = sum(self.minutes[s] * x for today in shifts for s, x in today.items())
        model.add_linear_constraint(time, least_time, most_time)
        for day in range(self.days - longest):
            model.add_bool_or([~x for x in on[day : day + longest + 1]])
        self._add_shortest_run(on, shortest)
        self._add_shortest_run([~x for x in on], shortest_off)
        worked = []
        for saturday in range(5, self.days, 7):
            worked.append(model.new_bool_var(""))
            model.add_max_equality(worked[-1], on[saturday : saturday + 2])
        model.add(sum(worked) <= weekends)

    def _add_shortest_run(self, holds: list[Any], length: int) -> None:
        for first in range(1, self.days):
            for later in range(first + 1, min(first + length, self.days)):
                self.model.add_bool_or([holds[first - 1], ~holds[first], holds[later]])

    def _add_objective(self, sections: dict[str, list[list[str]]]) -> None:
        costs = []
        for name, day, shift, weight in sections["SHIFT_ON_REQUESTS"]:
            costs.append(int(weight) * (1 - self.works.get((name, int(day), shift), 0)))
        for name, day, shift, weight in sections["SHIFT_OFF_REQUESTS"]:
            costs.append(int(weight) * self.works.get((name, int(day), shift), 0))
        names = [name for name, *_ in sections["STAFF"]]
        for day, shift, wanted, under, over in sections["COVER"]:
            missing = self.model.new_int_var(0, int(wanted), "")
            extra = self.model.new_int_var(0, len(names), "")
            there = sum(self.works.get((name, int(day), shift), 0) for name in names)
            self.model.add(there + missing - extra == int(wanted))
            costs += [int(under) * missing, int(over) * extra]
        self.model.minimize(sum(costs))
