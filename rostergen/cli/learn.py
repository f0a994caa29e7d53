"""rostergen learn"""

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import click

from rostergen.api.rosters import read_input
from rostergen.cli.delivering import emit
from rostergen.cli.options import PATH, json_option, strict_option
from rostergen.cli.process import note
from rostergen.cli.reading import announce
from rostergen.data import read_tables, read_ward
from rostergen.data.faults import Faults
from rostergen.data.notices import Notice
from rostergen.data.sources.finding import Sheets
from rostergen.errors import InputError
from rostergen.lang import read_spec
from rostergen.planning.rules_table import existing_rows, with_weights, write_rules
from rostergen.planning.weights import Proposal, propose
from rostergen.report.columns import aligned
from rostergen.report.wording import number, plain_number, printable


@click.command("learn")
@click.argument("spec", type=PATH, metavar="SPEC.rdl")
@click.argument("rosters", type=PATH, nargs=-1, required=True, metavar="ROSTER...")
@click.option(
    "--data",
    type=PATH,
    multiple=True,
    help="The data of each roster in turn, or once for all.  [default: beside it, or the spec]",
)
@click.option(
    "--scale",
    type=click.IntRange(1, 1_000_000),
    default=100,
    metavar="N",
    help="The weight of a rule that was always kept.  [default: 100]",
)
@json_option
@strict_option
@click.option("-o", "--output", type=PATH, metavar="FILE", help="Write the rules table, as CSV.")
def command(
    spec: Path,
    rosters: tuple[Path, ...],
    data: tuple[Path, ...],
    scale: int,
    as_json: bool,
    strict: bool,
    output: Path | None,
) -> None:
    """Propose weights for the soft rules from past rosters, the latest last."""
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
    warnings = [
        w
        for s, ward in wards.items()
        for w in announce(ward, strict, *passed_over[s], own_files=[*rosters, output]).warnings
    ]
    proposals = propose(past, scale)
    if output:
        rows = read_tables(sources[-1], rules).get("rules", []) if rows is None else rows
        write_rules(output, with_weights(rows, proposals))
    if as_json:
        found = {"format": 1, "rosters": len(past), "rules": list(map(_object, proposals))}
        emit(json.dumps(found | {"warnings": [w.as_json() for w in warnings]}) + "\n")
    elif proposals:
        lines = aligned([_HEADER, *map(_cells, proposals)], right=range(1, 6))
        emit("".join(printable(line) + "\n" for line in lines))
    for text in _notes(proposals, output):
        note(text)


def _beside(roster: Path, spec: Path) -> Path:
    beside = roster.is_file() and "period" in Sheets(roster.parent, Faults()).found
    return roster.parent if beside else spec.parent


_HEADER = ("Rule", "Instances", "Violations", "Kept", "Now", "Proposed", "")


def _cells(proposal: Proposal) -> tuple[str, ...]:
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


def _object(proposal: Proposal) -> dict[str, Any]:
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


def _notes(proposals: Sequence[Proposal], output: Path | None) -> Iterator[str]:
    if not proposals:
        yield "no rule is soft, so there is nothing to weigh"
    if output is None:
        return
    for proposal in proposals:
        if proposal.written is not None and len(proposal.now) > 1:
            yield f"`{proposal.rule}` had several weights, and the table gives it one"
    if output.name.lower() != "rules.csv":
        yield f"a run reads {output} only under the name rules.csv, among its tables"
