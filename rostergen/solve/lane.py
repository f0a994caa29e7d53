"""One thread of the search, with its own memory and random numbers."""

import random
from collections import Counter
from collections.abc import Generator
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from rostergen.solve.board import Board
from rostergen.solve.effort import Pace
from rostergen.solve.engine import Draft, Engine, Masks
from rostergen.solve.master import Master
from rostergen.solve.problem import Ints
from rostergen.solve.scales import Scales
from rostergen.solve.settings import Settings
from rostergen.solve.workspace import Workspace

_LONG_RUN = 600.0  # the pace of a search without any limit

T = TypeVar("T")
# A piece of the search. It yields often, and whoever runs it may then stop or do something else.
Task = Generator[None, None, T]


@dataclass
class Lane:
    engine: Engine
    settings: Settings
    scales: Scales
    board: Board
    number: int
    tallies: Counter[str] = field(default_factory=Counter)
    notes: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.random = random.Random(f"{self.settings.seed}/{self.number}")
        self.workspace = Workspace(self.engine, self.random.getrandbits(64))
        self.everyone = np.arange(self.engine.people, dtype=np.int32)
        self.pace = Pace(rho=0.3 * self.scales.typical, passes=24)

    @property
    def work(self) -> float:
        return self.workspace.work

    @property
    def budget(self) -> float:
        """About how much work one lane gets to do in the whole search, for pacing."""
        if self.settings.work is not None:
            return self.settings.work / self.settings.threads
        return _LONG_RUN if self.settings.seconds is None else self.settings.seconds

    def master(
        self, people: Ints | None = None, masks: Masks | None = None, around: Draft | None = None
    ) -> Master:
        people = self.everyone if people is None else people
        masks = self.engine.masks[people] if masks is None else masks
        return Master(self.workspace, people, masks, self.scales.hard_penalty, around)
