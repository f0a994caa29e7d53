"""What it takes to grant a wish that a roster refuses: it is forced, and the ward solved again."""

from dataclasses import dataclass, replace
from fractions import Fraction

from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.reasons.conflict import counted_conflict, is_ruled_out, searched_conflict
from rostergen.reasons.solver import Solver
from rostergen.reasons.wishes import Wish
from rostergen.reoptimisation.changes import differences, kept_close
from rostergen.reoptimisation.details import with_earlier_details
from rostergen.report import Report
from rostergen.report.reasons import Conflict
from rostergen.score import Score, score


@dataclass(frozen=True)
class Answer:
    ward: Ward
    wish: Wish
    roster: Roster
    score: Score
    granted: Report  # scored in `ward`; its status and bound are those of the rosters that grant it
    baseline: Report | None = None  # the best without the wish
    fewest_changes: bool = False  # proven, among the rosters that grant it at no higher cost


def grant(ward: Ward, roster: Roster, wish: Wish, solver: Solver, unit: Fraction) -> Answer:
    """`unit` divides the cost of every roster."""
    scored = score(ward, roster)
    if not scored.legal:
        rules = ", ".join(dict.fromkeys(each.rule for each in scored.penalties if each.hard))
        raise InputError(
            f"the roster breaks hard rules ({rules}), so there is no cost to compare with;"
            " see `rostergen check`"
        )
    forced = _forced(ward, wish)
    if score(forced, roster).legal:
        return Answer(ward, wish, roster, scored, Report(ward, roster, scored, "feasible"))

    def refused(status: str, conflict: Conflict | None) -> Answer:
        return Answer(
            ward, wish, roster, scored, Report(ward, None, None, status, conflict=conflict)
        )

    if conflict := counted_conflict(forced):
        return refused("infeasible", conflict)
    if is_ruled_out(forced, solver.part(0.15)):
        return refused("infeasible", searched_conflict(forced, solver))
    best = solver.part(0.4).best(forced, roster)
    if best.status == "unknown":
        best = solver.part(0.7).any(forced, roster)
    if best.roster is None or best.score is None:
        proven = best.status == "infeasible"
        return refused(best.status, searched_conflict(forced, solver) if proven else None)

    # All the changes together weigh less than the smallest step in cost.
    each = unit / (len(differences(roster, best.roster)) + 1)
    try:
        near = solver.part(0.6).best(kept_close(forced, roster, each), best.roster)
    except InputError:  # steps so fine would push the dearest weight past 32 bits
        near = Report(ward, None, None, "unknown")
    found = _familiar(forced, near.roster or best.roster, roster, solver.part(0.7))
    fewest = near.status == "optimal"
    after = score(ward, found)
    baseline = solver.best(ward, found if after.cost < scored.cost else roster)
    free = score(forced, baseline.roster) if baseline.roster else None
    if baseline.roster and free and free.legal and free.cost < after.cost:
        # It is granted by chance, and for less.
        found, fewest = _familiar(forced, baseline.roster, roster, solver), False
        after = score(ward, found)
    status = "optimal" if best.bound == after.cost else "feasible"
    granted = Report(ward, found, after, status, best.bound, best.stats)
    return Answer(ward, wish, roster, scored, granted, baseline, fewest)


def _familiar(ward: Ward, found: Roster, given: Roster, solver: Solver) -> Roster:
    return with_earlier_details(ward, found, given, lambda: solver.spent)


def _forced(ward: Ward, wish: Wish) -> Ward:
    staff = list(ward.staff)
    person = staff[wish.person]
    staff[wish.person] = replace(person, requests=(*person.requests, *wish.requests))
    return replace(ward, staff=tuple(staff))
