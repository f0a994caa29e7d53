"""One thread of the search, with its own memory and random numbers."""

import math
import random
import time
from collections import Counter
from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from rostergen.solve.board import Board
from rostergen.solve.discrepancy.steering import Steering
from rostergen.solve.native.effort import Dive, Pace, diving
from rostergen.solve.native.engine import Draft, Engine, Masks
from rostergen.solve.native.master import Master
from rostergen.solve.native.workspace import WORK_UNIT, Workspace
from rostergen.solve.problem import Ints, Lines
from rostergen.solve.scales import Scales
from rostergen.solve.settings import Settings

_MOST_PENALTY = 1e8
_LONG_RUN = 3600.0  # a longer search is paced like one of this length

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

    def __post_init__(self) -> None:
        self._began = time.monotonic()
        self.random = random.Random(f"{self.settings.seed}/{self.number}")
        self.workspace = Workspace(self.engine, self.random.getrandbits(64))
        Steering.of(self.settings, self.engine.problem.days).apply(self.workspace)
        self.everyone = np.arange(self.engine.people, dtype=np.int32)
        self.hard_penalty = self.scales.hard_penalty
        self.pace = Pace(rho=0.3 * self.scales.typical, passes=24)

    @property
    def work(self) -> float:
        return self.workspace.work

    @property
    def budget(self) -> float:
        """About how much work one lane gets to do in the whole search, for pacing."""
        if self.settings.work is not None:
            return min(self.settings.work / self.settings.threads, _LONG_RUN)
        return min(self.settings.seconds or _LONG_RUN, _LONG_RUN)

    @property
    def spent(self) -> float:
        """Of the budget, by whichever limit the search has: on a busy machine the two differ."""
        return time.monotonic() - self._began if self.settings.work is None else self.work

    @property
    def share_used(self) -> float:
        """Of the search's limit, while this lane has all the threads."""
        if self.settings.work is None and self.settings.seconds:
            return (time.monotonic() - self._began) / min(self.settings.seconds, _LONG_RUN)
        return self.work / (self.budget * self.settings.threads)

    def press_harder(self) -> bool:
        """Makes missing a hard row dearer in the masters made from now on, if that still can be."""
        if self.hard_penalty >= _MOST_PENALTY:
            return False
        self.hard_penalty = min(8 * self.hard_penalty, _MOST_PENALTY)
        return True

    def master(
        self, people: Ints | None = None, masks: Masks | None = None, around: Draft | None = None
    ) -> Master:
        people = self.everyone if people is None else people
        masks = self.engine.masks[people] if masks is None else masks
        return Master(self.workspace, people, masks, self.hard_penalty, around)

    def dive(self, master: Master, share: float, work: float) -> Lines | None:
        """To the end, whatever it costs, on a master whose relaxation is about solved."""
        unit = self.board.unit
        dive = Dive(
            first_rounds=1,
            rounds=2,
            share=share,
            noise=0.1,
            cutoff=math.inf,
            precision=0.1 * unit,
            work=int(work * WORK_UNIT),
        )
        return master.dive(self.pace, diving(unit), dive)[1]


def alternate(
    lane: Lane, main: Task[None], other: Task[None], share: Callable[[], float]
) -> Task[None]:
    """Gives `main` its share of the lane's work for as long as it lasts, and `other` the rest."""
    credit = 0.0
    while True:
        before = lane.work
        if credit < 0:
            next(other)
            credit += share() * (lane.work - before)
        elif next(main, True):
            break
        else:
            credit -= (1 - share()) * (lane.work - before)
        yield
    yield
    yield from other
