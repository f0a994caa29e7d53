"""Shares one time or work limit among the searches of a repair."""

import math
from dataclasses import replace

from rostergen.api.options import DEFAULT_SECONDS
from rostergen.api.solving import Compiled, Run, solve_ward
from rostergen.data.ward import Roster, Ward
from rostergen.planning.repair import Enough
from rostergen.report import Report

REPAIR_SECONDS = 4.5


class Searches:
    """Without a stated limit, a large ward gets as long as a solve would to find any repair."""

    def __init__(self, compiled: Compiled, run: Run) -> None:
        self._compiled, self._run = compiled, run
        options = run.options
        self._patient = options.time_limit is None and options.work_limit is None
        self._seconds = REPAIR_SECONDS if self._patient else options.seconds
        self._work = options.work

    def __call__(self, ward: Ward, start: Roster, share: float, enough: Enough) -> Report:
        found = self._search(ward, start, self._seconds, share, False)
        seconds = DEFAULT_SECONDS if self._patient else self._seconds
        for first_roster in (True, False) if found.roster is None else (False,):
            stopped = self._run.stop is not None and self._run.stop.is_set()
            if stopped or found.status in ("optimal", "infeasible") or enough(found):
                break
            found = self._search(ward, found.roster or start, seconds, 1, first_roster)
        return found

    def spent(self) -> bool:
        if self._run.stop is not None and self._run.stop.is_set():
            return True
        return not self._patient and self._run.elapsed > (self._seconds or math.inf)

    def _search(
        self, ward: Ward, start: Roster, seconds: float | None, share: float, first_roster: bool
    ) -> Report:
        now, work = self._run.elapsed, self._work and share * self._work
        until = now + share * max(seconds - now, 0.01) if seconds else math.inf
        options = replace(self._run.options, time_limit=until, work_limit=work)
        run = replace(self._run, options=options, first_roster=first_roster)
        found = solve_ward(self._compiled, ward, run, start)
        if self._work:
            self._work = max(self._work - found.stats.get("work", 0), 0.01)
        return found
