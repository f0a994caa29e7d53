"""What it takes to grant a wish that a roster refuses: it is forced, and the ward solved again."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from rostergen.data.placing import with_placed_shifts
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.reasons.conflict import (
    conflict_if_any,
    counted_conflict,
    is_ruled_out,
    searched_conflict,
)
from rostergen.reasons.excusing import best_excusing
from rostergen.reasons.solver import Solver
from rostergen.reasons.wishes import Wish
from rostergen.reoptimisation.changes import kept_close, least_size, size_settles_count, total_size
from rostergen.reoptimisation.details import with_earlier_details
from rostergen.reoptimisation.details.spells import Keeping
from rostergen.reoptimisation.details.tasks import without_tasks
from rostergen.reoptimisation.excuses import Excuses, find_excuses, has_history
from rostergen.reoptimisation.freezing import check_possible, from_day, frozen, thawed
from rostergen.report import Report
from rostergen.report.period import Period
from rostergen.report.reasons import Conflict
from rostergen.score import Score, score
from rostergen.score.priorities import is_better, ranked_costs

_SHIFTS_A_CHANGE = 3  # the smallest change must save what so many shifts cost on average


@dataclass(frozen=True)
class Answer:
    ward: Ward
    wish: Wish
    roster: Roster
    score: Score
    granted: Report  # scored in `ward`; its status and bound are those of the rosters that grant it
    baseline: Report | None = None  # the best without the wish
    fewest_changes: bool = False  # proven, among the rosters that grant it at no higher cost
    first: int = 0  # the first day that could change


def grant(
    ward: Ward, roster: Roster, wish: Wish, solver: Solver, unit: Fraction, first: int = 0
) -> Answer:
    """Days before `first` stay as they are. `unit` divides the cost of every roster."""
    # To ask for a shift that is placed by hand is to place it.
    placed = with_placed_shifts(_forced(ward, wish)).staff
    ward = replace(
        ward,
        staff=tuple(replace(p, placed=q.placed) for p, q in zip(ward.staff, placed, strict=True)),
    )
    if not first:
        return _grant(ward, roster, wish, solver, unit, _excuses(ward, roster, ward, solver))
    if (asked := min(request.days[0] for request in wish.requests)) < first:
        period = Period(ward)
        raise InputError(
            f"the question: {period.when((asked,))} is over, since --from is"
            f" {period.when((first,))}"
        )
    check_possible(ward, roster, first)
    rest, given = frozen(ward, roster, first), without_tasks(roster, first)
    excuses = _excuses(rest, given, from_day(ward, roster, first), solver)
    answer, scored = _grant(rest, given, wish, solver, unit, excuses), score(ward, roster)

    def whole(report: Report) -> Report:
        """What the past costs is the same for every roster."""
        lines = report.roster and thawed(report.roster, roster, first)
        past = scored.cost - answer.score.cost
        bound = None if report.bound is None else report.bound + past
        after = score(ward, lines) if lines else None
        parts = report.priority_bounds, ranked_costs(ward, scored), ranked_costs(rest, answer.score)
        bounds = [least + whole - part for least, whole, part in zip(*parts, strict=False)]
        return replace(
            report, ward=ward, roster=lines, score=after, bound=bound, priority_bounds=bounds
        )

    baseline = answer.baseline and whole(answer.baseline)
    granted = whole(answer.granted)
    return Answer(ward, wish, roster, scored, granted, baseline, answer.fewest_changes, first)


def _excuses(ward: Ward, roster: Roster, unfrozen: Ward, solver: Solver) -> Excuses:
    """The given roster may break only those hard rules that the past left no way to keep."""
    broken = dict.fromkeys(each.rule for each in score(ward, roster).penalties if each.hard)
    if not broken:
        return Excuses()
    if unfrozen is not ward or has_history(ward):
        excuses = find_excuses(ward, roster, unfrozen, solver.part(0.4).best).excuses
        if excuses.allow(ward, roster):
            return excuses
    raise InputError(
        f"the roster breaks hard rules ({', '.join(broken)}), so there is no cost to compare with;"
        " see `rostergen check`"
    )


def _grant(
    ward: Ward, roster: Roster, wish: Wish, solver: Solver, unit: Fraction, excuses: Excuses
) -> Answer:
    scored, forced = score(ward, roster), _forced(ward, wish)
    if excuses.allow(forced, roster):
        return Answer(ward, wish, roster, scored, Report(ward, roster, scored, "feasible"))

    def refused(status: str, conflict: Conflict | None) -> Answer:
        return Answer(
            ward, wish, roster, scored, Report(ward, None, None, status, conflict=conflict)
        )

    if not excuses and (conflict := counted_conflict(forced)):
        return refused("infeasible", conflict)
    if not excuses and is_ruled_out(forced, solver.part(0.15)):
        return refused("infeasible", searched_conflict(forced, solver))
    best = best_excusing(forced, excuses, solver.part(0.4), roster)
    if best.status == "unknown" and not excuses:
        best = solver.part(0.7).any(forced, roster)
    if best.roster is None or best.score is None:
        if best.status != "infeasible":
            return refused(best.status, None)
        # With excuses, the proof may be that the wish would worsen a breach, which is no conflict.
        find = conflict_if_any if excuses else searched_conflict
        return refused(best.status, find(excuses.lifted(forced), solver))

    is_open = ward.spec.is_flexible and best.status != "optimal"
    if is_open and (near_by := _near_by(forced, roster, solver.part(0.7), unit, excuses)):
        after = score(ward, near_by)
        granted = replace(best, ward=ward, stopped=False).with_roster(near_by, after)
        start = near_by if is_better(ward, after, scored) else roster
        return Answer(
            ward, wish, roster, scored, granted, best_excusing(ward, excuses, solver, start)
        )

    # All the changes together weigh less than the smallest step in cost.
    each = unit / (math.floor(total_size(roster, best.roster)) + 1)
    try:
        close = kept_close(forced, roster, each)
        near = best_excusing(close, excuses, solver.part(0.6), best.roster)
    except InputError:  # steps so fine would push the dearest weight past 32 bits
        near = Report(ward, None, None, "unknown")
    found = _familiar(forced, near.roster or best.roster, roster, solver.part(0.7))
    fewest = near.status == "optimal" and size_settles_count(roster, found)
    after = score(ward, found)
    start = found if is_better(ward, after, scored) else roster
    baseline = best_excusing(ward, excuses, solver, start)
    cheaper = baseline.score is not None and is_better(ward, baseline.score, after)
    if baseline.roster and cheaper and excuses.allow(forced, baseline.roster):
        # The search without the wish happened on a cheaper roster that grants it.
        found, fewest = _familiar(forced, baseline.roster, roster, solver), False
        after = score(ward, found)
    granted = replace(best, ward=ward, stopped=False).with_roster(found, after)
    return Answer(ward, wish, roster, scored, granted, baseline, fewest)


def _near_by(
    forced: Ward, given: Roster, solver: Solver, unit: Fraction, excuses: Excuses
) -> Roster | None:
    """A roster that grants the wish, and makes only those other changes that save much.

    A flexible ward has countless rosters of about one cost. Where the best is not proven, the
    cheapest that was found differs on nearly every day, and says little about the wish.
    """
    shifts = sum(len(duties) for line in given for duties in line)
    worth = _SHIFTS_A_CHANGE * score(forced, given).cost / max(1, shifts)
    close = kept_close(forced, given, unit * max(1, round(worth / unit)) / least_size(forced.spec))
    try:
        found = best_excusing(close, excuses, solver.part(0.8), given).roster
    except InputError:  # the weights do not fit into 32 bits
        return None
    kept = Keeping(forced, savings=False)
    return found and with_earlier_details(forced, found, given, lambda: solver.spent, kept)


def _familiar(ward: Ward, found: Roster, given: Roster, solver: Solver) -> Roster:
    return with_earlier_details(ward, found, given, lambda: solver.spent)


def _forced(ward: Ward, wish: Wish) -> Ward:
    staff = list(ward.staff)
    person = staff[wish.person]
    staff[wish.person] = replace(person, requests=(*person.requests, *wish.requests))
    return replace(ward, staff=tuple(staff))
