"""Reads an automaton as patterns of choices, such as "six days of work in a row cost 10".

Most rules look back only a few days. Then what happens on a day is decided by walking back from
it, a day at a time, until the state no longer matters. Each such walk is one pattern, which CP-SAT
takes as one clause, with no variables for states.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from rostergen.solve.native.automata import Automaton, ChoiceSet, Letter

# An amount for each state of a morning. None stands for a state that no legal line goes on from.
Amounts = tuple[int | None, ...]
Conditions = tuple[tuple[int, ChoiceSet], ...]  # (day, choices), the latest day first

_STEPS_PER_ARC = 2  # an automaton that needs more steps than this for each arc becomes a flow


class Pattern(NamedTuple):
    day: int
    conditions: Conditions
    amount: int | Amounts  # by first state, if the pattern reaches back to the period's start

    def amount_from(self, state: int) -> int:
        return self.amount if isinstance(self.amount, int) else self.amount[state] or 0


@dataclass
class Patterns:
    """On a legal line, the patterns of one list and one day exclude one another."""

    forbidden: list[Pattern] = field(default_factory=list)
    costs: list[Pattern] = field(default_factory=list)
    gains: list[list[Pattern]] = field(default_factory=list)  # by counter of the tracker


class _TooManyError(Exception):
    """The rule looks too far back."""


def patterns_of(automaton: Automaton) -> Patterns | None:
    """Returns None if the automaton is smaller as a flow."""
    reader = _Reader(automaton)

    def gains(counter: int) -> list[Pattern]:
        return reader.read(lambda letter: _where_legal(letter, letter.gains[counter]))

    try:
        return Patterns(
            reader.read(lambda letter: tuple(int(target < 0) for target in letter.targets)),
            reader.read(lambda letter: _where_legal(letter, letter.costs)),
            [gains(counter) for counter in range(len(automaton.counters))],
        )
    except _TooManyError:
        return None


def _where_legal(letter: Letter, amounts: tuple[int, ...]) -> Amounts:
    return tuple(a if t >= 0 else None for t, a in zip(letter.targets, amounts, strict=True))


class _Reader:
    def __init__(self, automaton: Automaton) -> None:
        self._layers = automaton.layers
        self._every = sum(letter.choices for letter in self._layers[0])
        arcs = sum(len(letter.targets) for layer in self._layers for letter in layer)
        self._most_steps = _STEPS_PER_ARC * arcs
        self._earlier: dict[tuple[int, Amounts], list[tuple[ChoiceSet, Amounts]]] = {}

    def read(self, amounts_of: Callable[[Letter], Amounts]) -> list[Pattern]:
        found: list[Pattern] = []
        steps, todays = 0, {}
        for day, layer in enumerate(self._layers):
            if id(layer) not in todays:
                todays[id(layer)] = _grouped(layer, amounts_of)
            waiting = [(day, self._with((), day, c), amounts) for c, amounts in todays[id(layer)]]
            while waiting:
                morning, conditions, amounts = waiting.pop()
                values = {amount for amount in amounts if amount is not None}
                if len(values) == 1 or morning == 0:
                    amount = values.pop() if len(values) == 1 else amounts
                    found.append(Pattern(day, conditions, amount))
                    continue
                for choices, before in self._step_back(morning - 1, amounts):
                    waiting.append(
                        (morning - 1, self._with(conditions, morning - 1, choices), before)
                    )
                steps += 1
                if steps > self._most_steps:
                    raise _TooManyError
        return found

    def _with(self, conditions: Conditions, day: int, choices: ChoiceSet) -> Conditions:
        return conditions if choices == self._every else (*conditions, (day, choices))

    def _step_back(self, day: int, amounts: Amounts) -> list[tuple[ChoiceSet, Amounts]]:
        """Returns the same amounts by the state of that day's morning, for each set of choices."""
        key = id(self._layers[day]), amounts
        if key not in self._earlier:
            padded = (*amounts, None)
            self._earlier[key] = _grouped(
                self._layers[day], lambda letter: tuple(padded[t] for t in letter.targets)
            )
        return self._earlier[key]


def _grouped(
    layer: tuple[Letter, ...], amounts_of: Callable[[Letter], Amounts]
) -> list[tuple[ChoiceSet, Amounts]]:
    """Joins the letters with the same amounts, and leaves out those with none but zero."""
    groups: dict[Amounts, ChoiceSet] = {}
    for letter in layer:
        amounts = amounts_of(letter)
        groups[amounts] = groups.get(amounts, 0) | letter.choices
    return [(choices, amounts) for amounts, choices in groups.items() if any(amounts)]
