"""The ward from which a rota is designed: an ordinary week for its people, again and again."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rostergen.data.rotas.crews import Crew, refusal
from rostergen.data.rotas.reach import Reach, needs_the_period, own_rules, waived
from rostergen.data.rotas.turns import regular, terms_by_rule, turning_ward
from rostergen.data.terms import Rulebook, override_for
from rostergen.data.ward import Override, Person, Ward
from rostergen.lang.expr import Const, Type
from rostergen.lang.rules import OnlyIfNeeded, Rotate, Rule


class Turn(NamedTuple):
    """A line's length, and its `turning_ward` with one person who stands for everyone on it."""

    weeks: int
    ward: Ward


def common_turn(book: Rulebook, crew: Crew, weeks: int) -> Turn:
    """The turn that the crew shares. Raises InputError if its people cannot work one line."""
    ward, starts = book.ward, crew.starts(weeks)
    people = [ward.staff[position] for position in crew.people if starts[position] is not None]
    for person in people:
        if person.requests:
            cause = f"is not designed yet, so it cannot honour {person.requests[0].place}"
            raise refusal(ward, crew.rule, f"{cause}; solve the period first")
        for rule in ward.spec.rules_of(OnlyIfNeeded):
            if book.applies(rule, person, 0):
                raise refusal(
                    ward,
                    crew.rule,
                    f"applies to {person.name}, whom `{rule.name}` makes optional; to find how"
                    " many people a rota needs, write `rotate over the fewest weeks`",
                )
    turning = turning_ward(ward, (regular(book, crew.rule, p) for p in people), weeks, 7)
    first, *others = terms_by_rule(turning)
    for person, terms in zip(people[1:], others, strict=True):
        if differing := next((name for name in first if first[name] != terms[name]), None):
            raise refusal(
                ward,
                crew.rule,
                f"gives {people[0].name} and {person.name} one line, but `{differing}` is not the"
                " same for both; give each kind of contract a rota of its own, with `for`",
            )
    return Turn(weeks, replace(turning, staff=turning.staff[:1]))


def without_own_rules(ward: Ward, crews: Sequence[Crew]) -> Ward:
    """The ward in which the crews answer only for their skills, and for what they add to cover."""
    every, staff = own_rules(ward, *Reach), list(ward.staff)
    for position in (position for crew in crews for position in crew.people):
        staff[position] = waived(ward, staff[position], every)
    return replace(ward, staff=tuple(staff))


def with_lengths(ward: Ward, lengths: dict[str, int]) -> Ward:
    """The ward in which each of these rules allows just that number of weeks."""

    def fixed(rule: Rule) -> Rule:
        if rule.name not in lengths or not isinstance(rule.body, Rotate):
            return rule
        weeks = Const(lengths[rule.name], Type.INT)
        return replace(rule, body=replace(rule.body, weeks=(weeks, weeks)))

    return replace(ward, spec=replace(ward.spec, rules=tuple(map(fixed, ward.spec.rules))))


def plain_ward(book: Rulebook, crews: Sequence[Crew]) -> Ward:
    """The ward without what `particulars` lists. The history stays, for the cover that it gives."""
    ward, dated, staff = book.ward, _dated_rules(book.ward), list(book.ward.staff)
    for crew in crews:
        for position in crew.people:
            person = regular(book, crew.rule, staff[position])
            staff[position] = waived(ward, replace(person, history=staff[position].history), dated)
    off = {rule.name: Override("off") for rule in ward.spec.rules if needs_the_period(rule)}
    return replace(ward, staff=tuple(staff), overrides={**ward.overrides, **off})


def particulars(book: Rulebook, crews: Sequence[Crew]) -> list[str]:
    """Names what this period asks of the crews that no rota can take into account."""
    ward = book.ward
    people = [ward.staff[position] for crew in crews for position in crew.people]
    found = [what for person in people for what in _own(ward, person)]
    for rule in _dated_rules(ward):
        spans = (span for person in people for span in book.spans(rule, person))
        found += [f"`{rule.name}`"] * any(span.terms for span in spans)
    for rule in filter(needs_the_period, ward.spec.rules):
        found += [f"`{rule.name}`"] * (override_for(ward, rule.name).mode != "off")
    days = range(ward.days + ward.spec.days_reached + 1) if ward.spec.timezone else ()
    if any(book.calendar.midnight(day) != 24 * 60 * day for day in days):
        found.append("the change of the clocks")
    return list(dict.fromkeys(found))


def _own(ward: Ward, person: Person) -> Iterator[str]:
    for request in (*person.requests, *person.coming.requests):
        yield "locked days" if request.rule == "locked" else request.rule
    if any(0 <= day < ward.days for day in person.leave):
        yield "leave"
    if person.history:
        yield "history"
    if person.carry:
        yield "carry"
    if any(0 < day < ward.days for day, _ in person.contracts[1:]):
        yield "changes of contract"


def _dated_rules(ward: Ward) -> list[Rule]:
    found = own_rules(ward, Reach.PERIOD)
    return [rule for rule in found if not isinstance(rule.body, Rotate | OnlyIfNeeded)]
