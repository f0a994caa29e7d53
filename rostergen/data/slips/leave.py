"""Leave that pays for more than the person works, and leave that a night can run into."""

from collections import defaultdict
from collections.abc import Iterator

from rostergen.data.calendar import DAY
from rostergen.data.faults import quote
from rostergen.data.notices import Notice, Place
from rostergen.data.opening import OpenTables
from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook
from rostergen.data.terms.leave import keeps_work_out_of_leave
from rostergen.data.ward import Duty, Person
from rostergen.data.written import duration_text
from rostergen.lang.rules import PaidTime, Total

_FULL_WEEK = 48 * 60  # minutes, for a person whose paid time no rule limits
# A week of long shifts may exceed the average by this factor. Seven paid days in a row hardly do.
_UNEVEN_WEEK, _EVERY_DAY = 1.25, 1.1


def overpaid_leave(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    """Leave from a first day to a last is paid for each day, those that are never worked too."""
    for person in book.ward.staff:
        paid = person.paid_leave
        weeks: dict[int, list[int]] = defaultdict(list)
        for day in sorted(day for day in paid if day >= 0):
            weeks[book.calendar.week(day)].append(day)
        spells = [(days, _UNEVEN_WEEK) for days in weeks.values() if len(days) > 1]
        sevens = (list(range(day, day + 7)) for days in weeks.values() for day in days)
        spells += [(days, _EVERY_DAY) for days in sevens if all(day in paid for day in days)]
        usual = _weekly_time(book, person) if spells else None
        for days, factor in spells:
            total = sum(paid[day] for day in days)
            row = opened.context.leave.paying.get((person.name, days[-1]))
            if row and total > (factor * usual if usual else _FULL_WEEK):
                allowed = f", but may work about {duration_text(usual)} a week" if usual else ""
                yield Notice(
                    "leave_pay",
                    f"{quote(person.name)} is paid {duration_text(total)} for {len(days)} days of"
                    f" leave within a week{allowed}; every day is paid, so name the working days in"
                    " a column `day`, as in `Mon-Fri`",
                    row.where(),
                )
                break


def _weekly_time(book: Rulebook, person: Person) -> int | None:
    """The tightest maximum on the person's paid time, as whole hours for a week, in minutes."""
    rates = [
        7 * window.terms.over.bound / len(window.days)
        for rule in book.ward.spec.rules
        if isinstance(rule.body, Total) and rule.body.measure == PaidTime()
        for window in book.windows(rule, person)
        if window.terms.over and len(window.days) >= 7
    ]
    return 60 * round(min(rates) / 60) if rates else None


def nights_into_leave(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    """Leave forbids only the shifts that start on its days."""
    ward, spec = book.ward, book.ward.spec
    nights = [n for n, s in enumerate(spec.shifts) if (s.end or 0) > DAY and not s.by_hand]
    has_leave = any(person.leave for person in ward.staff)
    if not (nights and has_leave) or any(map(keeps_work_out_of_leave, spec.rules)):
        return
    for person in ward.staff:
        for day in sorted(day for day in person.leave if 0 < day <= ward.days):
            eve = [] if day - 1 in person.leave else nights
            night = next((n for n in eve if _is_open(book, person, day - 1, n)), None)
            if night is not None:
                horizon = opened.context.horizon
                first = horizon.text(day) if horizon and horizon.start else f"day {day}"
                yield Notice(
                    "night_into_leave",
                    f"the shift {quote(spec.shifts[night].name)} can run into leave, such as that"
                    f" of {quote(person.name)} from {first}; to prevent this, add"
                    " `rule leave_clear: never work during leave`",
                    Place(spec.path),
                )
                return


def _is_open(book: Rulebook, person: Person, day: int, shift: int) -> bool:
    """Whether no request or lock says anything against this shift overnight, in some role."""
    overnight = [t for t in book.ward.spec.shifts[shift].timings if t is None or t[1] > DAY]
    roles = range(len(book.ward.spec.roles)) or [None]
    requests = [request for request in person.requests if day in request.days]
    binding = [r for r in requests if r.weight is None or r.rule == "leave"]
    return any(
        all(
            matches_day(book.calendar, r.selector, (duty,), day, person) == r.wanted
            for r in binding
        )
        for duty in (Duty(shift, role, times=times) for role in roles for times in overnight)
    )
