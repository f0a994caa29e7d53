"""Improves the lines of those who are on no rota by the usual search, with the rotas fixed.

The design's own model is good at rotas, but less so at many ordinary lines.
"""

from collections.abc import Sequence
from dataclasses import replace

from rostergen.api.result import Progress, Result
from rostergen.api.solving import Compiled, Run, solve_ward
from rostergen.data.rotas.crews import Crew
from rostergen.data.rotas.designing import without_own_rules
from rostergen.data.ward import Ward
from rostergen.report import Report
from rostergen.score import score
from rostergen.score.priorities import is_better

_LEAST_OTHERS = 3


def has_many_others(ward: Ward, crews: Sequence[Crew]) -> bool:
    return len(ward.staff) - sum(len(crew.people) for crew in crews) >= _LEAST_OTHERS


def filled_in(compiled: Compiled, crews: Sequence[Crew], run: Run, designed: Report) -> Report:
    """The bound stays that of the design, which holds for all rotas."""
    if designed.roster is None or designed.score is None or designed.stopped:
        return designed
    if not designed.gap or designed.gap <= run.options.gap:
        return designed
    fixed, staff = without_own_rules(designed.ward, crews), []
    on_rotas = {position for crew in crews for position in crew.people}
    for position, (person, line) in enumerate(zip(fixed.staff, designed.roster, strict=True)):
        staff.append(
            replace(person, settled=dict(enumerate(line))) if position in on_rotas else person
        )
    shown = Result(designed)

    def tick(now: Progress) -> None:
        if run.on_progress:
            run.on_progress(Progress(seconds=now.seconds, cost=shown.cost, bound=shown.bound))

    # The costs of this ward lack those of the rotas, so they are neither shown nor saved.
    quiet = replace(run, checkpoint=None, on_progress=tick)
    found = solve_ward(compiled, replace(fixed, staff=tuple(staff)), quiet, designed.roster)
    if found.roster is None:
        return designed
    scored = score(designed.ward, found.roster)
    is_gain = scored.legal and is_better(designed.ward, scored, designed.score)
    return designed.with_roster(found.roster, scored) if is_gain else designed
