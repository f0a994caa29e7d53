"""Starts a ward from the example, and takes in the files that are dropped on the page."""

import contextlib
import os
import re
import tempfile
from pathlib import Path

from rostergen import InputError, init, read_sheets
from rostergen.serve.folder import TEXT_TABLES, WORKBOOKS
from rostergen.serve.marks import MARKS, Marks
from rostergen.serve.order import Order
from rostergen.serve.workspace import DRAFT, Workspace

_UNSAFE = re.compile(r'^[.~]|[\\/:*?"<>|\x00-\x1f]')
_LONGEST_NAME = 200  # bytes
_MAIN_TABLES = {"period", "staff", "demand"}


def start_example(workspace: Workspace, order: Order) -> None:
    if workspace.contents().spec or _table_files(workspace):
        raise InputError("this folder holds a ward already; add its spec, or choose another folder")
    init(workspace.folder)


def take_file(workspace: Workspace, name: str, content: bytes) -> dict[str, object]:
    """Takes a workbook, a table, a spec or a roster, and says what became of it."""
    suffix = Path(name).suffix.lower()
    if _UNSAFE.search(name) or len(name.encode()) > _LONGEST_NAME:
        raise InputError("this file's name cannot be used; rename it")
    if suffix not in (".rdl", *WORKBOOKS, *TEXT_TABLES):
        raise InputError(f"{name}: expected a workbook (.xlsx, .ods, .xls), a .csv table or a spec")
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, name)
        file.write_bytes(content)
        try:
            if suffix != ".rdl" and _is_roster(file):
                workspace.save(f"taking {name}", workspace.draft().with_roster(file))
                return {"said": f"The draft is now the roster in {name}.", "tab": "roster"}
        except InputError as error:
            raise InputError(str(error).replace(scratch + os.sep, "")) from None
    return {"said": _add(workspace, name, content), "tab": "data"}


def _is_roster(file: Path) -> bool:
    """Also refuses a file that is no workbook, before it can displace one."""
    if file.suffix.lower() in TEXT_TABLES:
        return file.stem.lower().startswith(("roster", Path(DRAFT).stem))
    sheets = set(map(str.lower, read_sheets(file)))
    return "roster" in sheets and not sheets & _MAIN_TABLES


def _add(workspace: Workspace, name: str, content: bytes) -> str:
    """The files that it displaces are kept in replaced/."""
    suffix, spec, said = Path(name).suffix.lower(), workspace.contents().spec, f"{name} is added."
    files: dict[str, bytes | None] = {}
    if suffix == ".rdl":
        name = spec.name if spec else f"{Path(name).stem}.rdl"
    elif suffix in WORKBOOKS:
        files |= dict.fromkeys(_table_files(workspace))
        if files:
            said = f"{name} takes the place of {', '.join(files)}. Undo brings that back."
        if workspace.path(MARKS).exists():
            files[MARKS] = Marks(workspace.path(MARKS)).content(name)
    if spec is None and suffix != ".rdl":
        said += " It came without rules, so it has the example's. Make them your own under Rules."
        with tempfile.TemporaryDirectory() as scratch:
            files["ward.rdl"] = init(scratch)[0].read_bytes()
    files[name] = content
    workspace.put_away([each for each in files if each != MARKS])
    workspace.commit(f"adding {name}", files)
    return said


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
