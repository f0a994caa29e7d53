"""Hands a problem to the compiled module, and answers questions about whole rosters."""

from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from rostergen.errors import InputError
from rostergen.solve.native.rows import RowTable
from rostergen.solve.native.slots import Slots
from rostergen.solve.problem import FORBIDDEN, Contract, Employee, Ints, Lines, Problem

T = TypeVar("T")
Masks = NDArray[np.uint8]  # [person, place, choice]: 1 if allowed


@dataclass(frozen=True, eq=False)
class Solution:
    """A legal line for everyone. It is a legal roster once the shortfall is zero."""

    lines: Lines
    line_costs: NDArray[np.int64]
    cover: Ints
    cost: int
    shortfall: int

    @property
    def rank(self) -> tuple[int, int]:
        return self.shortfall, self.cost

    def masks(self, allowed: Masks, free: NDArray[np.bool_]) -> Masks:
        """Returns masks with its own choices, and the allowed ones in the places that are free."""
        masks: Masks = allowed * free[:, :, None]
        np.put_along_axis(masks, self.lines[:, :, None], 1, axis=2)
        return masks


class Engine:
    """The problem in native memory. It is made in two steps, so that `stop` can reach `build`."""

    def __init__(self, problem: Problem) -> None:
        self.slots = Slots(problem)
        self.problem = problem = self.slots.problem
        self.day_of_place = self.slots.day_of_place
        self.places = len(self.day_of_place)
        self.has_tasks = self.places > problem.days
        self.ffi, self.lib = problem.module.ffi, problem.module.lib
        self.people = len(problem.employees)
        self.rows = RowTable(problem, self.day_of_place)
        self.size: dict[str, int] = defaultdict(int)
        self.contracts: dict[Contract, int] = {}  # the roots of each network, in their order
        self.starts: list[tuple[int, int]] = []  # each person's network and root
        self._interrupts: list[Callable[[], object]] = []
        self._kept: list[Any] = []  # what the C side points into
        handle = self.lib.rg_problem_new(
            problem.days,
            problem.choices,
            self.keep(problem.tables, "int32_t"),
            self.keep(self.rows.records, "RgRow"),
            len(problem.rows),
            self.keep(self.rows.kinks, "RgKink"),
            len({employee.contract for employee in problem.employees}),
            problem.most_charge,
        )
        self.handle = self.ffi.gc(handle, self.lib.rg_problem_free)
        if problem.tasks is not None:
            self._set_tasks()
        shape = (self.people, self.places, problem.choices)
        allowed = [employee.costs < FORBIDDEN for employee in problem.employees]
        self.masks: Masks = np.array(allowed, np.uint8).reshape(shape)
        self.masks[np.array([employee.optional for employee in problem.employees], bool), :, 0] = 1

    def pointer(self, array: NDArray[Any], ctype: str) -> Any:
        return self.ffi.from_buffer(f"{ctype}[]", array)

    def keep(self, array: NDArray[Any], ctype: str) -> Any:
        """Returns a pointer that stays valid for as long as the engine does."""
        pointer = self.pointer(np.ascontiguousarray(array), ctype)
        self._kept.append(pointer)
        return pointer

    def _set_tasks(self) -> None:
        fields = {
            "first_job": self.keep(self.slots.first_job, "int32_t"),
            "first_slot": self.keep(self.slots.first_slot, "int32_t"),
            "jobs": self.keep(self.slots.jobs, "RgJob"),
            "windows": self.keep(self.slots.windows, "RgWindow"),
            "windows_per_choice": self.slots.windows.shape[2],
        }
        self.lib.rg_set_tasks(self.handle, self.ffi.new("RgTasks *", fields))

    def build(self, most_states: int, threads: int = 1) -> "Engine":
        roots: dict[Contract, dict[tuple[int, ...], int]] = defaultdict(dict)
        for employee in self.problem.employees:
            states = roots[employee.contract]
            states.setdefault(tuple(employee.state.tolist()), len(states))
        networks = {contract: number for number, contract in enumerate(roots)}

        def build(contract: Contract) -> Any:
            states = np.array(list(roots[contract]), np.int32)
            return self._add_network(networks[contract], contract, states, most_states)

        with ThreadPoolExecutor(threads) as pool:
            for size in pool.map(build, roots):
                self.size["networks"] += 1
                for name in ("nodes", "arcs", "deferred_trackers"):
                    self.size[name] += getattr(size, name)
                self.size["dearest_step"] = max(self.size["dearest_step"], size.dearest_step)
        for employee in () if self.stopped else self.problem.employees:
            root = roots[employee.contract][tuple(employee.state.tolist())]
            self.starts.append((networks[employee.contract], root))
            self._add_employee(employee, *self.starts[-1])
        self.contracts = {contract: len(states) for contract, states in roots.items()}
        self.raise_fault()
        return self

    def _add_network(self, number: int, contract: Contract, roots: Ints, most_states: int) -> Any:
        fields = {
            "facts": self.keep(contract.facts, "int32_t"),
            "kind_of_day": self.keep(contract.kind_of_day, "int32_t"),
            "option_of_choice": self.keep(contract.option_of_choice, "int32_t"),
            "directions": self.keep(contract.directions, "int8_t"),
            "roots": self.keep(roots, "int32_t"),
            "options": contract.facts.shape[1],
            "root_count": len(roots),
            "most_states": most_states,
        }
        return self.lib.rg_add_network(self.handle, number, self.ffi.new("RgContract *", fields))

    def _add_employee(self, employee: Employee, network: int, root: int) -> None:
        tallies = [(t.counter, t.first, t.last, *t.limit) for t in employee.tallies]
        fields = {
            "network": network,
            "root": root,
            "tally_count": len(tallies),
            "tallies": self.keep(np.array(tallies, np.int32), "RgTally"),
            "costs": self.keep(employee.costs, "int64_t"),
            "starts": self.keep(employee.profile.starts, "int32_t"),
            "rows": self.keep(employee.profile.rows, "int32_t"),
            "coefficients": self.keep(employee.profile.coefficients, "int32_t"),
            "fee": employee.fee,
            "optional": employee.optional,
        }
        self.lib.rg_add_employee(self.handle, self.ffi.new("RgEmployee *", fields))

    def stop(self) -> None:
        """Ends all running calls. Calling it again reaches a solver that has only just started."""
        self.lib.rg_stop(self.handle)
        for interrupt in list(self._interrupts):
            interrupt()

    def run_solver(self, solve: Callable[[], T], interrupt: Callable[[], object]) -> T:
        """Runs a solver of OR-Tools so that `stop` reaches it."""
        self._interrupts.append(interrupt)
        try:
            return solve()
        finally:
            self._interrupts.remove(interrupt)

    @property
    def stopped(self) -> bool:
        return bool(self.lib.rg_stopped(self.handle))

    def raise_fault(self) -> None:
        verdict = self.lib.rg_fault(self.handle)
        if verdict.fault and verdict.fault_rule < 0:
            raise InputError("a sum or a cost grows too large: use smaller weights or units")
        if verdict.fault:
            rule = self.problem.rule_names[verdict.fault_rule]
            cause = {
                self.lib.RG_OVERFLOW: "a value grew too large",
                self.lib.RG_DIVISION_BY_ZERO: "a division by zero",
                self.lib.RG_NEGATIVE_COST: "a negative cost",
            }[verdict.fault]
            raise InputError(f"rule `{rule}` cannot be worked out: {cause}")

    def places_in(self, days: slice) -> NDArray[np.bool_]:
        return np.asarray((self.day_of_place >= days.start) & (self.day_of_place < days.stop))

    def line_cost(self, person: int, line: Lines) -> int:
        """Returns FORBIDDEN if the line breaks a hard rule."""
        return int(self.lib.rg_line_cost(self.handle, person, self.pointer(line, "int16_t")))

    def entries(self, people: Ints, lines: Lines) -> tuple[Ints, Ints, Ints]:
        """Returns what the lines add to the rows, as (line, row, coefficient)."""
        given = len(people), self.pointer(people, "int32_t"), self.pointer(lines, "int16_t")
        found = np.empty((self.lib.rg_entries(self.handle, *given, self.ffi.NULL), 3), np.int32)
        self.lib.rg_entries(self.handle, *given, self.pointer(found, "int32_t"))
        return found[:, 0], found[:, 1], found[:, 2]

    def evaluate(self, lines: Lines) -> Solution:
        """Works out the cost and cover of the lines, which must all be legal."""
        lines = np.array(lines, np.int16)
        costs = np.array([self.line_cost(p, lines[p]) for p in range(self.people)], np.int64)
        cover = np.zeros(len(self.problem.rows), np.int32)
        for person in range(self.people):
            self._add_cover(person, lines[person], 1, cover)
        return self._value(lines, costs, cover)

    def with_lines(self, old: Solution, people: Ints, new_lines: Lines) -> Solution:
        """Returns the solution with other lines for some people."""
        lines, costs, cover = old.lines.copy(), old.line_costs.copy(), old.cover.copy()
        changed = (new_lines != old.lines[people]).any(axis=1)
        for person, line in zip(people[changed].tolist(), new_lines[changed], strict=True):
            self._add_cover(person, lines[person], -1, cover)
            self._add_cover(person, line, 1, cover)
            lines[person], costs[person] = line, self.line_cost(person, line)
        return self._value(lines, costs, cover)

    def _add_cover(self, person: int, line: Lines, times: int, cover: Ints) -> None:
        pointers = self.pointer(line, "int16_t"), self.pointer(cover, "int32_t")
        self.lib.rg_add_cover(self.handle, person, pointers[0], times, pointers[1])

    def _value(self, lines: Lines, costs: NDArray[np.int64], cover: Ints) -> Solution:
        rows = self.lib.rg_rows_value(self.handle, self.pointer(cover, "int32_t"))
        total = sum(costs.tolist()) + rows.cost
        return Solution(
            lines, costs, cover, total, rows.shortfall if total < FORBIDDEN else FORBIDDEN
        )
