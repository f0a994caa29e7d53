"""What a roster leaves to each person's totals and runs: the next period's `carry` table."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from rostergen.data.names import hint
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Carry, Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import FairShare, Rule, Run, Total, Weekends
from rostergen.planning.debits import debits
from rostergen.score import Scorer
from rostergen.score.binding import Binding
from rostergen.score.runs import find_runs
from rostergen.score.standing import WindowValue, total_values, unused_people
from rostergen.score.timeline import Timeline
from rostergen.score.weekends import known_weekends


@dataclass(frozen=True)
class Policy:
    """How totals over the whole period go on, by rule."""

    debit: Collection[str] | None = None  # None is every such total without a hard limit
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
    runs: dict[str, dict[int, Carry]] = defaultdict(dict)
    unused = unused_people(scorer, roster)
    for person, line in enumerate(roster):
        for name, windows in total_values(scorer, person, line).items():
            if windows and person not in unused:
                totals[name][person] = windows[-1]
        timeline = scorer.timeline(person, line)
        for binding in scorer.bindings(person):
            if isinstance(run := binding.rule.body, Run) and run.after is None:
                runs[binding.rule.name][person] = Carry(_open_length(binding, timeline, run))
    for rule in ward.spec.rules:
        how, own = "running series", runs[rule.name]
        if _over_period(rule):
            how, own = _total(scorer.book, rule, totals[rule.name], roster, policy)
            for person in unused if how else ():  # they were not judged, so they stand as they did
                old = ward.staff[person].carry.get(rule.name, Carry())
                own[person] = Carry(debit=old.debit) if how == "debits" else Carry(old.start)
        if rows := [(person, rule, c) for person, c in sorted(own.items()) if c != Carry()]:
            found.rows.extend(rows)
            found.how[rule.name] = how
        found.notes.extend(_losses(scorer.book, rule, how))
    return found


def _over_period(rule: Rule) -> bool:
    return isinstance(rule.body, Total) and rule.body.scope.kind == "period"


def _check(ward: Ward, policy: Policy) -> None:
    rules = {rule.name: rule for rule in ward.spec.rules}
    for name in (*(policy.debit or ()), *policy.accumulate):
        if name not in rules:
            raise InputError(f"the spec has no rule `{name}`{hint(name, rules)}")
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
        # A debit moves the limits, and a hard one may be the law.
        values = {p: value for p, value in values.items() if _is_soft(windows[p])}
    if values and (policy.debit is None or rule.name in policy.debit):
        return "debits", {p: Carry(debit=n) for p, n in debits(book, rule, values, roster).items()}
    return "", {}


def _is_soft(standing: WindowValue) -> bool:
    terms = standing.window.terms
    return all(side.price is not None for side in (terms.under, terms.over) if side)


def _ahead_of_share(
    book: Rulebook, rule: Rule, share: FairShare, values: Mapping[int, int]
) -> dict[int, int]:
    """Not the totals themselves: someone who joins with nothing would owe all of the past."""
    parts = dict.fromkeys(values, Fraction(0))
    for position in values:
        person = book.ward.staff[position]
        for day in range(book.ward.days):
            by = book.value(share.by, person, day) if book.applies(rule, person, day) else 0
            assert isinstance(by, int | Fraction)
            parts[position] += by
    each = sum(values.values()) / (sum(parts.values()) or Fraction(1))
    return {position: value - round(each * parts[position]) for position, value in values.items()}


def _open_length(binding: Binding, line: Timeline, run: Run) -> int:
    found = list(find_runs(binding, line, run))
    length = max((each.length for each in found if each.ended is None), default=0)
    if isinstance(run.of, Weekends):
        weekend = run.of.weekend
        into = (line.calendar.weekday(line.last) - weekend.first) % 7
        if into < weekend.length - 1 and known_weekends(line, weekend):
            # The period ends within a weekend, and the next one will count that.
            cut_short = (each.length for each in found if each.ended == line.last)
            return length - 1 if length else max(cut_short, default=0)
    return length


def _losses(book: Rulebook, rule: Rule, how: str) -> Iterable[str]:
    ward = book.ward
    if not isinstance(rule.body, Total):
        return
    scope = rule.body.scope
    old = [person.carry[rule.name] for person in ward.staff if rule.name in person.carry]
    if any(carry.remainder for carry in old):
        yield f"the remainders of `{rule.name}` were dropped; only you know what is left now"
    if any(carry.debit for carry in old) and how != "debits":
        yield f"the debits of `{rule.name}` were dropped"
    if any(carry.start for carry in old) and how in ("", "debits") and scope.kind == "period":
        yield f"`{rule.name}` starts from 0 again; --accumulate would count on"
    passed = {"days": ward.days, "weeks": book.calendar.week(ward.days)}.get(scope.kind, 0)
    if passed and passed % scope.length:
        yield (
            f"the period ends within a window of `{rule.name}` ({scope.length} {scope.kind}),"
            " and its windows start afresh"
        )
