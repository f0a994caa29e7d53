"""All that the page shows, as one object. Its markup comes from the report's own templates."""

import contextlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from rostergen.data.sources.sheet import EDITS
from rostergen.data.tables.rules import hard_sides
from rostergen.data.ward import Request, Roster, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Off, Shifts
from rostergen.lang.rules import Rule
from rostergen.report import Report
from rostergen.report.cells import CellTexts
from rostergen.report.page import BUILT_IN, parts, shift_styles
from rostergen.report.period import Period, span
from rostergen.report.wording import counted, number, verdict, with_quotes
from rostergen.serve.excerpts import with_excerpts
from rostergen.serve.publishing import published_roster, versions
from rostergen.serve.session import Outcome, Session
from rostergen.serve.sources import spec_text


def view(session: Session) -> dict[str, Any]:
    workspace = session.workspace
    stamp, found = session.stamp(), workspace.contents()
    shown: dict[str, Any] = {
        "stamp": stamp,
        "version": found.version,
        "name": found.spec.stem if found.spec else "rostergen",
        "empty": found.spec is None and not found.error,
        "spec": spec_text(workspace),
        "errors": with_excerpts(workspace, found.error.splitlines()),
        "undo": workspace.done[-1].label if workspace.done else None,
        "redo": workspace.undone[-1].label if workspace.undone else None,
        "published": versions(workspace),
        "files": data_files(session),
    }
    if found.report is None:
        return shown
    report, ward = session.shown(), found.report.ward
    period = Period(ward)
    warnings = [w.text(folders=False) for w in report.warnings] + list(found.notes)
    proposal = session.outcome and session.outcome.proposal
    return shown | {
        "name": ward.spec.name,
        "about": f"{span(period.days)} \u00b7 {counted(len(ward.staff), 'person', 'people')}",
        "verdict": verdict(report) if found.has_draft or report is not found.report else None,
        "legal": bool(report.score and report.score.legal),
        "has_draft": found.has_draft,
        "read": list(map(with_quotes, ward.summary)),
        "warnings": with_excerpts(workspace, warnings),
        "stale_marks": any(text.startswith(EDITS) and "left out" in text for text in warnings),
        "rules": list(_rules(ward)),
        "outcome": session.outcome and _outcome(session.outcome),
        "changed": _differences(ward, workspace.roster(), proposal) if proposal else [],
        "unpublished": _unpublished(session, shown["published"]),
        "grid": _grid(report, period),
    }


def data_files(session: Session) -> list[str]:
    """Names the files that the page offers for download."""
    found = session.workspace.contents()
    tables = found.report.ward.files if found.report else session.workspace.folder.glob("*.xlsx")
    names = [Path(file).name for file in (*tables, found.spec) if file]
    return [name for name in names if name != EDITS]


def _grid(report: Report, period: Period) -> dict[str, Any]:
    ward, texts = report.ward, CellTexts(report.ward)
    written, shifts = cache(texts.written), ward.spec.shifts
    return {
        "html": parts(report),
        "style": shift_styles(ward.spec),
        "staff": [person.name for person in ward.staff],
        "days": [day.label for day in period.days],
        "cells": [list(map(written, line)) for line in report.roster or ()],
        "shifts": [{"name": s.name, "code": c} for s, c in zip(shifts, texts.shifts, strict=True)],
        "leave": texts.leave_key(),
        "marks": [
            [at, day, *_mark(ward, request)]
            for at, person in enumerate(ward.staff)
            for request in person.requests
            for day in request.days
            if 0 <= day < ward.days
        ],
    }


def _mark(ward: Ward, request: Request) -> tuple[str, str]:
    """Gives the class of a cell that is pinned, on leave or wished for, and words for it."""
    ours = request.place.startswith(EDITS)
    source = "" if ours else f" ({request.place})"
    if request.rule == "locked":
        return "pinned", "pinned" if ours else f"locked{source}"
    if request.rule == "leave":
        return "away", f"leave{source}"
    match request.selector:
        case Off():
            what = "off"
        case Shifts(shifts):
            what = " or ".join(ward.spec.shifts[at].name for at in sorted(shifts))
        case _:
            what = "certain shifts"
    weight = "hard" if request.weight is None else f"weight {number(request.weight)}"
    return "wished", f"wish: {'' if request.wanted else 'not '}{what}, {weight}{source}"


def _rules(ward: Ward) -> Iterator[dict[str, str]]:
    own = [(r.name, r.text.partition(":")[2].strip() or r.text, _usual(r)) for r in ward.spec.rules]
    unused = {"shifts", *["roles"] * (not ward.spec.roles)}
    built_in = [(n, text, "") for n, text in BUILT_IN.items() if n not in unused]
    for name, text, usual in *own, *built_in:
        override = ward.overrides.get(name)
        weight = "" if not override or override.weight is None else number(override.weight)
        mode = (override and override.mode) or ""
        yield {"name": name, "text": text, "usual": usual, "mode": mode, "weight": weight}


def _usual(rule: Rule) -> str:
    hard = hard_sides(rule)
    return "hard" if all(hard) else "partly hard" if any(hard) else "soft"


def _outcome(outcome: Outcome) -> dict[str, Any]:
    return {
        "kind": outcome.kind,
        "status": outcome.status,
        "text": with_quotes(outcome.text),
        "notes": list(map(with_quotes, outcome.notes)),
        "conflict": outcome.conflict,
        "failed": outcome.failed,
        "proposal": outcome.proposal is not None,
    }


def _differences(ward: Ward, before: Roster, after: Roster) -> list[tuple[int, int, str]]:
    """Lists the cells that differ, each with what it held `before`."""
    texts = CellTexts(ward)
    return [
        (person, day, texts.short(old) or "off")
        for person, lines in enumerate(zip(before, after, strict=True))
        for day, (old, new) in enumerate(zip(*lines, strict=True))
        if old != new
    ]


def _unpublished(session: Session, published: list[dict[str, Any]]) -> int | None:
    """Counts the days on which the draft differs from the last published version."""
    workspace = session.workspace
    with contextlib.suppress(InputError, IndexError):
        last = published_roster(workspace, published[0]["number"])
        return len(_differences(workspace.ward(), last, workspace.roster()))
    return None
