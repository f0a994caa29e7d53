"""Shares one time or work limit among the searches of a repair."""

from dataclasses import replace

from rostergen.api.options import DEFAULT_SECONDS, Options
from rostergen.api.solving import Program, Run, solve_ward
from rostergen.data.ward import Roster, Ward
from rostergen.report import Report

REPAIR_SECONDS = 4.5


class Searches:
    """Without a stated limit, a large ward gets as long as a solve would to find any repair."""

    def __init__(self, program: Program, run: Run) -> None:
        self._program, self._run = program, run
        options = run.options
        self._patient = options.time_limit is None and options.work_limit is None
        self._seconds = REPAIR_SECONDS if self._patient else options.seconds
        self._work = options.work

    def __call__(self, ward: Ward, start: Roster, share: float, needed: bool) -> Report:
        found = self._search(ward, start, share, False)
        stopped = self._run.stop is not None and self._run.stop.is_set()
        if needed and found.status == "unknown" and not stopped:
            if self._patient:
                run = replace(self._run, options=self._limits(DEFAULT_SECONDS, None))
                return solve_ward(self._program, ward, replace(run, first_roster=True), start)
            return self._search(ward, start, 1, True)
        return found

    def _search(self, ward: Ward, start: Roster, share: float, first_roster: bool) -> Report:
        now = self._run.elapsed
        seconds = self._seconds and now + share * max(self._seconds - now, 0.01)
        options = self._limits(seconds, self._work and share * self._work)
        run = replace(self._run, options=options, first_roster=first_roster)
        found = solve_ward(self._program, ward, run, start)
        if self._work:
            self._work = max(self._work - found.stats.get("work", 0), 0.01)
        return found

    def _limits(self, seconds: float | None, work: float | None) -> Options:
        return replace(self._run.options, time_limit=seconds or float("inf"), work_limit=work)
