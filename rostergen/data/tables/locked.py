"""The `locked` table, whose days become hard requests."""

from rostergen.data.cells.shift_times import check_allowed
from rostergen.data.faults import CellError
from rostergen.data.pinning import exactly
from rostergen.data.tables.assignments import Assignments, Entry
from rostergen.data.tables.context import Context
from rostergen.data.tables.requests import Wishes
from rostergen.data.ward import Day, Request
from rostergen.lang.spec import Spec


def read_locked(
    context: Context, locked: Assignments, history: dict[tuple[str, int], Day], wishes: Wishes
) -> None:
    for (person, day), entry in locked.days.items():
        if day >= 0:
            _check_times(context.spec, entry)
            selector = exactly(context.spec, entry.duties)
            request = Request("locked", (day,), selector, True, None, entry.row.place)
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


def _check_times(spec: Spec, entry: Entry) -> None:
    for duty in entry.duties:
        try:
            check_allowed(spec, duty)
        except CellError as error:
            entry.row.fault(entry.column, str(error))
