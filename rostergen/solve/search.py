"""Solves a problem. The calling thread keeps the time and reports; others do the work."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

from rostergen.solve.board import Board
from rostergen.solve.flow import solve_as_flow
from rostergen.solve.lane import Lane
from rostergen.solve.native.engine import Engine
from rostergen.solve.outcome import Outcome, Progress, Status
from rostergen.solve.problem import Lines, Problem
from rostergen.solve.settings import Settings
from rostergen.solve.strategy import Strategy

_POLL = 0.02


def search(
    problem: Problem,
    settings: Settings,
    start: Lines | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    began = time.monotonic()
    if settings.flow and (outcome := solve_as_flow(problem, stop, settings.seconds)):
        return outcome
    trace: list[Progress] = []

    def note(board: Board) -> None:
        now = _progress(board, time.monotonic() - began)
        if trace:  # only the latest roster is of use, and a long run finds thousands
            trace[-1] = Progress(trace[-1].seconds, trace[-1].cost, trace[-1].bound, None)
        trace.append(now)

    def outward() -> Progress:
        now = _progress(board, time.monotonic() - began)
        return now if now.lines is None else replace(now, lines=engine.slots.outward(now.lines))

    engine, board = Engine(problem), Board(max(problem.cost_unit, 1), note)
    strategy = Strategy(engine, settings, board)
    deadline = math.inf if settings.seconds is None else began + settings.seconds

    def is_over() -> bool:
        grace = settings.grace if board.cost == math.inf else 0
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
        running.result()
    engine.raise_fault()
    last = outward()
    return Outcome(
        _status(board),
        last.lines,
        last.cost,
        last.bound,
        strategy.root_bound if math.isfinite(strategy.root_bound) else None,
        tuple((p.seconds, p.cost, p.bound) for p in trace if (p.cost, p.bound) != (None, None)),
        _stats(engine, strategy.lanes),
        _notes(strategy.lanes),
    )


def _progress(board: Board, seconds: float) -> Progress:
    best, bound = board.best, int(board.bound) if math.isfinite(board.bound) else None
    if best is None or best.shortfall:
        return Progress(seconds, None, bound, None)
    return Progress(seconds, best.cost, bound, best.lines)


def _status(board: Board) -> Status:
    if board.cost < math.inf:
        return "optimal" if board.bound >= board.cost else "feasible"
    return "infeasible" if board.bound == math.inf else "unknown"


def _stats(engine: Engine, lanes: Sequence[Lane]) -> dict[str, Any]:
    counts = [lane.workspace.counts for lane in lanes]
    return {
        "people": engine.people,
        "rows": len(engine.problem.rows),
        "networks": engine.size["networks"],
        "network_arcs": engine.size["arcs"],
        "deferred_trackers": engine.size["deferred_trackers"],
        "work": round(sum(lane.work for lane in lanes), 3),
        "pricing_calls": sum(c.calls for c in counts),
        "pricing_seconds": round(sum(c.pricing_seconds for c in counts), 3),
        "master_seconds": round(sum(c.master_seconds for c in counts), 3),
        "labels": sum(c.labels for c in counts),
        "label_budget_reached": sum(c.exhausted for c in counts),
        "tree_nodes": sum(c.tree_nodes for c in counts),
        **sum((lane.tallies for lane in lanes), Counter[str]()),
    }


def _notes(lanes: Sequence[Lane]) -> tuple[str, ...]:
    notes = []
    if any(lane.workspace.counts.exhausted for lane in lanes):
        notes.append("exact pricing ran out of its label budget, and went on by tree search")
    if any(lane.workspace.counts.unproven for lane in lanes):
        notes.append("exact pricing was cut short: the bound holds, but may be weak")
    if any(lane.tallies["nodes_given_up"] for lane in lanes):
        notes.append("the tree search ran out of room: the bound holds, but may be weak")
    return tuple(notes)
