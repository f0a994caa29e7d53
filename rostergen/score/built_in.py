"""The built-in rules on one person's line: shifts, roles, requests, leave and locked."""

from collections.abc import Iterator

from rostergen.data.selecting import matches_day
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Request
from rostergen.lang.expr import Off
from rostergen.score import wording
from rostergen.score.breach import Breach
from rostergen.score.flexible import judge_times_and_spells
from rostergen.score.penalty import Penalty
from rostergen.score.tasks import judge_own_tasks
from rostergen.score.timeline import Timeline


def judge_shifts(line: Timeline) -> Iterator[Penalty]:
    if line.most_shifts > 1:
        yield from _crowded_days(line)
    if any(shift.start is not None for shift in line.calendar.ward.spec.shifts):
        yield from _overlaps(line)
    if any(shift.by_hand for shift in line.calendar.ward.spec.shifts):
        yield from _not_placed(line)
    if line.calendar.ward.spec.has_breaks:
        yield from _skipped_breaks(line)
    if line.calendar.ward.spec.is_flexible:
        yield from judge_times_and_spells(line)
    yield from judge_own_tasks(line)


def _crowded_days(line: Timeline) -> Iterator[Penalty]:
    spec = line.calendar.ward.spec
    for day in range(line.last + 1):
        duties = line.duties[day]
        work = sum(not spec.shifts[duty.shift].standby for duty in duties)
        if (extra := work - spec.work_a_day) > 0:
            message = f"{work} shifts on one day, at most {spec.work_a_day}"
            yield Breach(extra, None).penalty("shifts", line.position, [day], message)
        elif (extra := len(duties) - spec.shifts_a_day) > 0:
            message = f"{len(duties)} shifts on one day, at most {spec.shifts_a_day}"
            yield Breach(extra, None).penalty("shifts", line.position, [day], message)
        elif len(duties) > 1 and (extra := len(duties) - len({d.shift for d in duties})):
            message = f"the same shift twice: {wording.day(spec, duties)}"
            yield Breach(extra, None).penalty("shifts", line.position, [day], message)


def _overlaps(line: Timeline) -> Iterator[Penalty]:
    spec, worked = line.calendar.ward.spec, line.worked
    near = (1 + spec.days_reached) * line.most_shifts
    for number, earlier in enumerate(worked):
        for later in worked[number + 1 : number + near]:
            if later.start >= earlier.end or later.day < 0:
                continue
            if spec.shifts[earlier.duty.shift].standby != spec.shifts[later.duty.shift].standby:
                continue
            overlap = min(earlier.end, later.end) - max(earlier.start, later.start)
            if overlap > 0 and (earlier.day, earlier.duty.shift) != (later.day, later.duty.shift):
                first, second = (spec.shifts[w.duty.shift].name for w in (earlier, later))
                message = f"{first} and {second} overlap by {wording.time(overlap)}"
                days = earlier.day, later.day
                yield Breach(overlap, None).penalty("shifts", line.position, days, message)


def _not_placed(line: Timeline) -> Iterator[Penalty]:
    shifts = line.calendar.ward.spec.shifts
    for day, duty, *_ in line.worked:
        if day >= 0 and shifts[duty.shift].by_hand and duty.shift not in line.person.by_hand(day):
            message = f"{shifts[duty.shift].name} is placed by hand, and `locked` does not give it"
            yield Breach(1, None).penalty("shifts", line.position, [day], message)


def _skipped_breaks(line: Timeline) -> Iterator[Penalty]:
    for worked in line.worked:
        shift = worked.duty.as_worked(line.calendar.ward.spec)
        if worked.day >= 0 and (skipped := len(shift.breaks) - len(worked.duty.breaks)) > 0:
            message = f"{shift.name} lacks {wording.counted(skipped, 'break')}"
            yield Breach(skipped, None).penalty("shifts", line.position, [worked.day], message)


def judge_roles(book: Rulebook, line: Timeline) -> Iterator[Penalty]:
    spec = book.ward.spec
    if not spec.roles:
        return
    costs = [book.role_cost(line.person, role) for role in range(len(spec.roles))]
    free = {role for role, cost in enumerate(costs) if cost == 0}
    for day in range(line.last + 1):
        for duty in line.duties[day]:
            if duty.role in free:
                continue
            cost = None if duty.role is None else costs[duty.role]
            if duty.role is None:
                fault = " has no role"
            elif spec.roles[duty.role] in line.person.skills:
                fault = ", standing in"
            else:
                fault = ", without that skill"
            message = wording.duty(spec, duty) + fault
            yield Breach(1, cost).penalty("roles", line.position, [day], message)


def judge_requests(line: Timeline) -> Iterator[Penalty]:
    for request in line.person.requests:
        against = [
            day
            for day in request.days
            if matches_day(line.calendar, request.selector, line.duties[day], day, line.person)
            != request.wanted
        ]
        if against:
            message = _described(line, request, against)
            yield Breach(1, request.weight).penalty(
                request.rule, line.position, against, message, priority=request.priority
            )


def _described(line: Timeline, request: Request, against: list[int]) -> str:
    spec = line.calendar.ward.spec
    duties = (duty for day in against for duty in line.duties[day] or [None])
    has = wording.listed(dict.fromkeys(wording.duty(spec, d) if d else "a day off" for d in duties))
    if request.rule == "leave":
        return f"has {has} while on leave"
    if request.rule == "locked":
        return f"has {has}, but the day is locked otherwise ({request.place})"
    what = wording.selector(spec, request.selector)
    if isinstance(request.selector, Off) or wording.is_work(spec, request.selector):
        free = isinstance(request.selector, Off) == request.wanted
        asked = "to be off" if free else "to work"
    else:
        asked = f"for {what}" if request.wanted else f"not to have {what}"
    block = f" on all of {len(request.days)} days" if len(request.days) > 1 else ""
    return f"asked {asked}{block}, but has {has}"
