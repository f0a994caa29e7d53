"""The spec and the tables: starting from the example, taking in a file, and editing the spec."""

import contextlib
import os
import re
import tempfile
from pathlib import Path

from rostergen import InputError, check_spec, init, read_sheets
from rostergen.serve.folder import TEXT_TABLES, WORKBOOKS
from rostergen.serve.marks import MARKS, Marks
from rostergen.serve.order import Order
from rostergen.serve.workspace import DRAFT, Workspace
from rostergen.text import read_text

_UNSAFE = re.compile(r'^[.~]|[\\/:*?"<>|\x00-\x1f]')
_LONGEST_NAME = 200  # bytes
_MAIN_TABLES = {"period", "staff", "demand"}


def start_example(workspace: Workspace, order: Order) -> None:
    if workspace.contents().spec or _table_files(workspace):
        raise InputError("this folder holds a ward already; add its spec, or choose another folder")
    init(workspace.folder)


def take_file(workspace: Workspace, name: str, content: bytes) -> None:
    """Adds a workbook, a table or a spec. The files that it displaces are kept in replaced/."""
    suffix, spec = Path(name).suffix.lower(), workspace.contents().spec
    if _UNSAFE.search(name) or len(name.encode()) > _LONGEST_NAME or name.lower() == DRAFT:
        raise InputError("this file's name cannot be used; rename it")
    files: dict[str, bytes | None] = {}
    if suffix == ".rdl":
        name = spec.name if spec else f"{Path(name).stem}.rdl"
    elif suffix in WORKBOOKS:
        _check_workbook(name, content)
        files |= dict.fromkeys(_table_files(workspace))
        if workspace.path(MARKS).exists():
            files[MARKS] = Marks(workspace.path(MARKS)).content(name)
    elif suffix not in TEXT_TABLES:
        raise InputError(f"{name}: expected a workbook (.xlsx, .ods, .xls), a .csv table or a spec")
    if spec is None and suffix != ".rdl":
        with tempfile.TemporaryDirectory() as scratch:
            files["ward.rdl"] = init(scratch)[0].read_bytes()
    files[name] = content
    workspace.put_away([each for each in files if each != MARKS])
    workspace.commit(f"adding {name}", files)


def spec_text(workspace: Workspace) -> str:
    spec = workspace.contents().spec
    with contextlib.suppress(InputError):
        return re.sub("\r\n?", "\n", read_text(workspace.path(spec.name))) if spec else ""
    return ""


def spec_mistakes(workspace: Workspace, order: Order) -> dict[str, object]:
    """Lists the mistakes in a text that is not saved yet, each with its line and column."""
    try:
        check_spec(order.get("text", ""), "spec")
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
    check_spec(text, name)
    workspace.commit("the change to the spec", {name: text.encode()})


def _check_workbook(name: str, content: bytes) -> None:
    """Refuses a file that is no workbook, before it can displace one."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, name).write_bytes(content)
        try:
            read_sheets(Path(scratch, name))
        except InputError as error:
            raise InputError(str(error).removeprefix(scratch + os.sep)) from None


def _table_files(workspace: Workspace) -> list[str]:
    """Names the files that a workbook displaces. CSV files beside another workbook stay."""
    found = workspace.contents()
    if found.draft:
        paths = [Path(file) for file in found.ward["files"] if Path(file).name != MARKS]
    else:
        # The ward cannot be read, so its files are told by the error and by the names of tables.
        files = [path for path in workspace.folder.glob("[!.~]*") if path.name != DRAFT]
        paths = [p for p in files if p.suffix.lower() in WORKBOOKS and _is_data(p, found.error)]
        if any(p.stem.lower() in _MAIN_TABLES for p in files):
            paths += [path for path in files if path.suffix.lower() in TEXT_TABLES]
    whole = [path for path in paths if path.suffix.lower() not in TEXT_TABLES]
    return [path.name for path in whole or paths]


def _is_data(workbook: Path, error: str) -> bool:
    with contextlib.suppress(InputError):
        if len(_MAIN_TABLES.intersection(map(str.lower, read_sheets(workbook)))) > 1:
            return True
    return workbook.name in error
