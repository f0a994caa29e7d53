"""What it would cost each person to take one more shift, or which hard rules forbid it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from rostergen.data.arranging.trying import arranger
from rostergen.data.tables.assignments import in_order
from rostergen.data.ward import Day, Roster, Ward
from rostergen.report.labels import duty_text
from rostergen.score import Penalty, Score, Scorer
from rostergen.score.priorities import ranked_costs


@dataclass(frozen=True)
class Offer:
    person: int
    duties: Day  # the person's whole day, with the shift
    extra: tuple[Fraction, ...]  # the rise in cost at each priority
    reasons: tuple[str, ...]  # empty if the person can take the shift
    penalties: tuple[str, ...] = ()  # the soft breaches that it brings


def with_day(roster: Roster, person: int, day: int, duties: Day) -> Roster:
    line = (*roster[person][:day], duties, *roster[person][day + 1 :])
    return (*roster[:person], line, *roster[person + 1 :])


def offers(ward: Ward, roster: Roster, day: int, duties: Day, absent: int | None) -> list[Offer]:
    """Lists those who can take `duties`, the cheapest first, and then those who cannot.

    Each is judged against the roster as it stands, so a breach that it has already is no reason.
    The `absent` person gives the duties up. Their own line is the same whoever takes them, and so
    it does not count.
    """
    scorer, vacated = Scorer(ward), roster
    across = scorer.across(roster).penalties
    if absent is not None:
        shifts = {duty.shift for duty in duties}
        kept = tuple(duty for duty in roster[absent][day] if duty.shift not in shifts)
        vacated = with_day(roster, absent, day, kept)

    arranged = arranger(ward, vacated)

    def offer(person: int, taken: Day) -> Offer:
        held = roster[person][day]
        whole = in_order(ward.spec, (*held, *taken))
        twice = {duty.shift for duty in held} & {duty.shift for duty in taken}
        if held and (twice or len(whole) > ward.spec.shifts_a_day):
            busy = " + ".join(duty_text(ward.spec, duty) for duty in held)
            return Offer(person, held, (), (f"already works {busy}",))
        whole = arranged(person, day, whole)
        changed = with_day(vacated, person, day, whole)
        old, new = scorer.line(person, roster[person]), scorer.line(person, changed[person])
        # A large shop's workload is slow to score, so one reason is enough there.
        if ward.spec.is_flexible and (reasons := _worse(old, new, True)):
            return Offer(person, whole, (Fraction(0),), reasons)
        old = Score(old.penalties + across)
        new = Score(new.penalties + scorer.across(changed).penalties)
        costs = zip(ranked_costs(ward, new), ranked_costs(ward, old), strict=True)
        extra = tuple(after - before for after, before in costs)
        return Offer(person, whole, extra, _worse(old, new, True), _worse(old, new, False))

    def rank(offer: Offer) -> tuple[bool, bool, tuple[Fraction, ...]]:
        return bool(offer.reasons), not offer.extra, offer.extra

    best = (
        min((offer(person, taken) for taken in _in_each_role(ward, duties)), key=rank)
        for person in range(len(ward.staff))
        if person != absent
    )
    return sorted(best, key=rank)


def _in_each_role(ward: Ward, duties: Day) -> Iterator[Day]:
    """A duty that names no role, or a group of posts, may be taken in any of them."""
    if not ward.spec.roles or len(duties) > 1:
        yield duties
        return
    [duty] = duties
    every = range(len(ward.spec.roles))
    for role in every if duty.role is None else sorted(ward.spec.posts.members(duty.role)):
        yield (duty._replace(role=role),)


def _worse(old: Score, new: Score, hard: bool) -> tuple[str, ...]:
    """Words the new breaches of each hard, or soft, rule that is missed by more than before."""

    def of(score: Score) -> list[Penalty]:
        return [penalty for penalty in score.penalties if penalty.hard == hard]

    rise: Counter[str] = Counter()
    for sign, score in (1, new), (-1, old):
        for penalty in of(score):
            rise[penalty.rule] += sign * max(1, penalty.miss)
    known = set(of(old))
    fresh = (penalty for penalty in of(new) if rise[penalty.rule] > 0 and penalty not in known)
    return tuple(dict.fromkeys(f"{penalty.rule}: {penalty.message}" for penalty in fresh))
