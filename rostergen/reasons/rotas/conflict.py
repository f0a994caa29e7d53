"""Names the hard conditions that leave no rota."""

from collections.abc import Callable, Hashable, Iterator

from rostergen.data.rotas.crews import crews_to_design
from rostergen.data.rotas.designing import without_own_rules
from rostergen.data.rotas.reach import Reach, own_rules
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.reasons.causes import causes, rule_place
from rostergen.reasons.conditions import Condition, hard_conditions, keeping
from rostergen.reasons.conflict import counted_conflict
from rostergen.reasons.rotas.counting import count_rota
from rostergen.reasons.solver import Solver
from rostergen.report.reasons import Cause, Conflict
from rostergen.score import Scorer
from rostergen.score.rotas.designs import kept_breaches
from rostergen.score.wording import counted, listed


def counted_rota_conflict(ward: Ward) -> Conflict | None:
    """For a ward whose rotas each have one length. None says nothing about whether they exist."""
    if (found := count_rota(ward)) is None:
        return None
    named = causes(ward, found.conditions)
    return Conflict(message=found.message, causes=named, counted=True, minimal=False)


def searched_rota_conflict(ward: Ward, solver: Solver) -> Conflict:
    """For a ward that is proven to have no rotas of the one length that each rule allows."""
    crews = crews_to_design(Rulebook(ward))
    # The ordinary sums would hold a total over the period against those on a rota.
    if found := counted_conflict(without_own_rules(ward, crews)):
        return found
    shrinking = _Shrinking(ward, solver)
    minimal = shrinking.run()
    lengths = listed(counted(crew.lengths[0], "week") for crew in crews)
    rotas = "a rota" if len(crews) == 1 else "rotas"
    message = f"These cannot all be kept by {rotas} of {lengths}."
    if not minimal and shrinking.needs_each_rule:
        message += " Each rule besides `rotate` is proven to play a part."
    return Conflict(
        message=message,
        causes=causes(ward, [*shrinking.given, *shrinking.conflict]),
        counted=False,
        minimal=minimal,
    )


def kept_rota_conflict(ward: Ward) -> Conflict | None:
    """The first hard rule that a kept rota's own line breaks."""
    for rota, penalty in kept_breaches(ward, Scorer(ward).rota):
        texts = {rule.name: rule.text for rule in ward.spec.rules}
        names = tuple(name for name, week in rota.starts.items() if week is not None)
        found = [
            Cause(
                rule=rota.rule, place=rota.place, employees=names, days=(), message=penalty.message
            )
        ]
        if text := texts.get(penalty.rule):
            place = rule_place(ward, penalty.rule)
            found.append(
                Cause(rule=penalty.rule, place=place, employees=names, days=(), message=text)
            )
        message = f"The line of the rota `{rota.rule}` itself breaks `{penalty.rule}`."
        return Conflict(message=message, causes=tuple(found), counted=False, minimal=True)
    return None


class _Shrinking:
    """Lifts conditions for as long as the rest are proven to conflict.

    A rule is lifted for all on a rota at once, since they have one line.
    """

    def __init__(self, ward: Ward, solver: Solver) -> None:
        self._ward, self._solver = ward, solver
        crews = crews_to_design(Rulebook(ward))
        self._rota_of = {position: crew.rule.name for crew in crews for position in crew.people}
        self.given = [Condition(name, position) for position, name in self._rota_of.items()]
        passed_over = {rule.name for rule in own_rules(ward, Reach.SHARED, Reach.PERIOD)}
        self.conflict = [
            each
            for each in hard_conditions(ward)
            if each.person not in self._rota_of or each.rule not in passed_over
        ]
        self._needed: set[frozenset[Condition]] = (
            set()
        )  # to lift any one of these sets allows a rota
        self.needs_each_rule = False

    def run(self) -> bool:
        """Returns whether all that is left is proven to be needed."""
        # Whole rules go first, since each one that is lifted makes the later searches quicker.
        self._halve(self._rules())
        self.needs_each_rule = all(frozenset(group) in self._needed for group in self._rules())
        for key in self._keys():
            self._halve(self._groups(key))
        return all(frozenset(group) in self._needed for group in self._groups(self._smallest))

    def _rules(self) -> list[list[Condition]]:
        return self._groups(lambda c: c.rule if c.whole else None)

    def _keys(self) -> Iterator[Callable[[Condition], Hashable]]:
        def shifts(condition: Condition) -> Hashable:
            if condition.person is not None or condition.row is None:
                return None
            return self._ward.demand[condition.row].shifts, condition.maximum

        yield lambda c: None if (day := c.day(self._ward)) is None else day // 7
        yield lambda c: c.maximum if c.rule == "cover" else None
        yield shifts
        yield self._smallest

    def _smallest(self, condition: Condition) -> Hashable:
        if condition.person is not None and condition.person in self._rota_of:
            return condition.rule, self._rota_of[condition.person]
        return condition

    def _groups(self, key: Callable[[Condition], Hashable]) -> list[list[Condition]]:
        groups: dict[Hashable, list[Condition]] = {}
        for condition in self.conflict:
            groups.setdefault(key(condition), []).append(condition)
        return [group for name, group in groups.items() if name is not None]

    def _halve(self, groups: list[list[Condition]]) -> None:
        middle = len(groups) // 2
        for half in groups[middle:], groups[:middle]:
            if half and not self._lift([c for group in half for c in group]) and len(half) > 1:
                self._halve(half)

    def _lift(self, conditions: list[Condition]) -> bool:
        lifted = frozenset(conditions)
        if self._solver.spent or any(needed <= lifted for needed in self._needed):
            return False
        rest = [condition for condition in self.conflict if condition not in lifted]
        try:
            report = self._solver.part(0.5).any(keeping(self._ward, [*self.given, *rest]))
        except InputError:  # an attribute can overflow on lines that a lifted rule would forbid
            return False
        if report.status == "infeasible":
            self.conflict = rest
        elif report.roster is not None:
            self._needed.add(lifted)
        return report.status == "infeasible"
