"""One person's line for CP-SAT: a literal for each choice, and the rules of their contract."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from rostergen.solve.cp_sat.limits import add_limit
from rostergen.solve.cp_sat.model import FALSE, TRUE, Literal, SatModel, Sum
from rostergen.solve.cp_sat.patterns import Pattern, Patterns
from rostergen.solve.native.automata import Automaton, ChoiceSet, Letter, choice_set
from rostergen.solve.native.engine import Engine, Masks
from rostergen.solve.problem import FORBIDDEN, RollingSums

Gain = tuple[int, Literal, int]  # on that day, the literal adds that amount to a counter


class SatLine:
    """The rules of someone optional hold only if `used` is true."""

    def __init__(self, model: SatModel, engine: Engine, person: int, mask: Masks) -> None:
        self._model, self._engine, self._person = model, engine, person
        self._employee = engine.problem.employees[person]
        self._allowed = [choice_set(place) for place in mask]
        self._sets: dict[tuple[int, ChoiceSet], Literal] = {}
        self.choices = [self._add_place(np.flatnonzero(place).tolist()) for place in mask]
        self.used = TRUE
        if self._employee.optional:
            self.used = ~model.conjunction([self.literal(p, 1) for p in range(len(mask))])
        model.objective.add(self.used, self._employee.fee)
        self._add_costs()

    def _add_place(self, choices: list[int]) -> dict[int, Literal]:
        if len(choices) == 1:
            return {choices[0]: TRUE}
        if len(choices) == 2:
            second = self._model.new_variable()
            return {choices[0]: ~second, choices[1]: second}
        literals = {choice: self._model.new_variable() for choice in choices}
        self._model.exactly_one(literals.values())
        return literals

    def literal(self, place: int, choices: ChoiceSet) -> Literal:
        """Returns a literal that is true exactly when one of the choices is made there."""
        allowed = self._allowed[place]
        inside, outside = allowed & choices, allowed & ~choices
        if not inside or not outside:
            return TRUE if inside else FALSE
        if (place, inside) not in self._sets:
            own = self.choices[place]
            if inside.bit_count() == 1:
                literal = own[inside.bit_length() - 1]
            elif outside.bit_count() == 1:
                literal = ~own[outside.bit_length() - 1]
            else:
                literal = self._model.new_variable()
                self._model.exactly_one([~literal, *(x for c, x in own.items() if inside >> c & 1)])
                self._model.exactly_one([literal, *(x for c, x in own.items() if outside >> c & 1)])
            self._sets[place, inside], self._sets[place, outside] = literal, ~literal
        return self._sets[place, inside]

    def _add_costs(self) -> None:
        for place, own in enumerate(self.choices):
            by_cost: dict[int, ChoiceSet] = defaultdict(int)
            for choice, cost in zip(
                own, self._employee.costs[place, list(own)].tolist(), strict=True
            ):
                by_cost[cost] |= 1 << choice
            for cost, choices in by_cost.items():
                # Any choice but the first shows that the person is used.
                when = [self.literal(place, choices), self.used if choices & 1 else TRUE] * bool(
                    cost
                )
                if cost >= FORBIDDEN:
                    self._model.clause([~literal for literal in when])
                elif cost:
                    self._model.charge(when, cost)

    def add_tracker(
        self, automaton: Automaton, patterns: Patterns | None, state: int, cost: int
    ) -> None:
        """Adds one tracker from its first state, and the tallies of its counters."""
        self._model.objective.add(self.used, cost)
        if state < 0:
            self._model.clause([~self.used])
            return
        if patterns is None:
            gains = self._add_flow(automaton, state)
        else:
            gains = self._add_patterns(automaton, patterns, state)
        for counter, of_counter in gains.items():
            for tally in self._employee.tallies:
                if tally.counter == counter:
                    total = Sum()
                    for day, literal, amount in of_counter:
                        if tally.first <= day <= tally.last:
                            total.add(literal, amount)
                    self._add_limit(total, tally.limit)

    def add_rolling_sums(self, sums: RollingSums) -> None:
        days = [
            [
                (self.literal(day, choice_set(amounts == amount)), amount)
                for amount in set(amounts.tolist()) - {0}
            ]
            for day, amounts in enumerate(sums.amounts)
        ]
        for first, last, limit in sums.limits:
            total = Sum()
            for terms in days[first : last + 1]:
                for literal, amount in terms:
                    total.add(literal, amount)
            self._add_limit(total, limit)

    def _add_limit(self, total: Sum, limit: tuple[int, ...]) -> None:
        add_limit(self._model, total, limit, self._engine.problem.tables, self.used)

    def _matches(
        self, found: list[Pattern], state: int
    ) -> Iterator[tuple[int, list[Literal], int]]:
        """Yields the day, literals and amount of each pattern that the mask leaves possible."""
        allowed = self._allowed
        for pattern in found:
            for day, choices in pattern.conditions:
                if not allowed[day] & choices:
                    break
            else:
                if amount := pattern.amount_from(state):
                    yield pattern.day, [self.literal(*part) for part in pattern.conditions], amount

    def _add_patterns(
        self, automaton: Automaton, patterns: Patterns, state: int
    ) -> dict[int, list[Gain]]:
        model, counted = self._model, {tally.counter for tally in self._employee.tallies}
        for _, literals, _ in self._matches(patterns.forbidden, state):
            model.clause([~self.used, *(~literal for literal in literals)])
        for _, literals, cost in self._matches(patterns.costs, state):
            model.charge([self.used, *literals], cost)
        return {
            counter: [(d, model.conjunction(when), a) for d, when, a in self._matches(found, state)]
            for counter, found in zip(automaton.counters, patterns.gains, strict=True)
            if counter in counted
        }

    def _add_flow(self, automaton: Automaton, state: int) -> dict[int, list[Gain]]:
        """Sends one unit of flow through the automaton, with a literal for each state and move."""
        model, states = self._model, {state: self.used}
        gains: dict[int, list[Gain]] = {counter: [] for counter in automaton.counters}
        for day, layer in enumerate(automaton.layers):
            letters = [letter for letter in layer if letter.choices & self._allowed[day]]
            by_letter: dict[Letter, list[Literal]] = {letter: [] for letter in letters}
            lists, by_target = list(by_letter.values()), defaultdict(list)
            for source, here in states.items():
                ways = [n for n, letter in enumerate(letters) if letter.targets[source] >= 0]
                moves = [here] if len(ways) == 1 else [model.new_variable() for _ in ways]
                if len(ways) != 1:
                    model.exactly_one([~here, *moves])
                for number, move in zip(ways, moves, strict=True):
                    letter = letters[number]
                    lists[number].append(move)
                    by_target[letter.targets[source]].append(move)
                    if letter.costs[source]:
                        model.objective.add(move, letter.costs[source])
                    for of_counter, amounts in zip(gains.values(), letter.gains, strict=True):
                        if amounts[source]:
                            of_counter.append((day, move, amounts[source]))
            for letter, moves in by_letter.items():
                made = model.conjunction([self.used, self.literal(day, letter.choices)])
                model.exactly_one([~made, *moves])
            states = {target: self._any_of(moves) for target, moves in by_target.items()}
        return gains

    def _any_of(self, moves: list[Literal]) -> Literal:
        if len(moves) == 1:
            return moves[0]
        reached = self._model.new_variable()
        self._model.exactly_one([~reached, *moves])
        return reached

    def add_tasks(self) -> None:
        """Each task must lie inside the day's shift, and no two may overlap."""
        slots = self._engine.slots
        for day in range(self._engine.problem.days):
            jobs = slots.jobs[slots.first_job[day] : slots.first_job[day + 1]]
            taken = [self.literal(int(job["place"]), 1 << int(job["choice"])) for job in jobs]
            jobs = jobs[np.array(taken, np.intp) != FALSE]
            taken = [literal for literal in taken if literal != FALSE]
            starts, ends, windows = jobs["start"], jobs["end"], slots.windows[day]
            for literal, start, end in zip(taken, starts, ends, strict=True):
                holds = ((windows[..., 0] <= start) & (end <= windows[..., 1])).any(axis=1)
                self._model.clause([~literal, self.literal(day, choice_set(holds))])
            # Every largest set of overlapping tasks is running just before one of them ends.
            for moment in {starts[starts < end].max() for end in ends}:
                running = np.flatnonzero((starts <= moment) & (moment < ends))
                if len(running) > 1:
                    self._model.at_most_one(taken[job] for job in running)
