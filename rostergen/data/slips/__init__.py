"""Warnings about data that is legal, but is surely a slip."""

import contextlib

from rostergen.data.notices import Notice, Notices
from rostergen.data.opening import OpenTables
from rostergen.data.slips.activities import unjudged_workload, without_activities
from rostergen.data.slips.carry import contradicted_carry
from rostergen.data.slips.language import unknown_kinds_of_leave, weekends_charged_daily
from rostergen.data.slips.leave import nights_into_leave, overpaid_leave
from rostergen.data.slips.nobody import for_nobody
from rostergen.data.slips.shifts import overpaid_shifts
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Ward
from rostergen.errors import InputError


def slips(ward: Ward, opened: OpenTables) -> list[Notice]:
    book, found = Rulebook(ward), Notices()
    checks = for_nobody, overpaid_shifts, contradicted_carry, overpaid_leave, nights_into_leave
    on_activities = without_activities, unjudged_workload
    for check in *checks, unknown_kinds_of_leave, weekends_charged_daily, *on_activities:
        # A rule that the data make impossible to work out is reported where it is first used.
        with contextlib.suppress(InputError):
            for notice in check(book, opened):
                found.add(notice)
    return list(found)
