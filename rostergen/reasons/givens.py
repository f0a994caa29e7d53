"""What a conflict takes as given but names: paid leave, and the days around the period."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rostergen.data.ward import Coming, Person, Request, Ward
from rostergen.data.written import duty_text
from rostergen.reasons import wording
from rostergen.reasons.conditions import Condition
from rostergen.report.period import Period
from rostergen.report.reasons import Cause
from rostergen.score import Scorer
from rostergen.score.boundary import fixed_days
from rostergen.score.wording import counted, date, listed, time

PaidDay = tuple[int, int]  # a position in Ward.staff, and a day of the period

_SHOWN_HISTORY = 7  # days
_WORKING_WEEK = 5  # a row that pays for more days in a row than this probably pays for days off


def paid_days(ward: Ward, people: Iterable[int]) -> list[PaidDay]:
    return [(at, day) for at in people for day in ward.staff[at].paid_leave if day >= 0]


def without_paid_leave(ward: Ward) -> Ward:
    return replace(ward, staff=tuple(replace(p, paid_leave={}) for p in ward.staff))


def without_coming(ward: Ward) -> Ward:
    return replace(ward, staff=tuple(replace(p, coming=Coming()) for p in ward.staff))


def coming_causes(ward: Ward, conditions: Collection[Condition]) -> list[Cause]:
    """The locks and leave just after the period that bind it through one of the conditions."""
    scorer, found = Scorer(ward), []
    kept = {(condition.rule, condition.person) for condition in conditions if condition.whole}
    alone = whose(conditions)
    for position in range(len(ward.staff)) if alone is None else [alone]:
        binding = (
            c
            for c in scorer.crossings(position)
            if c.rule == "shifts" or (c.rule, position) in kept
        )
        rows: dict[tuple[str, str], list[Request]] = defaultdict(list)
        for request in sorted({r for each in binding for r in each.fixed}, key=lambda r: r.days):
            rows[request.rule, request.place].append(request)
        name = ward.staff[position].name
        for (rule, place), requests in rows.items():
            days = fixed_days(scorer.book.calendar, requests)
            message = f"{name} has {days}, just after the period"
            found.append(Cause(rule=rule, place=place, employees=(name,), days=(), message=message))
    return found


def whose(conditions: Iterable[Condition]) -> int | None:
    """The one person whom all the conditions concern, if there is one."""
    people = {condition.person for condition in conditions}
    return people.pop() if len(people) == 1 else None


def with_paid_leave(ward: Ward, causes: Sequence[Cause], paid: Iterable[PaidDay]) -> list[Cause]:
    """Adds each row that pays for one of these days, with its sum, or puts the sum in its cause."""
    rows: dict[tuple[int, str], set[int]] = defaultdict(set)
    for position, day in paid:
        leave = ward.staff[position].leave.get(day)
        rows[position, leave.place if leave else "leave"].add(day)
    found, period = list(causes), Period(ward)
    for (position, place), days in rows.items():
        person = ward.staff[position]
        same = [c for c in found if (c.place, c.employees) == (place, (person.name,))]
        every = tuple(sorted(days.union(*(cause.days for cause in same))))
        message = f"{person.name} has leave on {wording.days(period, every)}, {_pay(person, days)}"
        cause = Cause(
            rule="leave", place=place, employees=(person.name,), days=every, message=message
        )
        found = [cause if each in same else each for each in found] if same else [*found, cause]
    return found


def _pay(person: Person, days: Collection[int]) -> str:
    rates = Counter(person.paid_leave[day] for day in sorted(days))
    terms = " + ".join(f"{counted(n, 'day')} x {time(rate)}" for rate, n in rates.items())
    text = f"which pays {terms} = {time(sum(rate * n for rate, n in rates.items()))}"
    if any(all(day + n in days for n in range(_WORKING_WEEK + 1)) for day in days):
        text += "; to pay for working days only, name them in a column `day`, as in Mon-Fri"
    return text


def history_cause(ward: Ward, person: int | None) -> Cause:
    """With `person`, the conflict is theirs alone, and their last days are spelt out."""
    concerned = ward.staff if person is None else ward.staff[person : person + 1]
    tables = [name for name in ("history", "carry") if any(getattr(p, name) for p in concerned)]
    message = "what was worked before the period"
    if person is not None:
        last = listed(_last_days(ward, concerned[0]))
        message = f"{concerned[0].name} had {last}" if last else message
        message += "; `solve --excuse-history` allows the breach that this forces"
    employees = () if person is None else (concerned[0].name,)
    place = " and ".join(tables)
    return Cause(rule="history", place=place, employees=employees, days=(), message=message)


def _last_days(ward: Ward, person: Person) -> Iterator[str]:
    calendar, shown = Period(ward).calendar, person.history[-_SHOWN_HISTORY:]

    def spelt(day: int) -> str:
        return " + ".join(duty_text(ward.spec, d._replace(role=None)) for d in shown[day]) or "off"

    for what, run in groupby(range(-len(shown), 0), spelt):
        first, *more = (date(calendar, day) for day in run)
        yield f"{what} from {first} to {more[-1]}" if more else f"{what} on {first}"
