"""Solves a problem. The calling thread keeps the time and reports; others do the work."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

from rostergen.solve.incumbent import Incumbent
from rostergen.solve.min_cost_flow import solve_as_flow
from rostergen.solve.native.engine import Engine
from rostergen.solve.outcome import Outcome, SearchProgress, Status
from rostergen.solve.problem import Lines, Problem
from rostergen.solve.search_thread import SearchThread
from rostergen.solve.settings import Settings
from rostergen.solve.strategy import Strategy

_POLL = 0.02


def search(
    problem: Problem,
    settings: Settings,
    start: Lines | None = None,
    on_progress: Callable[[SearchProgress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    began = time.monotonic()
    if settings.flow and (outcome := solve_as_flow(problem, stop, settings.seconds)):
        return outcome
    trace: list[SearchProgress] = []

    def note(incumbent: Incumbent) -> None:
        now = _progress(incumbent, time.monotonic() - began)
        if trace:  # only the latest roster is of use, and a long run finds thousands
            trace[-1] = SearchProgress(trace[-1].seconds, trace[-1].cost, trace[-1].bound, None)
        trace.append(now)

    def outward() -> SearchProgress:
        now = _progress(incumbent, time.monotonic() - began)
        return now if now.lines is None else replace(now, lines=engine.slots.outward(now.lines))

    engine, incumbent = Engine(problem), Incumbent(max(problem.cost_unit, 1), note)
    strategy = Strategy(engine, settings, incumbent)
    deadline = math.inf if settings.seconds is None else began + settings.seconds

    def is_over() -> bool:
        grace = settings.grace if incumbent.cost == math.inf else 0
        return time.monotonic() >= deadline + grace or bool(stop and stop.is_set())

    with ThreadPoolExecutor(1) as executor:
        running, reported = executor.submit(strategy.run, start), 0
        try:
            while not running.done() and not is_over():
                wait([running], _POLL)
                if on_progress and len(trace) > reported:
                    reported = len(trace)
                    on_progress(outward())
        finally:
            while not running.done():
                engine.stop()
                wait([running], _POLL)
        out_of_memory = isinstance(running.exception(), MemoryError)
        if not out_of_memory:
            running.result()
    engine.raise_fault()
    if settings.log:
        for text in _weaknesses(strategy.threads):
            settings.log(f"{text}: the bound holds, but may be weak")
    last = outward()
    return Outcome(
        _status(incumbent),
        last.lines,
        last.cost,
        last.bound,
        strategy.root_bound if math.isfinite(strategy.root_bound) else None,
        tuple((p.seconds, p.cost, p.bound) for p in trace if (p.cost, p.bound) != (None, None)),
        _stats(engine, strategy.threads),
        (),
        out_of_memory,
    )


def _progress(incumbent: Incumbent, seconds: float) -> SearchProgress:
    best, bound = incumbent.best, int(incumbent.bound) if math.isfinite(incumbent.bound) else None
    if best is None or best.shortfall:
        return SearchProgress(seconds, None, bound, None)
    return SearchProgress(seconds, best.cost, bound, best.lines)


def _status(incumbent: Incumbent) -> Status:
    if incumbent.cost < math.inf:
        return "optimal" if incumbent.bound >= incumbent.cost else "feasible"
    return "infeasible" if incumbent.bound == math.inf else "unknown"


def _stats(engine: Engine, threads: Sequence[SearchThread]) -> dict[str, Any]:
    counts = [thread.workspace.counts for thread in threads]
    return {
        "people": engine.people,
        "rows": len(engine.problem.rows),
        "networks": engine.size["networks"],
        "network_arcs": engine.size["arcs"],
        "deferred_trackers": engine.size["deferred_trackers"],
        "work": round(sum(thread.work for thread in threads), 3),
        "pricing_calls": sum(c.calls for c in counts),
        "pricing_seconds": round(sum(c.pricing_seconds for c in counts), 3),
        "master_seconds": round(sum(c.master_seconds for c in counts), 3),
        "labels": sum(c.labels for c in counts),
        "label_budget_reached": sum(c.exhausted for c in counts),
        "pricing_cut_short": sum(c.unproven for c in counts),
        "tree_nodes": sum(c.discrepancy_nodes for c in counts),
        **sum((thread.stats for thread in threads), Counter[str]()),
    }


def _weaknesses(threads: Sequence[SearchThread]) -> tuple[str, ...]:
    notes = []
    if any(thread.workspace.counts.unproven for thread in threads):
        notes.append("exact pricing was cut short")
    if any(thread.stats["nodes_given_up"] for thread in threads):
        notes.append("branch and price gave up some nodes")
    return tuple(notes)
