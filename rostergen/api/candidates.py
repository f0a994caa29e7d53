"""Who can take a shift. It needs neither the compiler nor the solver."""

from dataclasses import dataclass

from rostergen.api.checking import read_checked
from rostergen.api.paths import Data, FilePath
from rostergen.api.places import DayName, Places
from rostergen.api.strictness import with_warnings
from rostergen.data.arguments import read_duties
from rostergen.data.faults import CellError, quote
from rostergen.data.rotas.stored import keeping_rotas
from rostergen.data.ward import Day, Roster, Ward
from rostergen.errors import InputError
from rostergen.report.labels import written_day
from rostergen.report.wording import plain_number


@dataclass(frozen=True, kw_only=True)
class Candidate:
    """One person, and what follows if they take the shift."""

    employee: str
    cell: str  # their day with the shift, as a roster writes it
    extra_cost: float | None  # None if they cannot take it
    reasons: tuple[str, ...]  # why they cannot
    penalties: tuple[str, ...]  # the soft rules that it would break

    @property
    def can(self) -> bool:
        return not self.reasons


def who_can_take(
    spec: FilePath,
    roster: FilePath,
    day: DayName,
    shift: str | None = None,
    *,
    instead_of: str | None = None,
    data: Data | None = None,
    strict: bool = False,
) -> tuple[Candidate, ...]:
    """Those who can take a shift if nothing else changes, the cheapest first; then the others.

    Give the `shift`, or the person whose work on that day is to be taken, or both.
    """
    ward, lines = read_checked(spec, roster, data)
    with_warnings(ward, strict=strict)
    return candidates(ward, lines, day, shift, instead_of)


def candidates(
    ward: Ward, roster: Roster, when: DayName, shift: str | None, instead_of: str | None
) -> tuple[Candidate, ...]:
    from rostergen.planning.offers import offers

    ward = keeping_rotas(ward, roster)
    try:
        places = Places(ward)
        day, absent = places.day(when), None if instead_of is None else places.person(instead_of)
        duties = _duties(ward, roster, day, shift, absent)
    except CellError as error:
        raise InputError(f"the question: {error}") from None
    return tuple(
        Candidate(
            employee=ward.staff[offer.person].name,
            cell=written_day(ward, offer.duties),
            extra_cost=None if offer.reasons else plain_number(sum(offer.extra)),
            reasons=offer.reasons,
            penalties=offer.penalties,
        )
        for offer in offers(ward, roster, day, duties, absent)
    )


def _duties(ward: Ward, roster: Roster, day: int, shift: str | None, absent: int | None) -> Day:
    named = () if shift is None else read_duties(ward, day, shift)
    if absent is None:
        if len(named) != 1:
            raise CellError("name one shift, or the person whose work is to be taken")
        return named
    shifts = {duty.shift for duty in named}
    own = tuple(duty for duty in roster[absent][day] if shift is None or duty.shift in shifts)
    if not own:
        work = "work" if shift is None else f"work {quote(shift)}"
        raise CellError(f"{quote(ward.staff[absent].name)} does not {work} on that day")
    return own
