"""How long and how hard to search."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Settings:
    seconds: float | None = 60.0
    grace: float = 0.0  # more seconds, for as long as there is no legal roster
    work: float | None = None  # a limit that ignores the clock; one unit is about a core-second
    gap: float = 0.0
    threads: int = 1
    seed: int = 0
    labels: int = 2_000_000  # the most that one call of the pricer may hold
    states: int = 4000  # per day in a network; rules that need more travel in the labels
    first_roster: bool = False  # stop at any legal roster
    pricing: Literal["labels", "tree"] = "labels"  # how a person's best line is found
    master: Literal["auto", "glop", "first-order"] = "auto"  # what solves the master problem
    log: Callable[[str], object] | None = None  # takes a line for each round of column generation
    cp_sat: bool = True  # give CP-SAT a share of the time where column generation leaves a gap
    tightening: bool = True  # start again without the breaches that cost more than a whole roster
    flow: bool = True  # solve as a minimum-cost flow where the problem is one
    began: float = field(
        default_factory=time.monotonic, compare=False
    )  # where the log's clock starts
    block_days: int | None = None  # overlapping blocks this long; 0: never; None: as suits the ward
