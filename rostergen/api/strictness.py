"""Gathers a run's warnings on its ward, and refuses them if the caller is strict."""

from collections.abc import Iterable
from dataclasses import replace

from rostergen.data.notices import Notice
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.report.wording import counted, printable


def with_warnings(ward: Ward, more: Iterable[Notice], strict: bool = False) -> Ward:
    """The ward with `more` added to its warnings, where every output finds them."""
    warnings = tuple(dict.fromkeys((*ward.warnings, *more)))
    if strict and warnings:
        verdict = f"stopped by {counted(len(warnings), 'warning')}, since this run is strict"
        raise InputError("\n".join([*map(warning_line, warnings), verdict]))
    return replace(ward, warnings=warnings)


def warning_line(warning: Notice) -> str:
    return f"warning: {printable(str(warning))}"
