"""How hard the native pricer, master and dive try. The fields are those of runtime/api.h."""

from typing import NamedTuple


class Effort(NamedTuple):
    thorough: bool = False
    table_budget: int = 48
    sweeps: int = 1
    beam: int = 8
    most_labels: int = 0
    tolerance: float = 0.0
    most_rests: int = 0


class Pace(NamedTuple):
    rho: float
    passes: int = 16
    patience: int = 3


class Dive(NamedTuple):
    first_rounds: int
    rounds: int
    share: float
    noise: float
    cutoff: float
    precision: float
    work: int


QUICK = Effort()
BOUNDING = Effort(thorough=True, table_budget=600, sweeps=3, beam=32)


def diving(unit: int) -> Effort:
    return QUICK._replace(tolerance=0.02 * unit, most_rests=3)


def exact(labels: int) -> Effort:
    return BOUNDING._replace(sweeps=6, most_labels=labels)
