"""Rules that are legal, but hardly say what their author meant."""

from collections.abc import Iterator

from rostergen.data.faults import quote
from rostergen.data.leave_kinds import leave_kind
from rostergen.data.names import is_slip
from rostergen.data.notices import Notice, Place
from rostergen.data.opening import OpenTables
from rostergen.data.terms import Rulebook
from rostergen.lang.expr import OnLeave
from rostergen.lang.rules import Total, Weekends
from rostergen.lang.walking import found_in


def unknown_kinds_of_leave(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    """A month without sick leave is usual. A near miss, or leave with no kinds at all, is not."""
    ward = book.ward
    days = [leave for person in ward.staff for leave in person.leave.values()]
    present = sorted({kind for leave in days for kind in leave.kinds})
    for rule in ward.spec.rules if days else ():
        for name in dict.fromkeys(leave.kind or "" for leave in found_in(rule.body, OnLeave)):
            if not (kind := leave_kind(name)) or kind in present:
                continue
            near = [other for other in present if is_slip(kind, other)]
            if near or not present:
                advice = f"did you mean {quote(near[0])}?" if near else "give leave a column `kind`"
                message = f"no leave is of the kind {quote(name)}; {advice}"
                yield Notice("leave_kind", message, Place(ward.spec.path, row=rule.line))


def weekends_charged_daily(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    spec = book.ward.spec
    for rule in spec.rules:
        body = rule.body
        counts_weekends = isinstance(body, Total) and isinstance(body.measure, Weekends)
        if isinstance(body, Total) and counts_weekends and (rule.under or rule.over):
            weeks, days = divmod(body.scope.length, 7)
            if body.scope.kind == "rolling" and weeks > 1 and not days:
                message = (
                    f"a window of {quote(rule.name)} ends on every day, so one weekend is charged"
                    f" many times; `in any {weeks} weekends` moves a weekend at a time"
                )
                yield Notice("daily_window", message, Place(spec.path, row=rule.line))
