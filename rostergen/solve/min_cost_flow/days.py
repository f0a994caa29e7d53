"""What each choice costs and counts, where that does not depend on the days before it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.min_cost_flow.refusal import NotAFlowError
from rostergen.solve.problem import FORBIDDEN, Contract, Problem

Longs = NDArray[np.int64]
State = tuple[int, ...]

_MOST_STATES = 8  # on one morning; a rule that tells more apart all but surely acts on them


class Effects(NamedTuple):
    """What the generated code does, for the people who share a contract and a start."""

    people: list[int]
    costs: Longs  # [day, choice]
    adds: Longs  # [day, choice, counter]


@dataclass
class PricedDays:
    open: NDArray[np.bool_]  # [person, day, choice]
    costs: Longs  # the same; of no meaning where not open
    constant: int  # paid whatever is chosen
    effects: list[Effects]


def priced_days(problem: Problem) -> PricedDays:
    employees = problem.employees
    if problem.tasks is not None and len(problem.tasks.rows):
        raise NotAFlowError("it has tasks")
    if any(employee.optional for employee in employees):
        raise NotAFlowError("someone can be left out")
    alike: dict[tuple[Contract, State], list[int]] = {}
    for person, employee in enumerate(employees):
        alike.setdefault((employee.contract, tuple(employee.state.tolist())), []).append(person)
    player = _Player(problem)
    effects = [Effects(people, *player.play(*start)) for start, people in alike.items()]

    costs = np.array([employee.costs for employee in employees])
    for each in effects:
        costs[each.people] += each.costs
    allowed = costs < FORBIDDEN
    return PricedDays(
        allowed, costs * allowed, sum(employee.fee for employee in employees), effects
    )


class _Player:
    """Plays every option from every state that can be reached, until two states disagree."""

    def __init__(self, problem: Problem) -> None:
        self._ffi, self._lib = problem.module.ffi, problem.module.lib
        self._tables = self._ffi.from_buffer("int32_t[]", problem.tables)
        self._counters = 1 + max(
            (t.counter for w in problem.employees for t in w.tallies), default=0
        )
        self._room = self._lib.rg_counter_count()  # the generated code adds to every counter

    def play(self, contract: Contract, start: State) -> tuple[Longs, Longs]:
        played: dict[tuple[frozenset[State], int], tuple[Longs, frozenset[State]]] = {}
        states, by_day = frozenset([start]), []
        for kind in contract.kind_of_day.tolist():
            if (states, kind) not in played:
                played[states, kind] = self._day(contract, kind, states)
            effects, after = played[states, kind]
            by_day.append(effects)
            states = after or states  # with no legal option today, later days do not matter
        table = np.array(by_day)[:, contract.option_of_choice]
        return table[:, :, 0], table[:, :, 1:]

    def _day(
        self, contract: Contract, kind: int, states: frozenset[State]
    ) -> tuple[Longs, frozenset[State]]:
        if len(states) > _MOST_STATES:
            raise NotAFlowError("a rule remembers earlier days")
        effects, after = [], set()
        for facts in contract.facts[kind]:
            steps = [self._step(facts, state) for state in states]
            effect = steps[0][0]
            if any(other != effect for other, _ in steps):
                raise NotAFlowError("a rule links one day to another")
            effects.append(effect)
            if effect[0] < FORBIDDEN:
                after |= {state for _, state in steps}
        return np.array(effects, dtype=np.int64), frozenset(after)

    def _step(self, facts: NDArray[np.int32], state: State) -> tuple[list[int], State]:
        """The cost followed by what each counter gains, and the next state."""
        ffi = self._ffi
        words, adds = ffi.new("int32_t[]", state), ffi.new("int32_t[]", self._room)
        verdict = ffi.new("RgVerdict *")
        self._lib.rg_step(ffi.from_buffer("int32_t[]", facts), self._tables, words, adds, verdict)
        if verdict.fault:
            raise NotAFlowError("a rule cannot be worked out")
        if verdict.broken:
            return [FORBIDDEN] + [0] * self._counters, state
        return [verdict.cost, *adds[0 : self._counters]], tuple(words)
