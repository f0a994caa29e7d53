"""A question as it is typed: a name, days and a shift, and the first day that may change."""

from typing import NamedTuple

from rostergen.data.arguments import day_reader, ward_context
from rostergen.data.cells.days import DayRange, Horizon
from rostergen.data.cells.shift_times import check_allowed
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names
from rostergen.data.pinning import just
from rostergen.data.tables.context import Context
from rostergen.data.terms import Rulebook
from rostergen.data.terms.hiring import hire
from rostergen.data.ward import Request, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Off, Selector, Shifts
from rostergen.report.period import Period

ASKED = "asked"  # the place of a wish, in a conflict


class Wish(NamedTuple):
    person: int
    requests: tuple[Request, ...]  # hard, and one for each day


def read_wish(
    ward: Ward, employee: str, days: str, shift: str, role: str | None, wanted: bool
) -> Wish:
    horizon = Horizon(ward.days, ward.start, ward.first_weekday)
    context = ward_context(ward)
    try:
        people = Names("employee", ((person.name, at) for at, person in enumerate(ward.staff)))
        person = people.find(employee.strip())
        chosen = _days(ward, horizon, person, days.strip())
        selector = _selector(context, shift.strip(), role)
    except CellError as error:
        raise InputError(f"the question: {error}") from None
    # Only a lock binds someone optional; any other request holds only if they are used.
    rule = "locked" if hire(Rulebook(ward), ward.staff[person]).fees else "wish"
    return Wish(person, tuple(Request(rule, (d,), selector, wanted, None, ASKED) for d in chosen))


def _days(ward: Ward, horizon: Horizon, person: int, text: str) -> list[int]:
    calendar, chosen = Period(ward).calendar, set[int]()
    for item in day_reader(ward).items(text):
        if not isinstance(item, DayRange):
            chosen |= {d for d in range(ward.days) if calendar.in_days(item, d, ward.staff[person])}
        elif item.first.day < 0 or item.last.day >= ward.days:
            raise CellError(f"{quote(text)} is outside the period, {horizon.describe()}")
        else:
            chosen.update(range(item.first.day, item.last.day + 1))
    if not chosen:
        raise CellError(f"{quote(text)} is no day of the period, {horizon.describe()}")
    return sorted(chosen)


def _selector(context: Context, shift: str, role: str | None) -> Selector:
    if not context.shifts.is_off(shift):
        if duty := context.shifts.with_times(shift):
            check_allowed(context.spec, duty)
            named = duty if role is None else duty._replace(role=context.shifts.role(role))
            return just(context.spec, named)
        roles = None if role is None else context.spec.posts.members(context.shifts.role(role))
        return Shifts(context.shifts.any_of(shift), roles)
    if role is not None:
        raise CellError("a day off has no role; name a shift, or `work`")
    return Off()


def read_first_day(ward: Ward, text: str) -> int:
    """The first day that may change, from a date or a day number."""
    try:
        day = day_reader(ward).one(text.strip()).day
    except CellError as error:
        raise InputError(f"--from: {error}") from None
    if day not in range(ward.days):
        horizon = Horizon(ward.days, ward.start, ward.first_weekday)
        raise InputError(f"--from: {text} is outside the period, {horizon.describe()}")
    return day
