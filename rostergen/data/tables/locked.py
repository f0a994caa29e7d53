"""The `locked` table, whose days become hard requests."""

from rostergen.data.tables.assignments import Assignments, Entry
from rostergen.data.tables.context import Context
from rostergen.data.tables.requests import Wishes
from rostergen.data.ward import Day, Request
from rostergen.lang.expr import Either, Not, Off, Selector, Shifts


def read_locked(
    context: Context, locked: Assignments, history: dict[tuple[str, int], Day], wishes: Wishes
) -> None:
    for (person, day), entry in locked.days.items():
        if day >= 0:
            request = Request(
                "locked", (day,), _exactly(context, entry), True, None, entry.row.place
            )
            wishes.plain[person].append(request)
            if entry.leave:
                context.leave.add(person, [day], entry.leave, entry.row)
        elif {d.shift for d in entry.duties} - {d.shift for d in history.get((person, day), ())}:
            entry.row.warn(
                entry.column,
                "locked_outside",
                "this shift is locked just before the period, so it is not used; if it was"
                " worked, put it in `history`",
                once=True,
            )


def _exactly(context: Context, entry: Entry) -> Selector:
    """A day with these duties and no others."""
    members = context.spec.posts.members
    each = [
        Shifts(frozenset({duty.shift}), None if duty.role is None else members(duty.role))
        for duty in dict.fromkeys(entry.duties)
    ]
    if not each:
        return Off()
    if len(each) == 1 == context.spec.shifts_a_day:
        return each[0]
    others = context.shifts.all - {duty.shift for duty in entry.duties}
    return Not(Either((*map(Not, each), *([Shifts(others)] if others else []))))
