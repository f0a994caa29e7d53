"""Sets apart the locks and the leave that were read for the week after the period."""

from dataclasses import replace

from rostergen.data.ward import Coming, Person, Ward

COMING_DAYS = 7  # `leave`, `locked` and `days` are read this far beyond the last day


def with_coming_apart(ward: Ward) -> Ward:
    """Afterwards only `Person.coming`, `Person.leave` and sets of days hold any later day."""
    return replace(ward, staff=tuple(_split(person, ward.days) for person in ward.staff))


def _split(person: Person, days: int) -> Person:
    later = [request for request in person.requests if request.days[0] >= days]
    paid = {day: minutes for day, minutes in person.paid_leave.items() if day >= days}
    if not later and not paid:
        return person
    return replace(
        person,
        requests=tuple(request for request in person.requests if request.days[0] < days),
        paid_leave={day: minutes for day, minutes in person.paid_leave.items() if day < days},
        coming=Coming(tuple(request for request in later if request.weight is None), paid),
    )
