"""The spec and the tables: starting from the example, taking in a file, and editing the spec."""

import contextlib
import datetime
import re
from pathlib import Path

from rostergen.api.starter import write_starter
from rostergen.data.edits import read_edits
from rostergen.data.faults import Faults
from rostergen.data.sources.finding import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Sheets
from rostergen.data.sources.sheet import EDITS
from rostergen.data.sources.workbook import Workbook
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.resources import resource_folder
from rostergen.serve.order import Order
from rostergen.serve.workspace import DRAFT, Workspace
from rostergen.text import read_text

_UNSAFE = re.compile(r'^[.~]|[\\/:*?"<>|\x00-\x1f]')
_LONGEST_NAME = 200  # bytes


def start_example(workspace: Workspace, order: Order) -> None:
    if workspace.contents().spec or _table_files(workspace):
        raise InputError("this folder holds a ward already; add its spec, or choose another folder")
    write_starter(workspace.folder, datetime.date.today())


def take_file(workspace: Workspace, name: str, content: bytes) -> None:
    """Adds a workbook, a table or a spec. The files that it displaces are kept in replaced/."""
    suffix, spec = Path(name).suffix.lower(), workspace.contents().spec
    if _UNSAFE.search(name) or len(name.encode()) > _LONGEST_NAME or name.lower() == DRAFT:
        raise InputError("this file's name cannot be used; rename it")
    files: dict[str, bytes | None] = {}
    if suffix == ".rdl":
        name = spec.name if spec else f"{Path(name).stem}.rdl"
    elif suffix in WORKBOOK_SUFFIXES:
        Workbook(content, Path(name))  # this refuses what is no workbook
        files |= dict.fromkeys(_table_files(workspace))
        if edits := read_edits(workspace.path(EDITS)):
            edits.data = name
            files[EDITS] = edits.text().encode()
    elif suffix not in TEXT_SUFFIXES:
        raise InputError(f"{name}: expected a workbook (.xlsx, .ods, .xls), a .csv table or a spec")
    if spec is None and suffix != ".rdl":
        files["ward.rdl"] = (resource_folder("templates") / "starter" / "ward.rdl").read_bytes()
    files[name] = content
    workspace.put_away([each for each in files if each != EDITS])
    workspace.commit(f"adding {name}", files)


def spec_text(workspace: Workspace) -> str:
    spec = workspace.contents().spec
    with contextlib.suppress(InputError):
        return re.sub("\r\n?", "\n", read_text(workspace.path(spec.name))) if spec else ""
    return ""


def spec_mistakes(workspace: Workspace, order: Order) -> dict[str, object]:
    """Lists the mistakes in a text that is not saved yet, each with its line and column."""
    try:
        parse_spec(order.get("text", ""), "spec")
    except InputError as error:
        found = (
            re.match(r"(?s)spec(?::(\d+):(\d+))?: (.*)|.*", m) for m in str(error).split("\n\n")
        )
        return {
            "mistakes": [
                {"line": int(m[1] or 1), "column": int(m[2] or 1), "text": m[3] or m[0]}
                for m in filter(None, found)
            ]
        }
    return {"mistakes": []}


def save_spec(workspace: Workspace, order: Order) -> None:
    spec, text = workspace.contents().spec, order.get("text", "")
    if order.get("before", "") != spec_text(workspace):
        raise InputError(
            "the spec was changed elsewhere while you edited it; copy your text, and press Revert"
        )
    name = spec.name if spec else "ward.rdl"
    parse_spec(text, name)
    workspace.commit("the change to the spec", {name: text.encode()})


def _table_files(workspace: Workspace) -> list[str]:
    """Names the files that a workbook displaces. CSV files beside another workbook stay."""
    try:
        paths = list(map(Path, Sheets(workspace.folder, Faults()).files))
    except InputError:
        paths = [p for p in workspace.folder.glob("*") if p.suffix.lower() in WORKBOOK_SUFFIXES]
    whole = [path for path in paths if path.suffix.lower() not in TEXT_SUFFIXES]
    return [path.name for path in whole or paths]
