"""A run in the `carry` table that the history contradicts."""

from collections.abc import Iterator

from rostergen.data.faults import quote
from rostergen.data.names import Names
from rostergen.data.notices import Notice
from rostergen.data.opening import OpenTables
from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Person
from rostergen.lang.expr import Selector
from rostergen.lang.rules import Run, Weekends


def contradicted_carry(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    table, ward = opened.one("carry"), book.ward
    people = {person.name: person for person in ward.staff}
    rules = Names("rule", ((rule.name, rule) for rule in ward.spec.rules))
    for row in table.rows() if table else ():
        person = people[opened.context.person(row.text("employee"))]
        rule = rules.find(row.text("rule"))
        carried = person.carry[rule.name].start
        if not (isinstance(rule.body, Run) and carried > 0):
            continue
        of = rule.body.of
        known = _weekends(book, person, of) if isinstance(of, Weekends) else _days(book, person, of)
        shown = [*known, False].index(False)
        # A run that fills all of the history may well be longer than the history shows.
        if shown > carried or (shown < carried and shown < len(known)):
            yield Notice(
                "carry",
                f"{quote(rule.name)} starts at {carried} for {quote(person.name)}, but the history"
                f" shows a run of {shown}; the {carried} is used, so delete this row if the history"
                " is right",
                row.where("start"),
            )


def _days(book: Rulebook, person: Person, selector: Selector) -> list[bool]:
    """Whether each day of history matches, the latest first."""
    days = range(-1, -len(person.history) - 1, -1)
    return [matches_day(book.calendar, selector, person.history[d], d, person) for d in days]


def _weekends(book: Rulebook, person: Person, of: Weekends) -> list[bool]:
    """Whether each weekend that lies wholly in history belongs to the run, the latest first."""
    weekend = of.weekend
    matches = _days(book, person, weekend.selector)
    last = (weekend.first + weekend.length - 1) % 7
    return [
        any(matches[back : back + weekend.length]) == of.worked
        for back in range(len(matches) - weekend.length + 1)
        if book.calendar.weekday(-1 - back) == last
    ]
