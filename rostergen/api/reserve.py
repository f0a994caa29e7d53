"""The seconds that must be kept back from a search, for rescoring its roster and writing it out."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from rostergen.data.calendar import DAY
from rostergen.data.terms.workload import STEP, curves
from rostergen.data.ward import Ward
from rostergen.lang.rules import CoverWorkload


class _Rate(NamedTuple):
    fixed: float  # mostly to load a library
    cell: float  # for each person and day
    task: float


_SCORING = _Rate(0.0, 15e-6, 30e-6)
_SCORING_A_RULE = 0.5e-6  # for each person and day
_WRITING = {
    ".xlsx": _Rate(0.4, 120e-6, 120e-6),
    ".html": _Rate(0.15, 45e-6, 50e-6),
    ".ics": _Rate(0.0, 20e-6, 20e-6),
}
_PLAIN_WRITING = _Rate(0.0, 6e-6, 10e-6)
_PRINTING = _Rate(0.1, 4e-6, 10e-6)
_WORKLOAD = 10e-6  # for each step, curve and rule: once to score, and once for all the outputs


def scoring_seconds(ward: Ward) -> float:
    rules = _SCORING_A_RULE * len(ward.spec.rules) * len(ward.staff) * ward.days
    return _seconds(ward, _SCORING) + rules + _workload_seconds(ward)


def writing_seconds(ward: Ward, files: Sequence[Path], as_json: bool) -> float:
    rates = [_WRITING.get(file.suffix.lower(), _PLAIN_WRITING) for file in files]
    rates.append(_PLAIN_WRITING if as_json else _PRINTING)
    return sum(_seconds(ward, rate) for rate in rates) + _workload_seconds(ward)


def _seconds(ward: Ward, rate: _Rate) -> float:
    return rate.fixed + rate.cell * len(ward.staff) * ward.days + rate.task * len(ward.tasks)


def _workload_seconds(ward: Ward) -> float:
    rules = len(ward.spec.rules_of(CoverWorkload))
    return _WORKLOAD * (ward.days * DAY // STEP) * len(curves(ward)) * rules
