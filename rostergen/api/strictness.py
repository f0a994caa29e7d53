"""Gathers a run's warnings on its ward, and refuses them if the caller is strict."""

import os
from collections.abc import Iterable
from dataclasses import replace

from rostergen.api.paths import FilePath
from rostergen.data.notices import Notice
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.report.wording import counted, printable


def with_warnings(
    ward: Ward,
    more: Iterable[Notice] = (),
    strict: bool = False,
    own_files: Iterable[FilePath | None] = (),
) -> Ward:
    """The ward with `more` added to its warnings, where every output finds them.

    `own_files` are the rosters that the run reads or writes. One that lies among the tables is not
    a table that was passed over, so it gets no warning.
    """
    used = {os.path.realpath(file) for file in own_files if file is not None}
    warnings = tuple(
        warning
        for warning in dict.fromkeys((*ward.warnings, *more))
        if warning.kind != "unread_file" or os.path.realpath(warning.place.file or "") not in used
    )
    if strict and warnings:
        verdict = f"stopped by {counted(len(warnings), 'warning')}, since this run is strict"
        raise InputError("\n".join([*map(warning_line, warnings), verdict]))
    return replace(ward, warnings=warnings)


def warning_line(warning: Notice) -> str:
    return f"warning: {printable(str(warning))}"
