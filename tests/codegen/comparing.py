"""Holds the generated code against the scorer, and its directions against brute force."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import permutations

from rostergen.data.ward import Override
from rostergen.lang.rules import CoverWorkload, Cycle, GroupSize
from rostergen.score import Scorer
from rostergen.solve.problem import EQUAL, HIGHER, LOWER
from tests.codegen.playing import Player


def variants(ward):
    """The ward, then each rule alone, since one broken hard rule hides all else in a line."""
    yield ward
    for rule in ward.spec.rules:
        yield _alone(ward, rule.name, None)
        if rule.under is None or rule.over is None:
            yield _alone(ward, rule.name, Override("soft", Fraction(3)))


def _alone(ward, name, override):
    # A limit on groups lapses without its cycle, which random lines would always break.
    sizes = [rule.body for rule in ward.spec.rules_of(GroupSize) if rule.name == name]
    cycles = {size.cycle: Override("soft", Fraction(2)) for size in sizes}

    def kept(overrides):
        own = {key: value for key, value in overrides.items() if key in (name, "roles")} | cycles
        return own | {name: override} if override else own

    def soft(person):
        return tuple(request for request in person.requests if request.weight is not None)

    off = {rule.name: Override("off") for rule in ward.spec.rules if rule.name != name}
    staff = [replace(p, overrides=kept(p.overrides), requests=soft(p)) for p in ward.staff]
    return replace(ward, staff=tuple(staff), overrides=off | kept(ward.overrides), demand=())


def random_roster(player, random):
    """Lines with runs in them, which mostly keep to what each person is allowed."""
    lines = []
    for employee in player.problem.employees:
        line, stay, rest = [], random.random(), random.random() * 0.6
        for costs in employee.costs.tolist():
            allowed = [choice for choice, cost in enumerate(costs) if cost < 2**59]
            if line and line[-1] in allowed and random.random() < stay:
                line.append(line[-1])
            elif 0 in allowed and random.random() < rest:
                line.append(0)
            else:
                careful = allowed and random.random() < 0.99
                line.append(random.choice(allowed if careful else range(len(costs))))
        lines.append([0] * len(line) if employee.optional and random.random() < 0.3 else line)
    return player.loaded.roster(_with_tasks(player, lines, random))


def without_overlaps(ward, roster):
    """Takes off each day whose shifts overlap earlier ones, so that the rows can be compared."""
    scorer, lines = Scorer(ward), []
    for position, line in enumerate(roster):
        faults = (p for p in scorer.line(position, line).penalties if p.rule == "shifts")
        clashing = {max(penalty.days) for penalty in faults}
        lines.append(tuple(() if day in clashing else duties for day, duties in enumerate(line)))
    return tuple(lines)


def _with_tasks(player, lines, random):
    missing = [player.ward.tasks[task].people for task in player.loaded.tasks]
    for position, line in enumerate(lines):
        taken, times = [], player.problem.tasks and player.problem.tasks.times
        for task in player.open_tasks(position, line):
            apart = all(
                times[t, 1] <= times[task, 0] or times[task, 1] <= times[t, 0] for t in taken
            )
            if apart and missing[task] and random.random() < 0.8:
                taken.append(task)
                missing[task] -= 1
        line += [task in taken for task in range(len(missing))]
    return lines


def assert_agrees(player, rosters):
    """Gives the number of legal lines."""
    scorer, legal = Scorer(player.ward), 0
    # Rows count rightly only lines that keep these rules.
    spec = player.ward.spec
    needed = {rule.name for rule in spec.rules_of(Cycle)}
    needed |= {"shifts"} if spec.rules_of(CoverWorkload) or spec.is_flexible else set()
    for roster in rosters:
        lines, broken = player.loaded.lines(roster), set()
        assert player.loaded.roster(lines) == roster
        for position, line in enumerate(roster):
            score = scorer.line(position, line)
            cost = player.line_cost(position, lines[position])
            assert cost == _cost(score), (position, lines[position], cost, score)
            legal += score.legal
            broken |= {penalty.rule for penalty in score.penalties if penalty.hard}
        if not broken & needed:
            score = scorer.across(roster)
            assert player.rows_cost(lines) == _cost(score), (lines, player.rows_cost(lines), score)
    return legal


def assert_ward_agrees(ward, random, rosters):
    players = map(Player, variants(ward))
    return sum(
        assert_agrees(player, [random_roster(player, random) for _ in range(rosters)])
        for player in players
    )


def _cost(score):
    return score.cost if score.legal else math.inf


def assert_directions_hold(player, position=0, most_states=60):
    """On every continuation, for each pair of reachable states of a tracker. Counts the pairs."""
    employee, pairs = player.problem.employees[position], 0
    for placed in player.layout.placed:
        ways = [(word, employee.contract.directions[word]) for word in placed.words]
        if all(way == EQUAL for _, way in ways):
            continue
        regret = _regret(player, employee, placed.number)
        for day, states in enumerate(player.reachable(employee, placed.number)):
            for one, other in permutations(sorted(states)[:most_states], 2):
                if all(_no_worse(one[word], other[word], way) for word, way in ways):
                    assert regret(day, one, other) <= 0, (placed.name, day, one, other)
                    pairs += 1
    return pairs


def _no_worse(one, other, way):
    return {LOWER: one <= other, HIGHER: one >= other, EQUAL: one == other}.get(way, True)


def _regret(player, employee, tracker):
    step = cache(lambda day, option, state: player.step(employee, day, option, state, tracker))

    @cache
    def regret(day, one, other):
        """The most by which `one` can cost more, on a continuation that is legal from `other`."""
        if day == player.problem.days:
            return 0
        worst = -math.inf
        for option in range(employee.contract.facts.shape[1]):
            mine, my_next, my_adds = step(day, option, one)
            theirs, their_next, their_adds = step(day, option, other)
            if theirs < math.inf and (later := regret(day + 1, my_next, their_next)) > -math.inf:
                assert my_adds == their_adds
                worst = max(worst, mine - theirs + later)
        return worst

    return regret
