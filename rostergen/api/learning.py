"""Proposes weights from past rosters. It needs neither the compiler nor the solver."""

import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rostergen.api.announcing import Announce, silently
from rostergen.api.paths import FilePath
from rostergen.api.rosters import read_input
from rostergen.data import read_tables, read_ward
from rostergen.data.faults import Faults
from rostergen.data.notices import Notice
from rostergen.data.rotas.stored import keeping_rotas
from rostergen.data.sources.finding import Sheets
from rostergen.errors import InputError
from rostergen.lang import read_spec
from rostergen.report.columns import aligned
from rostergen.report.wording import number, plain_number, printable

if TYPE_CHECKING:
    from rostergen.planning.weights import Proposal

MOST_SCALE = 1_000_000
_HEADER = ("Rule", "Instances", "Violations", "Kept", "Now", "Proposed", "")


class LearntWeights:
    """What past rosters say of the soft rules. `str` gives the table that the command prints."""

    def __init__(
        self, proposals: list["Proposal"], rosters: int, warnings: list[Notice], notes: list[str]
    ) -> None:
        self._proposals, self._rosters = proposals, rosters
        self._warnings, self._notes = warnings, notes

    @property
    def weights(self) -> dict[str, float]:
        """By rule, the weight for the `rules` table. Rules that are left alone are not listed."""
        return {p.rule: plain_number(p.written) for p in self._proposals if p.written is not None}

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._notes)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, self._warnings))

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "format": 1,
            "rosters": self._rosters,
            "rules": list(map(_object, self._proposals)),
            "warnings": [warning.as_json() for warning in self._warnings],
        }

    def __str__(self) -> str:
        rows = [_HEADER, *map(_cells, self._proposals)]
        return "\n".join(map(printable, aligned(rows, right=range(1, 6)))) if rows[1:] else ""

    def __repr__(self) -> str:
        return f"<LearntWeights: {self.weights}>"


def learn(
    spec: FilePath,
    rosters: FilePath | Sequence[FilePath],
    data: FilePath | Sequence[FilePath] = (),
    *,
    scale: int = 100,
    output: FilePath | None = None,
    strict: bool = False,
) -> LearntWeights:
    """Propose weights for the soft rules from past rosters, the latest last.

    `data` is one data set for all, or one for each roster. The default is the tables beside each
    roster, or else beside the spec. `output` names a CSV file for the `rules` table.
    """
    if not (isinstance(scale, int) and 1 <= scale <= MOST_SCALE):
        expected = f"a whole number from 1 to {MOST_SCALE}"
        raise InputError(f"the scale must be {expected}, not {scale!r}")
    table = None if output is None else Path(output)
    return learn_from(Path(spec), _paths(rosters), _paths(data), scale, table, strict, silently)


def learn_from(
    spec: Path,
    rosters: Sequence[Path],
    data: Sequence[Path],
    scale: int,
    output: Path | None,
    strict: bool,
    announce: Announce,
) -> LearntWeights:
    from rostergen.planning.rules_table import existing_rows, with_weights, write_rules
    from rostergen.planning.weights import propose

    if not rosters:
        raise InputError("give at least one roster to learn from")
    if len(data) not in (0, 1, len(rosters)):
        raise InputError(f"give --data once, or once for each roster; found {len(data)}")
    rows = existing_rows(output) if output else None
    rules = read_spec(spec)
    sources = [data[n % len(data)] if data else _beside(r, spec) for n, r in enumerate(rosters)]
    wards = {source: read_ward(rules, source) for source in sources}
    passed_over = {source: list[Notice]() for source in sources}
    past = [
        (wards[source], read_input(wards[source], roster, passed_over[source]))
        for source, roster in zip(sources, rosters, strict=True)
    ]
    past = [
        (keeping_rotas(ward, lines, Path(file)), lines)
        for (ward, lines), file in zip(past, rosters, strict=True)
    ]
    warnings = [
        w
        for s, ward in wards.items()
        for w in announce(ward, strict, *passed_over[s], own_files=[*rosters, output]).warnings
    ]
    proposals = propose(past, scale)
    if output:
        rows = read_tables(sources[-1], rules).get("rules", []) if rows is None else rows
        write_rules(output, with_weights(rows, proposals))
    return LearntWeights(proposals, len(past), warnings, list(_notes(proposals, output)))


def _paths(given: FilePath | Sequence[FilePath]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else list(map(Path, given))


def _beside(roster: Path, spec: Path) -> Path:
    beside = roster.is_file() and "period" in Sheets(roster.parent, Faults()).found
    return roster.parent if beside else spec.parent


def _cells(proposal: "Proposal") -> tuple[str, ...]:
    count, now = proposal.instances, proposal.now
    remark = ""
    if not count:
        remark = "left alone: it never came up"
    elif proposal.written is None:
        remark = "left alone: " + ("its weights differ" if now else "it is not soft any more")
    return (
        proposal.rule,
        str(count),
        str(proposal.violations),
        f"{1 - proposal.violations / count:.3f}" if count else "-",
        "..".join(dict.fromkeys(map(number, (*now[:1], *now[-1:])))) or "-",
        "-" if proposal.weight is None else number(proposal.weight),
        remark,
    )


def _object(proposal: "Proposal") -> dict[str, Any]:
    def plain(weight: Fraction | None) -> float | None:
        return None if weight is None else plain_number(weight)

    return {
        "rule": proposal.rule,
        "instances": proposal.instances,
        "violations": proposal.violations,
        "now": list(map(plain, proposal.now)),
        "weight": plain(proposal.weight),
        "written": plain(proposal.written),
    }


def _notes(proposals: Sequence["Proposal"], output: Path | None) -> Iterator[str]:
    if not proposals:
        yield "no rule is soft, so there is nothing to weigh"
    if output is None:
        return
    for proposal in proposals:
        if proposal.written is not None and len(proposal.now) > 1:
            yield f"`{proposal.rule}` had several weights, and the table gives it one"
    if output.name.lower() != "rules.csv":
        yield f"a run reads {output} only under the name rules.csv, among its tables"
