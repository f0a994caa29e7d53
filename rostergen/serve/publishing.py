"""Published versions, and the step to the next period. Each new folder appears whole."""

import contextlib
import datetime
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from rostergen.api import Result, next_period
from rostergen.data.ward import Roster
from rostergen.errors import InputError
from rostergen.planning.published import read_published
from rostergen.report import Report
from rostergen.serve.folder import PERIODS, inside, next_number, periods
from rostergen.serve.order import Order
from rostergen.serve.workspace import Workspace

PUBLISHED = "published"
DOWNLOADS = ("roster.xlsx", "roster.html", "calendars.zip", "roster.csv")


def publish(workspace: Workspace, report: Report, despite_breaches: bool) -> None:
    result = Result(report)
    if not workspace.contents().has_draft:
        raise InputError("there is no roster to publish yet")
    if not (result.legal or despite_breaches):
        raise InputError("this roster breaks hard rules; tick the box to publish it all the same")
    versions = workspace.path(PUBLISHED)
    with _appearing(versions / str(next_number(versions))) as folder:
        for ending in "xlsx", "html", "csv", "json":
            result.write(folder / f"roster.{ending}")
        if report.ward.start:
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


def published_roster(workspace: Workspace, number: int) -> Roster:
    return read_published(workspace.ward(), _roster_file(workspace, number)).roster


def restore(workspace: Workspace, order: Order) -> None:
    number = order.get("number", 0)
    workspace.save(f"going back to version {number}", published_roster(workspace, number))


def go_on(workspace: Workspace, order: Order) -> dict[str, object]:
    """Makes the next period from the last published version, with a copy of the spec."""
    ward, spec, published = workspace.ward(), workspace.contents().spec, versions(workspace)
    if spec is None or not published:
        raise InputError("publish this period first, since the next one starts from what is worked")
    number = published[0]["number"]
    if published_roster(workspace, number) != workspace.roster():
        raise InputError(f"the draft differs from version {number}; publish it, or go back to that")
    later = inside(workspace.root, workspace.root / PERIODS)
    own = 1 + list(periods(workspace.root).values()).index(workspace.folder)
    name = str(ward.start + datetime.timedelta(ward.days)) if ward.start else str(own + 1)
    if (later / name).exists():
        raise InputError(f"the next period is there already, in {PERIODS}/{name}")
    with _appearing(later / name) as folder:
        made = next_period(spec, _roster_file(workspace, number), folder)
        shutil.copyfile(spec, folder / spec.name)
    summary = str(made).rpartition("\n")[0].rstrip()
    return {"opened": name, "said": workspace.shortened("\n".join([summary, *made.notes]))}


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
