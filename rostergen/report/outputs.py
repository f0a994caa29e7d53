"""Chooses an output format by the end of the file's name."""

import os
from collections.abc import Mapping
from pathlib import Path

from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole
from rostergen.report.calendars import calendars
from rostergen.report.csv_tables import grid_csv, shifts_csv
from rostergen.report.json_object import json_text
from rostergen.report.report import Report

FORMATS = {
    ".shifts.csv": "one row per shift",
    ".csv": "a grid",
    ".xlsx": "a coloured workbook",
    ".html": "a page with the roster, cover and penalties",
    ".ics": "a calendar for each person",
    ".json": "the object that --json prints",
}


def check_output(path: str | os.PathLike[str], ward: Ward | None = None) -> None:
    """Refuse, before a search, what `write_report` would refuse after it.

    With a ward, also refuse a format that it cannot give and a file that it was read from.
    """
    ending = _ending(path)
    check_writable(path)
    if ward is None:
        return
    if ending == ".ics" and ward.start is None:
        raise InputError(f"{path}: calendars need dates; give `start` in the period table")
    if os.path.exists(path):
        for source in ward.files:
            if os.path.exists(source) and os.path.samefile(path, source):
                raise InputError(f"{path}: the ward's data is in this file; choose another name")


def write_report(report: Report, path: str | os.PathLike[str]) -> list[Path]:
    """Write the format that `path` names, and return the files written.

    Without a roster, only .json and .html have anything to say: other files are left as they are.
    """
    check_output(path, report.ward)
    files = _render(report, Path(path))
    for file, content in files.items():
        write_whole(file, content)
    return list(files)


def _render(report: Report, path: Path) -> Mapping[Path, bytes | str]:
    ending = _ending(path)
    if ending == ".json":
        return {path: json_text(report)}
    # jinja2 and xlsxwriter are slow to import, and most runs need neither.
    if ending == ".html":
        from rostergen.report.page import page

        return {path: page(report)}
    if report.roster is None:
        return {}
    if ending == ".xlsx":
        from rostergen.report.workbook import workbook

        return {path: workbook(report)}
    if ending == ".ics":
        return calendars(report, path)
    return {path: grid_csv(report) if ending == ".csv" else shifts_csv(report)}


def _ending(path: str | os.PathLike[str]) -> str:
    name = Path(path).name.lower()
    for ending in FORMATS:
        if name.endswith(ending):
            return ending
    choices = "".join(f"\n  {ending:<12} {what}" for ending, what in FORMATS.items())
    raise InputError(f"{path}: the end of an output's name chooses its format; use one of{choices}")
