"""Published versions, and the step to the next period. Each new folder appears whole."""

import contextlib
import datetime
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rostergen import Draft, InputError, Result, next_period
from rostergen.serve.folder import PERIODS, inside, next_number, periods
from rostergen.serve.order import Order
from rostergen.serve.workspace import Workspace

PUBLISHED = "published"
DOWNLOADS = ("roster.xlsx", "roster.html", "calendars.zip", "roster.csv")


def publish(workspace: Workspace, result: Result, despite_breaches: bool) -> None:
    if not workspace.contents().has_draft:
        raise InputError("there is no roster to publish yet")
    if not (result.legal or despite_breaches):
        raise InputError("this roster breaks hard rules; tick the box to publish it all the same")
    versions = workspace.path(PUBLISHED)
    with _appearing(versions / str(next_number(versions))) as folder:
        for ending in "xlsx", "html", "csv", "json":
            result.write(folder / f"roster.{ending}")
        if workspace.ward()["days"][0]["date"]:
            calendars = folder / "calendars"
            result.write(calendars / "roster.ics")
            shutil.make_archive(str(calendars), "zip", calendars)


def versions(workspace: Workspace) -> list[dict[str, Any]]:
    """Lists the published versions, the latest first."""
    folders = [path.parent for path in workspace.folder.glob(f"{PUBLISHED}/*/roster.csv")]
    return [
        {
            "number": int(folder.name),
            "when": f"{datetime.datetime.fromtimestamp(folder.stat().st_mtime):%Y-%m-%d %H:%M}",
            "files": [name for name in DOWNLOADS if (folder / name).is_file()],
        }
        for folder in sorted(folders, key=lambda f: (len(f.name), f.name), reverse=True)
        if folder.name.isdecimal()
    ]


def published_draft(workspace: Workspace, number: int) -> Draft:
    return workspace.draft().with_roster(_roster_file(workspace, number))


def restore(workspace: Workspace, order: Order) -> None:
    number = order.get("number", 0)
    workspace.save(f"going back to version {number}", published_draft(workspace, number))


def go_on(workspace: Workspace, order: Order) -> dict[str, object]:
    """Makes the next period from the last published version, with a copy of the spec."""
    ward, spec, published = workspace.ward(), workspace.contents().spec, versions(workspace)
    if spec is None or not published:
        raise InputError("publish this period first, since the next one starts from what is worked")
    number = published[0]["number"]
    if published_draft(workspace, number).cells != workspace.draft().cells:
        raise InputError(f"the draft differs from version {number}; publish it, or go back to that")
    later = inside(workspace.root, workspace.root / PERIODS)
    own = 1 + list(periods(workspace.root).values()).index(workspace.folder)
    last = ward["days"][-1]["date"]
    name = str(datetime.date.fromisoformat(last) + datetime.timedelta(1) if last else own + 1)
    if (later / name).exists():
        raise InputError(f"the next period is there already, in {PERIODS}/{name}")
    with _appearing(later / name) as folder:
        # Unlike the grid, this also holds the lines of rotas.
        whole = _roster_file(workspace, number).with_suffix(".json")
        made = next_period(spec, whole if whole.exists() else whole.with_suffix(".csv"), folder)
        shutil.copyfile(spec, folder / spec.name)
    summary = str(made).rpartition("\n")[0].rstrip()
    return {"opened": name, "said": workspace.shortened("\n\n".join([summary, *made.notes]))}


def _roster_file(workspace: Workspace, number: int) -> Path:
    return workspace.path(f"{PUBLISHED}/{number}/roster.csv")


@contextlib.contextmanager
def _appearing(target: Path) -> Iterator[Path]:
    target.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".rostergen-", dir=target.parent) as scratch:
        folder = Path(scratch, "new")
        folder.mkdir()
        yield folder
        folder.rename(target)
