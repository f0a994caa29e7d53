"""Solves a period with regard to the time around it: the days ahead, and the history behind."""

from numbers import Integral

from rostergen.api.reasoning import solve_with_reasons
from rostergen.api.solving import Compiled, Run
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.rules import Rotate
from rostergen.report import Report

MOST_LOOK_AHEAD = 366


def check_look_ahead(days: object) -> int:
    if (
        isinstance(days, bool)
        or not isinstance(days, Integral)
        or not 0 <= int(days) <= MOST_LOOK_AHEAD
    ):
        expected = f"a whole number of days from 0 to {MOST_LOOK_AHEAD}"
        raise InputError(f"the look-ahead must be {expected}, not {days!r}")
    return int(days)


def solve_period(
    compiled: Compiled,
    ward: Ward,
    run: Run,
    start: Roster | None = None,
    *,
    allow_uncovered: bool = False,
    longer: Ward | None = None,
    excuse_history: bool = False,
) -> Report:
    """`longer` is the same ward, read with the days of a look-ahead."""

    def follow(ward: Ward, longer: Ward | None) -> Report:
        return _solve(compiled, ward, run, start, allow_uncovered, longer, excuse_history)

    if not ward.spec.rules_of(Rotate):
        return follow(ward, longer)
    from rostergen.api.rotas import solve_with_rotas

    return solve_with_rotas(compiled, ward, longer, run, start, allow_uncovered, follow)


def _solve(
    compiled: Compiled,
    ward: Ward,
    run: Run,
    start: Roster | None,
    allow_uncovered: bool,
    longer: Ward | None,
    excuse_history: bool,
) -> Report:
    if longer is None and not excuse_history:
        return solve_with_reasons(compiled, ward, run, start, allow_uncovered)

    # These are imported here, so that an ordinary run does not wait for them.
    from rostergen.api import excusing
    from rostergen.api.looking_ahead import solve_ahead
    from rostergen.reoptimisation.excuses import Excuses

    excuses = excusing.history_excuses(compiled, ward, run) if excuse_history else Excuses()

    def alone(run: Run) -> Report:
        if not excuses:
            return solve_with_reasons(compiled, ward, run, start, allow_uncovered)
        return excusing.solve_excusing_with_reasons(
            compiled, ward, run, start, excuses, allow_uncovered
        )

    report = (
        alone(run)
        if longer is None
        else solve_ahead(compiled, ward, longer, run, start, excuses, alone)
    )
    return excusing.with_breaches_listed(report) if excuses else report
