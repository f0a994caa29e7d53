"""What a roster leaves to each person's totals, for the next period's `carry` table."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from rostergen.data.names import hint
from rostergen.data.terms import Rulebook
from rostergen.data.terms.blocks import Blocks
from rostergen.data.terms.shares import skipped_days
from rostergen.data.ward import Carry, Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import Balance, FairShare, Rule, Total
from rostergen.planning.debits import debits
from rostergen.score import Scorer
from rostergen.score.standing import WindowValue, total_values, unused_people
from rostergen.score.ward_totals import balance_shares


@dataclass(frozen=True)
class Policy:
    """How totals over the whole period go on, by rule."""

    debit: Collection[str] | None = None  # None is every such total with a minimum, all soft
    accumulate: Collection[str] = ()


@dataclass(frozen=True)
class Carried:
    rows: list[tuple[int, Rule, Carry]]  # each with a position in Ward.staff
    how: dict[str, str]  # by rule, in the user's words
    notes: list[str]


def carried(ward: Ward, roster: Roster, policy: Policy) -> Carried:
    _check(ward, policy)
    scorer, found = Scorer(ward), Carried([], {}, [])
    totals: dict[str, dict[int, WindowValue]] = defaultdict(dict)
    unused = unused_people(scorer, roster)
    for person, line in enumerate(roster):
        for name, windows in total_values(scorer, person, line).items():
            if windows and person not in unused:
                totals[name][person] = windows[-1]
    for rule in ward.spec.rules:
        how, own = "", dict[int, Carry]()
        if _over_period(rule):
            how, own = _total(scorer.book, rule, totals[rule.name], roster, policy)
            for person in unused if how else ():  # they were not judged, so they stand as they did
                old = ward.staff[person].carry.get(rule.name, Carry())
                own[person] = Carry(debit=old.debit) if how == "debits" else Carry(old.start)
        elif isinstance(rule.body, Balance):
            found_shares = balance_shares(scorer.book, rule, rule.body, scorer.timelines(roster))
            how = "ahead of or behind the balance"
            own = {p: Carry(value - round(share)) for p, (value, share) in found_shares.items()}
        elif isinstance(rule.body, Total) and rule.body.scope.is_anchored:
            how, own = "its window goes on", _still_open(scorer.book, rule, rule.body)
        if rows := [(person, rule, c) for person, c in sorted(own.items()) if c != Carry()]:
            found.rows.extend(rows)
            found.how[rule.name] = how
        found.notes.extend(_losses(scorer.book, rule, how))
    return found


def _over_period(rule: Rule) -> bool:
    return isinstance(rule.body, Total) and rule.body.scope.kind == "period"


def _still_open(book: Rulebook, rule: Rule, total: Total) -> dict[int, Carry]:
    """What was carried into a dated window stays with it, for as many periods as it lasts."""
    blocks, staff = Blocks(book.calendar, total.scope), book.ward.staff
    if blocks.number(0) != blocks.number(book.ward.days):
        return {}
    old = {position: p.carry[rule.name] for position, p in enumerate(staff) if rule.name in p.carry}
    return {position: Carry(carry.start, debit=carry.debit) for position, carry in old.items()}


def _check(ward: Ward, policy: Policy) -> None:
    rules = {rule.name: rule for rule in ward.spec.rules}
    for name in (*(policy.debit or ()), *policy.accumulate):
        if name not in rules:
            raise InputError(f"the spec has no rule `{name}`{hint(name, rules)}")
        if isinstance(rules[name].body, Balance):
            raise InputError(f"`{name}` is a balance, which evens out by itself")
        if not _over_period(rules[name]):
            raise InputError(f"`{name}` is not a total over the period; the history carries it")
        if isinstance(rules[name].limit, FairShare):
            raise InputError(f"`{name}` is a fair share, which evens out by itself")
        if name in policy.accumulate and name in (policy.debit or ()):
            raise InputError(f"`{name}` can accumulate or have debits, but not both")


def _total(
    book: Rulebook, rule: Rule, windows: Mapping[int, WindowValue], roster: Roster, policy: Policy
) -> tuple[str, dict[int, Carry]]:
    values = {person: value for person, (_, value) in windows.items()}
    if isinstance(rule.limit, FairShare):
        ahead = _ahead_of_share(book, rule, rule.limit, values)
        return "ahead of or behind the fair share", {p: Carry(n) for p, n in ahead.items()}
    if rule.name in policy.accumulate:
        return "total so far", {person: Carry(value) for person, value in values.items()}
    if policy.debit is None:
        values = {p: value for p, value in values.items() if _may_rise(windows[p])}
    if values and (policy.debit is None or rule.name in policy.debit):
        return "debits", {p: Carry(debit=n) for p, n in debits(book, rule, values, roster).items()}
    return "", {}


def _may_rise(standing: WindowValue) -> bool:
    """Whether a debit may move these limits unasked.

    A hard limit may be the law. A plain maximum is a cap, and nobody owes for staying below it.
    """
    under, over = standing.window.terms.under, standing.window.terms.over
    soft = all(side.price is not None for side in (under, over) if side)
    return soft and under is not None and under.bound > 0


def _ahead_of_share(
    book: Rulebook, rule: Rule, share: FairShare, values: Mapping[int, int]
) -> dict[int, int]:
    """Each person's lead over their share. Whole totals would leave a newcomer owing the past."""
    parts = dict.fromkeys(values, Fraction(0))
    for position in values:
        person = book.ward.staff[position]
        for day in set(range(book.ward.days)) - skipped_days(book.calendar, rule, person):
            by = book.value(share.by, person, day) if book.applies(rule, person, day) else 0
            assert isinstance(by, int | Fraction)
            parts[position] += by
    each = sum(values.values()) / (sum(parts.values()) or Fraction(1))
    return {position: value - round(each * parts[position]) for position, value in values.items()}


def _losses(book: Rulebook, rule: Rule, how: str) -> Iterable[str]:
    ward = book.ward
    if not isinstance(rule.body, Total):
        return
    scope = rule.body.scope
    old = [person.carry[rule.name] for person in ward.staff if rule.name in person.carry]
    if any(carry.remainder for carry in old):
        yield f"the remainders of `{rule.name}` were dropped; only you know what is left now"
    if any(carry.debit for carry in old) and how != "debits" and not scope.is_anchored:
        yield f"the debits of `{rule.name}` were dropped"
    if any(carry.start for carry in old) and how in ("", "debits") and scope.kind == "period":
        yield f"`{rule.name}` starts from 0 again; --accumulate would count on"
    passed = {"days": ward.days, "weeks": book.calendar.week(ward.days)}.get(scope.kind, 0)
    if passed and not (scope.rolls or scope.is_anchored) and passed % scope.length:
        yield (
            f"the period ends within a window of `{rule.name}` ({scope.length} {scope.kind}),"
            " and its windows start afresh; `from DATE` after the window would keep them in step"
        )
