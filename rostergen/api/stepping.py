"""Writes the next period's tables. It needs neither the compiler nor the solver."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from rostergen.api.announcing import Announce, silently
from rostergen.api.paths import Data, FilePath
from rostergen.api.rosters import read_input
from rostergen.data import read_tables, read_ward, write_tables
from rostergen.data.notices import Notice
from rostergen.data.rotas.stored import keeping_rotas
from rostergen.lang import read_spec
from rostergen.report.columns import aligned
from rostergen.report.wording import printable
from rostergen.score import score

_LIMITS = "Employee", "Rule", "Usual limit", "Next period", "Why"


@dataclass(frozen=True, kw_only=True)
class NextPeriod:
    """The tables that `next_period` wrote. `str` says what became of each."""

    path: Path
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


def next_period(
    spec: FilePath,
    roster: FilePath,
    output: FilePath,
    data: Data | None = None,
    *,
    days: int | None = None,
    debit: Collection[str] | None = None,
    accumulate: Collection[str] = (),
    strict: bool = False,
) -> NextPeriod:
    """Write the tables of the period after the file `roster` to a new folder, workbook or JSON.

    `debit` names the totals that get debits. None takes the soft ones with a minimum.
    """
    return write_next(spec, roster, Path(output), data, days, debit, accumulate, strict, silently)


def write_next(
    spec: FilePath,
    roster: FilePath,
    output: Path,
    data: Data | None,
    days: int | None,
    debit: Collection[str] | None,
    accumulate: Collection[str],
    strict: bool,
    announce: Announce,
) -> NextPeriod:
    from rostergen.planning import stepping
    from rostergen.planning.carrying import Policy
    from rostergen.planning.destination import destination

    source = Path(spec).parent if data is None else data
    ward = read_ward(read_spec(spec), source)
    target, passed_over = destination(ward, output), list[Notice]()
    lines = read_input(ward, roster, passed_over)
    warnings = announce(ward, strict, *passed_over, own_files=[roster, output]).warnings
    ward = keeping_rotas(ward, lines, Path(roster))
    policy = Policy(None if debit is None else _names(debit), _names(accumulate))
    made = stepping.next_period(ward, read_tables(source, ward.spec), lines, policy, days)
    write_tables(made.tables, target, made.columns)

    notes = []
    if broken := ", ".join(dict.fromkeys(p.rule for p in score(ward, lines).penalties if p.hard)):
        notes.append(f"{roster} breaks hard rules ({broken}); it is taken as what was worked")
    if target == output and target.is_file() and _is_beside(target, ward.files):
        notes.append(f"{target.parent} now holds two periods, so name the one you mean with --data")
    shown = list(aligned(made.summary))
    if made.limits:
        shown += ["", *aligned([_LIMITS, *made.limits]), ""]
    return NextPeriod(
        path=target,
        notes=(*notes, *made.notes),
        warnings=tuple(map(str, warnings)),
        _text="\n".join(map(printable, [*shown, f"Wrote {target}"])),
    )


def _names(rules: Collection[str]) -> tuple[str, ...]:
    return (rules,) if isinstance(rules, str) else tuple(rules)


def _is_beside(target: Path, files: tuple[str, ...]) -> bool:
    single = (Path(file) for file in files if Path(file).suffix.lower() != ".csv")
    return any(file.parent.samefile(target.parent) for file in single)
