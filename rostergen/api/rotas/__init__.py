"""Solves a period with rotas: designs those that the tables do not give, and follows them."""

from collections.abc import Callable
from dataclasses import replace

from rostergen.api.rotas.designing import design, with_share
from rostergen.api.solving import Compiled, Run
from rostergen.api.turn_costs import with_turn_costs
from rostergen.data.rotas.crews import crews, crews_to_design
from rostergen.data.rotas.designing import particulars, plain_ward
from rostergen.data.rotas.following import with_rotas
from rostergen.data.rotas.inference import inferred
from rostergen.data.rotas.reach import Reach, own_rules
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Roster, Rota, Ward
from rostergen.lang.rules import Rotate
from rostergen.report import Report
from rostergen.score.wording import listed

Follow = Callable[[Ward, Ward | None], Report]  # solves a ward, with its look-ahead if it has one

_DESIGN_SHARE = 0.6  # of the time limit, where the period is solved after the design


def solve_with_rotas(
    compiled: Compiled,
    ward: Ward,
    longer: Ward | None,
    run: Run,
    start: Roster | None,
    allow_uncovered: bool,
    follow: Follow,
) -> Report:
    book = Rulebook(ward)
    designed, notes = crews_to_design(book), _passed_over(book)
    if ward.rotas:
        from rostergen.reasons.rotas.conflict import kept_rota_conflict

        if conflict := kept_rota_conflict(ward):
            stats = {"seconds": round(run.elapsed, 3), "notes": notes}
            return Report(ward, None, None, "infeasible", None, stats, conflict)
    if not designed:
        return _noting(follow(ward, longer), notes)
    asked = particulars(book, designed) + ["the look-ahead"] * (longer is not None)
    if not asked:
        return _noting(design(compiled, ward, run, start, allow_uncovered), notes)

    plain, first = plain_ward(book, designed), replace(run, checkpoint=None)
    made = design(compiled, plain, with_share(first, _DESIGN_SHARE), start, allow_uncovered)
    how = f"for ordinary weeks, without {listed(asked)}"
    if made.roster is None:
        return _noting(replace(made, ward=ward), [*notes, f"a rota was sought {how}"])
    rotas = [replace(inferred(plain, crew, made.roster).rota, is_new=True) for crew in designed]
    report = with_turn_costs(follow(with_rotas(ward, rotas), longer and with_rotas(longer, rotas)))
    quality = "the best there is" if made.status == "optimal" else "not proven the best"
    notes.append(f"the rota was designed {how}, and is {quality}; the period then follows it")
    return _noting(_about_all_rotas(report, made, rotas), notes)


def _about_all_rotas(report: Report, made: Report, rotas: list[Rota]) -> Report:
    """Drops the claims that were proven only for these rotas, since others may suit the period.

    `made` is the report of the design, and `report` that of the period which follows it.
    """
    if report.score is None or not (report.score.legal or report.excused):
        causes = {cause.rule for cause in report.conflict.causes} if report.conflict else None
        blamed = [rota.rule for rota in rotas if causes is None or rota.rule in causes]
        has_spares = any(None in rota.starts.values() for rota in rotas)
        if made.status == "infeasible" or not (blamed or has_spares):
            return replace(report, status="infeasible", bound=None)
        advice = [
            f"another rota might suit this period; to let people depart from this one, give"
            f" `{name}` a cost"
            for name in (blamed if causes else ())
        ]
        return replace(_noting(report, advice), status="unknown", bound=None)
    if made.status == report.status == "optimal" and not report.score.cost:
        return report
    status = report.status if report.excused else "feasible"
    return replace(report, status=status, bound=None, priority_bounds=())


def _passed_over(book: Rulebook) -> list[str]:
    """Notes on the rotas that nobody is on, and on the fair shares that a rota leaves unjudged."""
    ward, found = book.ward, crews(book)
    people = [ward.staff[position] for crew in found for position in crew.people]
    manned = {crew.rule.name for crew in found}
    empty = [
        f"nobody is on the rota `{rule.name}`: its `for` matches nobody, or all its teams are blank"
        for rule in own_rules(ward, Reach.PERIOD)
        if isinstance(rule.body, Rotate) and rule.name not in manned
    ]
    return empty + [
        f"`{rule.name}` is not judged for those on a rota, who all work the same line"
        for rule in own_rules(ward, Reach.SHARED)
        if any(book.applies(rule, person, 0) for person in people)
    ]


def _noting(report: Report, notes: list[str]) -> Report:
    if not notes:
        return report
    return replace(report, stats={**report.stats, "notes": [*notes, *report.stats["notes"]]})
