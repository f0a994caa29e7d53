"""Plays lines through the generated code alone, without the solver's runtime."""

import hashlib
import math
import os
import subprocess
import tempfile
from fractions import Fraction
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import cffi
import numpy as np

from rostergen.codegen import translate
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec
from rostergen.resources import resource_folder
from rostergen.solve.problem import FORBIDDEN

_DECLARED = """
void rg_step(const int32_t *, const int32_t *, int32_t *, int32_t *, RgVerdict *);
void step_some(const int32_t *, const uint8_t *, const int32_t *, int32_t *, int32_t *,
               RgVerdict *);
int64_t penalty(const int32_t *, int64_t, const int32_t *);
"""
_VERDICT = "typedef struct { int64_t cost; int32_t broken, fault, fault_rule; } RgVerdict;"
_SHIM = """
#include <string.h>
#include "rules.h"
void step_some(const int32_t *today, const uint8_t *active, const int32_t *tables, int32_t *state,
               int32_t *adds, RgVerdict *verdict)
{
    rg_advance((const Today *)today, active, tables, (State *)state, adds, verdict);
}
void rg_step(const int32_t *today, const int32_t *tables, int32_t *state, int32_t *adds,
             RgVerdict *verdict)
{
    uint8_t active[RG_TRACKERS];
    step_some(today, memset(active, 1, sizeof active), tables, state, adds, verdict);
}
int64_t penalty(const int32_t *limit, int64_t value, const int32_t *tables)
{
    return rg_penalty((const RgLimit *)limit, value, tables);
}
"""
_FLAGS = "-std=gnu11 -O0 -Wall -Wextra -Werror -shared -fPIC"
_CHECKS = "-fsanitize=undefined -fsanitize-undefined-trap-on-error"

ffi = cffi.FFI()
ffi.cdef(_VERDICT + _DECLARED)


class Fault(Exception):
    """Its arguments are the fault and the rule's name."""


@cache
def compiled(spec):
    translation = translate(spec)
    limits = (resource_folder("templates") / "runtime" / "limit.h").read_text()
    files = {**translation.sources, "limit.h": limits, "shim.c": _SHIM}
    command = [os.environ.get("CC", "cc"), *_FLAGS.split(), *_CHECKS.split(), "shim.c", "-o"]
    key = hashlib.sha256(repr((files, command)).encode()).hexdigest()
    library = Path(os.environ["ROSTERGEN_CACHE"]).resolve() / "shims" / f"{key}.so"
    if not library.exists():
        library.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=library.parent) as folder:
            for name, text in files.items():
                Path(folder, name).write_text(text, "ascii")
            done = subprocess.run([*command, "shim.so"], cwd=folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
            Path(folder, "shim.so").replace(library)
    return translation, SimpleNamespace(ffi=ffi, lib=ffi.dlopen(str(library)))


def player_of(text, days=7, staff=({"employee": "Ana"},), **tables):
    """For a spec and tables written out in a test. Day 0 is a Monday."""
    tables = {"staff": staff, "period": [{"days": days}], "demand": [], **tables}
    return Player(read_ward(parse_spec(text), {name: list(rows) for name, rows in tables.items()}))


class Player:
    """Costs are in the ward's units, and infinite for what is illegal."""

    def __init__(self, ward):
        self.ward = ward
        self.translation, self.module = compiled(ward.spec)
        self.layout = self.translation.layout
        self.loaded = load(ward, self.translation, self.module)
        self.problem = self.loaded.problem
        self._tables = ffi.from_buffer("int32_t[]", self.problem.tables)

    def step(self, employee, day, option, state, tracker=None):
        """The scaled cost, the next state and the adds, with one tracker active or all."""
        contract = employee.contract
        today = ffi.from_buffer("int32_t[]", contract.facts[contract.kind_of_day[day], option])
        active = [tracker in (None, number) for number in range(self.layout.trackers)]
        words, adds = ffi.new("int32_t[]", state), ffi.new("int32_t[]", self.layout.counters)
        verdict = ffi.new("RgVerdict *")
        self.module.lib.step_some(today, active, self._tables, words, adds, verdict)
        if verdict.fault:
            raise Fault(verdict.fault, self.problem.rule_names[verdict.fault_rule])
        assert verdict.cost >= 0
        return math.inf if verdict.broken else verdict.cost, tuple(words), tuple(adds)

    def reachable(self, employee, tracker=None):
        """The legal states on the morning of each day."""
        states = [{tuple(employee.state.tolist())}]
        for day in range(self.problem.days - 1):
            options = range(employee.contract.facts.shape[1])
            moves = (self.step(employee, day, o, s, tracker) for s in states[-1] for o in options)
            states.append({after for cost, after, _ in moves if cost < math.inf})
        return states

    def line_cost(self, position, choices):
        employee = self.problem.employees[position]
        if employee.optional and not any(choices):
            return 0
        state, costs, added = employee.state.tolist(), [employee.fee], []
        for day, choice in enumerate(choices[: self.problem.days]):
            option = employee.contract.option_of_choice[choice]
            cost, state, adds = self.step(employee, day, option, state)
            costs += [cost, int(employee.costs[day, choice])]
            added.append(adds)
        for placed in self.layout.counted:
            assert not placed.tracker.counter_grows or all(a[placed.counter] >= 0 for a in added)
        for tally in employee.tallies:
            value = sum(adds[tally.counter] for adds in added[tally.first : tally.last + 1])
            costs.append(self.penalty(tally.limit, value))
        return self._unscaled(costs)

    def penalty(self, limit, value):
        return self.module.lib.penalty(limit, value, self._tables)

    def open_tasks(self, position, choices):
        """The problem's tasks for which the person is qualified and at work."""
        if not (tasks := self.problem.tasks):
            return []
        windows = tasks.windows[range(self.problem.days), choices].reshape(-1, 1, 2)
        inside = (windows[:, :, 0] <= tasks.times[:, 0]) & (tasks.times[:, 1] <= windows[:, :, 1])
        return np.flatnonzero(inside.any(axis=0) & tasks.qualified[position]).tolist()

    def rows_cost(self, lines):
        problem = self.problem
        sums = np.zeros(len(problem.rows), dtype=np.int64)
        for employee, line in zip(problem.employees, lines.tolist(), strict=True):
            starts, profile = employee.profile.starts, employee.profile
            if problem.tasks:
                sums[problem.tasks.rows] += line[problem.days :]
            for day, choice in enumerate(line[: problem.days]):
                cell = day * problem.choices + choice
                entries = slice(starts[cell], starts[cell + 1])
                sums[profile.rows[entries]] += profile.coefficients[entries]
        costs = []
        for row, value in zip(problem.rows, sums.tolist(), strict=True):
            if (row.low is not None and value < row.low) or (
                row.high is not None and value > row.high
            ):
                costs.append(math.inf)
            assert all(weight > 0 for _, weight in row.under + row.over)
            costs += [weight * max(0, point - value) for point, weight in row.under]
            costs += [weight * max(0, value - point) for point, weight in row.over]
        return self._unscaled(costs)

    def _unscaled(self, costs):
        if any(cost >= FORBIDDEN for cost in costs):
            return math.inf
        assert sum(costs) % self.problem.cost_unit == 0
        return Fraction(sum(costs), self.loaded.cost_scale)
