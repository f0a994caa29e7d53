"""Finds the best rotas of the fewest weeks for a plain ward, or says why there are none."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rostergen.api.attempts import solver_for
from rostergen.api.rotas.filling import filled_in, has_many_others
from rostergen.api.rotas.reasoning import for_all_lengths, with_reasons
from rostergen.api.solving import Compiled, Run, solve_ward
from rostergen.data.rotas.crews import Crew, crews_to_design, refusal
from rostergen.data.rotas.designing import with_lengths
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Roster, Ward
from rostergen.reasons.rotas.conflict import counted_rota_conflict
from rostergen.report import Report
from rostergen.score import Score, score
from rostergen.score.priorities import ranked_costs
from rostergen.score.wording import counted

_ROTAS_SHARE = 0.6  # of the limit, where the lines of many other people are improved afterwards
_LEGAL_SHARE = 0.4  # of the limit, before a search that may leave shifts uncovered takes over


def design(
    compiled: Compiled, ward: Ward, run: Run, start: Roster | None, allow_uncovered: bool
) -> Report:
    crews = crews_to_design(Rulebook(ward))
    for crew in (crew for crew in crews if not crew.possible_lengths):
        weeks, teams = crew.lengths[0], len(crew.teams)
        cause = f"needs a person or a team for each of at least {weeks} weeks, but has {teams}"
        raise refusal(ward, crew.rule, cause)
    longest = with_lengths(ward, {crew.rule.name: crew.possible_lengths[-1] for crew in crews})
    began, legal = run.elapsed, run
    if allow_uncovered and (seconds := run.options.seconds):
        limit = began + _LEGAL_SHARE * max(seconds - began, 0.01)
        legal = replace(run, options=replace(run.options, time_limit=limit))
    if any(len(crew.possible_lengths) > 1 for crew in crews):
        report = _shortest(compiled, ward, crews, legal, start)
    else:
        report = _of_fixed_lengths(compiled, longest, legal, start)
    if legal is not run and report.status == "feasible" and not report.stopped:
        report = design(compiled, ward, run, report.roster, False)  # with the time that is left
    elif report.roster is None:
        report = with_reasons(compiled, longest, run, report, run.elapsed - began, allow_uncovered)
    if report.conflict and any(crew.fewest for crew in crews):
        conflict = for_all_lengths(compiled, ward, crews, run, report.conflict)
        report = replace(report, conflict=conflict)
    if report.roster is not None and report.ward.spec != ward.spec:
        report = replace(report, score=score(ward, report.roster))
    return replace(report, ward=ward, stats={**report.stats, "seconds": round(run.elapsed, 3)})


def with_share(run: Run, share: float) -> Run:
    """A run with that share of the time that is left. Without a roster it may take it all."""
    left = (run.options.seconds or 0) - run.elapsed - run.reserve
    return replace(run, reserve=run.reserve + max(0.0, (1 - share) * left))


def _of_fixed_lengths(compiled: Compiled, ward: Ward, run: Run, start: Roster | None) -> Report:
    if conflict := counted_rota_conflict(ward):
        return Report(ward, None, None, "infeasible", None, {"notes": []}, conflict)
    return _best(compiled, ward, run, start)


def _best(compiled: Compiled, ward: Ward, run: Run, start: Roster | None) -> Report:
    crews = crews_to_design(Rulebook(ward))
    if not has_many_others(ward, crews):
        return solve_ward(compiled, ward, run, start)
    first = _with_work(with_share(run, _ROTAS_SHARE), _ROTAS_SHARE)
    designed = solve_ward(compiled, ward, first, start)
    return filled_in(compiled, crews, _with_work(run, 1 - _ROTAS_SHARE), designed)


def _with_work(run: Run, share: float) -> Run:
    work = run.options.work
    return replace(run, options=replace(run.options, work_limit=share * work)) if work else run


def _shortest(
    compiled: Compiled, ward: Ward, crews: Sequence[Crew], run: Run, start: Roster | None
) -> Report:
    """Tries the lengths in order of their sum, since a longer rota may fail where one holds."""
    solver, doubts = solver_for(compiled, run), list[int]()
    for weeks, alike in _by_weeks(ward, crews):
        found, open_ = [], False
        for fixed in (each for each in alike if not counted_rota_conflict(each)):
            report = solver.part(0.5).any(fixed, start)
            found += [report] * (report.roster is not None)
            open_ |= report.status == "unknown"
        doubts += [weeks] * open_
        if found:
            return _cheapest(compiled, found, run, doubts)
        if solver.spent:
            doubts.append(weeks)
            break
    stats = {"notes": [], "work": round(solver.meter.work, 3)}
    status = "unknown" if doubts else "infeasible"
    return Report(ward, None, None, status, None, stats, stopped=solver.stop.is_set())


def _by_weeks(ward: Ward, crews: Sequence[Crew]) -> Iterator[tuple[int, Iterator[Ward]]]:
    """For each number of weeks in all, the wards that share it out among the rotas."""
    names, (*first, last) = [c.rule.name for c in crews], [c.possible_lengths for c in crews]

    def wards(weeks: int) -> Iterator[Ward]:
        for some in itertools.product(*first):
            if weeks - sum(some) in last:
                yield with_lengths(ward, dict(zip(names, (*some, weeks - sum(some)), strict=True)))

    least, most = (sum(each[end] for each in (*first, last)) for end in (0, -1))
    return ((weeks, wards(weeks)) for weeks in range(least, most + 1))


def _cheapest(compiled: Compiled, found: list[Report], run: Run, doubts: list[int]) -> Report:
    """The best roster of wards that have as many weeks in all, and what is proven of it."""
    reports = [
        _best(compiled, each.ward, with_share(run, 1 / (len(found) - at)), each.roster)
        for at, each in enumerate(found)
    ]
    best = min(reports, key=lambda each: ranked_costs(each.ward, each.score or Score(())))
    if not doubts and (len(reports) == 1 or all(each.status == "optimal" for each in reports)):
        return best
    notes = [f"a rota of {counted(weeks, 'week')} was not ruled out" for weeks in doubts[:1]]
    stats = {**best.stats, "notes": [*best.stats["notes"], *notes]}
    return replace(best, status="feasible", bound=None, priority_bounds=(), stats=stats)
