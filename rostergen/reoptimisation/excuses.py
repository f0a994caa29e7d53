"""Hard rules that the past leaves someone no way to keep, and by how much they are missed."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from rostergen.data.terms import Rulebook
from rostergen.data.ward import Coming, Override, Roster, Ward
from rostergen.reoptimisation.changes import kept_close
from rostergen.reoptimisation.freezing import each_alone
from rostergen.reoptimisation.kinds import is_hard_for, own_rules
from rostergen.reoptimisation.priorities import unranked, with_first_aim
from rostergen.reoptimisation.repricing import Excuse, nothing, repriced
from rostergen.report import Report
from rostergen.score import score

Search = Callable[[Ward, Roster], Report]  # finds a ward's best roster, from a start


@dataclass(frozen=True)
class Excuses:
    """Someone may have to break one rule or another, so all their rules share the allowance."""

    rules: frozenset[Excuse] = frozenset()
    allowed: Fraction = Fraction(0)  # the breach of those rules that cannot be helped
    example: frozenset[Excuse] = frozenset()  # those that one roster with that breach breaks

    def __bool__(self) -> bool:
        return bool(self.rules)

    def only_breaches(self, ward: Ward, price: Fraction = Fraction(1)) -> Ward:
        """The ward in which each unit of an excused breach has this price, and all else is free."""
        return repriced(unranked(ward), nothing, self.rules, price)

    def ahead_of_costs(self, ward: Ward, price: Fraction) -> Ward:
        """The ward at its own prices. Excused breaches have this one, before any priority."""
        priced = repriced(ward, lambda weight: weight, self.rules, price)
        if not ward.spec.priorities:
            return priced
        # A rule that is soft anyway keeps its own priority.
        book = Rulebook(ward)
        hard = [(at, name) for at, name in self.rules if is_hard_for(book, name, ward.staff[at])]
        return with_first_aim(priced, own_rules=hard)

    def allow(self, ward: Ward, roster: Roster) -> bool:
        """Whether the roster breaks only excused hard rules, and those no more than it must."""
        scored = score(self.only_breaches(ward) if self else ward, roster)
        return scored.legal and (not self or scored.cost <= self.allowed)

    def lifted(self, ward: Ward) -> Ward:
        """The ward with the rules of `example` free, in which to look for another conflict.

        Turning them off instead could change other rules.
        """
        staff = list(ward.staff)
        for position, rule in self.example:
            overrides = {**staff[position].overrides, rule: Override("soft", Fraction(0))}
            staff[position] = replace(staff[position], overrides=overrides)
        return replace(ward, staff=tuple(staff))


@dataclass(frozen=True)
class Excusing:
    status: str  # "feasible", "infeasible" if the past is not to blame, or "unknown"
    excuses: Excuses = Excuses()
    roster: Roster | None = None  # its lines miss their own rules by the least, cover aside
    blocked: Ward | None = None  # if infeasible: a ward without a roster, to look for reasons


def has_history(ward: Ward) -> bool:
    return any(person.history or person.carry for person in ward.staff)


def without_history(ward: Ward) -> Ward:
    return replace(ward, staff=tuple(replace(p, history=(), carry={}) for p in ward.staff))


def find_excuses(ward: Ward, roster: Roster, unfrozen: Ward, search: Search) -> Excusing:
    """Only people whose line in `roster` breaks a hard rule are examined.

    `unfrozen` is the ward with its frozen days open again, or else the ward itself.
    """
    # What is fixed after the period is no excuse.
    alone = replace(each_alone(ward), staff=tuple(replace(p, coming=Coming()) for p in ward.staff))
    people = {person for person, _ in _broken(alone, roster)}
    if not people:
        return Excusing("feasible", roster=roster)
    least = _search_for(people, _anything(ward, people).only_breaches(alone), roster, search)
    if least.status == "infeasible":
        return Excusing("infeasible", blocked=ward)
    if least.roster is None or least.score is None or least.status != "optimal":
        return Excusing("unknown")  # only a breach that is proven unavoidable is excused
    if not (broken := _broken(alone, least.roster)):
        return Excusing("feasible", roster=least.roster)
    pasts = [] if unfrozen is ward else [each_alone(unfrozen)]
    pasts += [without_history(each_alone(unfrozen))] if has_history(ward) else []
    stuck = {person for person, _ in broken}
    status = _with_another_past(stuck, pasts, least.roster, search)
    if status == "feasible":
        excuses = Excuses(_anything(ward, stuck).rules, least.score.cost, broken)
        return Excusing(status, excuses, least.roster)
    return Excusing(status, blocked=(pasts or [ward])[-1] if status == "infeasible" else None)


def _with_another_past(
    people: Collection[int], pasts: Sequence[Ward], roster: Roster, search: Search
) -> str:
    """The past is to blame only if another past would have left these people a legal line."""
    status = "infeasible"
    for ward in pasts:
        # A line that was legal after its own history need not be so after another.
        others = _anything(ward, set(range(len(ward.staff))).difference(people))
        found = _search_for(people, others.only_breaches(ward, Fraction(0)), roster, search)
        if found.roster is not None:
            return "feasible"
        status = status if found.status == "infeasible" else "unknown"
    return status


def _anything(ward: Ward, people: Collection[int]) -> Excuses:
    names = [*(rule.name for rule in own_rules(ward.spec)), "roles"]
    return Excuses(frozenset((person, name) for person in people for name in names))


def _search_for(people: Collection[int], ward: Ward, roster: Roster, search: Search) -> Report:
    """Searches for these people only. The others keep their lines in `roster`."""
    others = [at for at in range(len(ward.staff)) if at not in people]
    return search(kept_close(ward, roster, None, people=others), roster)


def _broken(ward: Ward, roster: Roster) -> frozenset[Excuse]:
    penalties = score(ward, roster).penalties
    return frozenset((p.person, p.rule) for p in penalties if p.hard and p.person is not None)
