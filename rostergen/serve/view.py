"""All that the page shows, as one object. The grid's markup is the report's own."""

import re
from pathlib import Path
from typing import Any

from rostergen import Draft
from rostergen.serve.excerpts import with_excerpts
from rostergen.serve.marks import MARKS
from rostergen.serve.publishing import versions
from rostergen.serve.session import Outcome, Session
from rostergen.serve.spec_editor import spec_text
from rostergen.serve.workspace import LEFT_OUT


def view(session: Session) -> dict[str, Any]:
    workspace = session.workspace
    stamp, found = session.stamp(), workspace.contents()
    state: dict[str, Any] = {
        "stamp": stamp,
        "version": found.version,
        "name": found.spec.stem if found.spec else "rostergen",
        "empty": found.spec is None and not found.error,
        "spec": spec_text(workspace),
        "errors": with_excerpts(workspace, _errors(found.error)),
        "undo": workspace.done[-1].label if workspace.done else None,
        "redo": workspace.undone[-1].label if workspace.undone else None,
        "published": versions(workspace),
        "files": data_files(session),
    }
    if found.draft is None:
        return state
    ward, draft, (shown, result) = found.ward, found.draft, session.shown()
    html, people = result.html_parts(), len(ward["employees"])
    verdict, style = html.pop("verdict"), html.pop("style")
    warnings = [*map(workspace.shortened, draft.result.warnings), *found.lost]
    proposal = session.outcome and session.outcome.proposal
    last, flexible = session.last_published(), any(shift["flexible"] for shift in ward["shifts"])
    return state | {
        "name": ward["name"],
        "about": f"{ward['period']} \u00b7 {people:,} {'person' if people == 1 else 'people'}",
        "verdict": verdict if found.has_draft or shown is not draft else None,
        "legal": result.legal,
        "has_draft": found.has_draft,
        "read": result.read,
        "warnings": with_excerpts(workspace, warnings),
        "stale_marks": any(text.startswith(MARKS) and LEFT_OUT in text for text in warnings),
        "rules": ward["rules"],
        "outcome": session.outcome and _outcome(session.outcome),
        "changed": _changes(ward, draft, proposal) if proposal else [],
        "unpublished": len(_differences(last, draft)) if last else None,
        "grid": {
            "html": html,
            "style": style,
            "staff": ward["employees"],
            "days": [day["label"] for day in ward["days"]],
            "cells": list(shown.cells.values()),
            # The breaks and activities of a flexible shift would not fit the times typed over it.
            "to_amend": list(shown.bare_cells.values()) if flexible else None,
            "shifts": ward["shifts"],
            "leave": ward["leave_codes"],
            "marks": _marks(ward),
        },
    }


def data_files(session: Session) -> list[str]:
    """Names the files that the page offers for download."""
    found = session.workspace.contents()
    tables = found.ward["files"] if found.draft else session.workspace.folder.glob("*.xlsx")
    names = [Path(file).name for file in (*tables, found.spec) if file]
    return [name for name in names if name != MARKS]


def _errors(message: str) -> list[str]:
    """A mistake in the spec goes on for some indented lines. A last line only counts the errors."""
    each = re.split(r"\n+(?=\S)", message) if message else []
    return [text for text in each if not re.fullmatch(r"\d+ errors", text)]


def _marks(ward: dict[str, Any]) -> list[tuple[int, int, str, str]]:
    rows = {name: at for at, name in enumerate(ward["employees"])}
    alike: dict[tuple[int, int, str], list[dict[str, Any]]] = {}
    for request in ward["requests"]:
        for day in request["days"]:
            alike.setdefault((rows[request["employee"]], day, request["place"]), []).append(request)
    return [(row, day, *_mark(*requests)) for (row, day, _), requests in alike.items()]


def _mark(request: dict[str, Any], *further: object) -> tuple[str, str]:
    """Gives the class of a cell that is pinned, on leave or wished for, and words for it."""
    ours = request["place"].startswith(MARKS)
    source = "" if ours else f" ({request['place']})"
    if request["rule"] == "locked":
        return "pinned", "pinned" if ours else f"locked{source}"
    if request["rule"] == "leave":
        return "away", f"leave{source}"
    what, weight = request["shift"], request["weight"]
    # A wish about certain hours comes as a request for each amount by which it can be missed.
    strength = (
        "hard" if weight is None else "weighed by the hour" if further else f"weight {weight}"
    )
    return "wished", f"wish: {'' if request['wanted'] else 'not '}{what}, {strength}{source}"


def _outcome(outcome: Outcome) -> dict[str, Any]:
    shown = {name: value for name, value in vars(outcome).items() if name != "version"}
    return shown | {"proposal": outcome.proposal is not None}


def _differences(before: Draft, after: Draft) -> list[tuple[int, int]]:
    lines = zip(before.cells.values(), after.cells.values(), strict=True)
    return [
        (person, day)
        for person, (old, new) in enumerate(lines)
        for day in range(len(old))
        if old[day] != new[day]
    ]


def _changes(ward: dict[str, Any], before: Draft, after: Draft) -> list[tuple[int, int, str]]:
    """Lists the cells that differ, each with the codes or the times that it held `before`."""
    codes = {shift["name"]: shift["code"] for shift in ward["shifts"]}
    held: dict[tuple[str, int], list[str]] = {}
    for each in before.result.assignments:
        held.setdefault((each.employee, each.day), []).append(codes[each.shift])

    def short(name: str, day: int) -> str:
        times = re.findall(r"\d\d:\d\d-\d\d:\d\d", before.bare_cells[name][day])
        return "+".join(times or held.get((name, day), ["off"]))

    changed = _differences(before, after)
    return [(person, day, short(ward["employees"][person], day)) for person, day in changed]
