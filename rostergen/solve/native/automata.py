"""Each tracker of a contract alone, as a layered automaton over a person's choices."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rostergen.solve.native.engine import Engine
from rostergen.solve.problem import Contract

ChoiceSet = int  # one bit for each choice


class Letter(NamedTuple):
    """The choices that an automaton cannot tell apart on a day. Each tuple is by state."""

    choices: ChoiceSet
    targets: tuple[int, ...]  # the next morning's state, or -1 if a hard rule forbids the move
    costs: tuple[int, ...]
    gains: tuple[tuple[int, ...], ...]  # by counter of the tracker, and then by state


@dataclass(frozen=True, eq=False)
class Automaton:
    layers: tuple[tuple[Letter, ...], ...]  # by day; days that are alike share one object
    counters: tuple[int, ...]


class Started(NamedTuple):
    automaton: Automaton
    roots: list[list[int]]  # for each root of the contract: its state or -1, and its cost


def choice_set(chosen: NDArray[Any]) -> ChoiceSet:
    return int.from_bytes(np.packbits(chosen, bitorder="little").tobytes(), "little")


class Automata:
    """Builds them when they are first asked for. Contracts that agree on a rule share one."""

    def __init__(self, engine: Engine, most_states: int) -> None:
        self._engine, self._most_states = engine, most_states
        self._contracts = list(engine.contracts.items())
        self._built: dict[tuple[int, int], Started | None] = {}
        self._known: dict[tuple[object, ...], Automaton] = {}
        lib = engine.lib
        self.trackers = range(lib.rg_tracker_count())
        self._owners = [lib.rg_tracker_of_counter(c) for c in range(lib.rg_counter_count())]

    def counters_of(self, tracker: int) -> tuple[int, ...]:
        return tuple(counter for counter, owner in enumerate(self._owners) if owner == tracker)

    def of(self, network: int, tracker: int) -> Started | None:
        """Returns None if the tracker needs too many states, or the search has been stopped."""
        if (network, tracker) not in self._built:
            lib, (contract, roots) = self._engine.lib, self._contracts[network]
            native = lib.rg_automaton(self._engine.handle, network, tracker, self._most_states)
            started = self._read(native, contract, roots, tracker) if native.layers else None
            self._built[network, tracker] = started
            lib.rg_automaton_free(native)
        return self._built[network, tracker]

    def _read(self, native: Any, contract: Contract, roots: int, tracker: int) -> Started:
        ffi, counters = self._engine.ffi, self.counters_of(tracker)

        def array(pointer: Any, dtype: type, *shape: int) -> NDArray[Any]:
            size = int(np.prod(shape)) * np.dtype(dtype).itemsize
            return np.frombuffer(ffi.buffer(pointer, size), dtype).reshape(shape)

        edges = tuple(ffi.unpack(native.first_node, native.layers + 1))
        days = tuple(ffi.unpack(native.layer_of_day, self._engine.problem.days))
        moves = array(native.moves, np.int64, edges[-1], contract.facts.shape[1], 3)
        gains = array(native.gains, np.int32, native.gain_count, len(self._owners))[:, counters]
        gains = np.append(gains, np.zeros((1, len(counters)), np.int32), axis=0)
        moves = np.concatenate([moves[:, :, :2], gains[moves[:, :, 2]]], axis=2)
        options = contract.option_of_choice
        key = edges, days, counters, options.tobytes(), moves.tobytes()
        if key not in self._known:
            sets = [choice_set(options == option) for option in range(moves.shape[1])]
            layers = [_letters(moves[first:end], sets) for first, end in pairwise(edges)]
            self._known[key] = Automaton(tuple(layers[layer] for layer in days), counters)
        return Started(self._known[key], array(native.roots, np.int64, roots, 2).tolist())


def _letters(moves: NDArray[np.int64], sets: list[ChoiceSet]) -> tuple[Letter, ...]:
    """Joins the options whose moves agree from every state."""
    joined: dict[tuple[tuple[int, ...], ...], ChoiceSet] = {}
    for choices, parts in zip(sets, moves.transpose(1, 2, 0).tolist(), strict=True):
        key = tuple(map(tuple, parts))
        joined[key] = joined.get(key, 0) | choices
    return tuple(
        Letter(choices, key[0], key[1], key[2:]) for key, choices in joined.items() if choices
    )
