"""Plays a person's history through the generated code, to find where the period starts."""

from typing import Any

import numpy as np

from rostergen.codegen.facts.view import View
from rostergen.codegen.layout import Layout
from rostergen.errors import InputError
from rostergen.solve.problem import Contract, Ints, Tally

_FAULTS = {1: "overflows 32 bits", 2: "divides by zero", 3: "has a negative cost"}


def replay(
    module: Any, layout: Layout, view: View, past: Contract | None
) -> tuple[Ints, tuple[Tally, ...]]:
    """The state on the morning of day 0, and the tallies less what history has counted."""
    state = np.zeros(layout.words, dtype=np.int32)
    adds = np.zeros((len(view.history), layout.counters), dtype=np.int32)
    if past:
        ffi = module.ffi
        facts = past.facts[past.kind_of_day, past.option_of_choice[view.history]]
        tables = np.array([*view.prices.tables, 0], dtype=np.int32)
        today, entries, words, added = (
            ffi.from_buffer("int32_t[]", array) for array in (facts, tables, state, adds)
        )
        verdict = ffi.new("RgVerdict *")
        for day in range(len(view.history)):
            module.lib.rg_step(
                today + day * layout.facts, entries, words, added + day * layout.counters, verdict
            )
        if verdict.fault:
            place = view.place(view.grid.ward.spec.rules[verdict.fault_rule])
            raise InputError(f"{place} {_FAULTS[verdict.fault]} in the history")

    tallies, counted = [], adds.T.tolist()
    for placed in layout.placed:
        tracker = placed.tracker
        if placed.counter is not None:
            tallies += tracker.tallies(view, placed.counter, counted[placed.counter])
        elif view.person.carry and tracker.is_on(view) and (start := tracker.start(view)):
            for word, positions in placed.word_ranges():
                if word.name in start:
                    state[positions.start] = start[word.name]
    return state, tuple(tallies)
