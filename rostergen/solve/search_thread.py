"""One thread of the search, with its own memory and random numbers."""

import random
import time
from collections import Counter
from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from rostergen.solve.incumbent import Incumbent
from rostergen.solve.native.engine import Engine, Masks, Solution
from rostergen.solve.native.master import PricingRound, RestrictedMaster
from rostergen.solve.native.options import FirstOrderOptions
from rostergen.solve.native.workspace import Workspace
from rostergen.solve.pricing.discrepancy import usual_discrepancy
from rostergen.solve.pricing.levels import BRIEF_LABELS
from rostergen.solve.problem import Ints, Lines
from rostergen.solve.scales import Scales
from rostergen.solve.settings import Settings

T = TypeVar("T")
# A part of the search. It yields often, and whoever runs it may then stop or do something else.
Steps = Generator[None, None, T]


@dataclass(frozen=True)
class ThreadParameters:
    rho: float = 0.3  # the first-order master's penalty, as a share of a typical weight
    first_penalty: float = 10.0  # missing a hard row costs this multiple of the greatest weight
    work_per_second: float = 2.0  # about how much work a core does in a second
    penalty_growth: float = 8.0  # the factor by which the penalty for missing a hard row rises
    most_penalty: float = 1e8  # the limit of that penalty, in cost for each unit missed
    longest_run: float = 3600.0  # a longer search is paced like one of this many seconds


PARAMETERS = ThreadParameters()


@dataclass
class SearchThread:
    engine: Engine
    settings: Settings
    scales: Scales
    incumbent: Incumbent
    number: int
    stats: Counter[str] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        self._began = time.monotonic()
        self.random = random.Random(f"{self.settings.seed}/{self.number}")
        self.workspace = Workspace(self.engine, self.random.getrandbits(64))
        self.workspace.set_discrepancy(usual_discrepancy(self.settings, self.engine.problem.days))
        self.workspace.on_round = self._log_round if self.settings.log else None
        self.evaluate: Callable[[Lines], Solution] = self.engine.evaluate
        self.is_gaining = False  # it is in a long step that a restart should wait for
        self.workspace.brief_labels = BRIEF_LABELS
        self.everyone = np.arange(self.engine.people, dtype=np.int32)
        self.hard_penalty = PARAMETERS.first_penalty * self.scales.dearest
        self.first_order = FirstOrderOptions(rho=PARAMETERS.rho * self.scales.typical)

    @property
    def best(self) -> Solution:
        """The best solution so far. There is one from the first construction on."""
        assert self.incumbent.best is not None
        return self.incumbent.best

    @property
    def work(self) -> float:
        return self.workspace.work

    @property
    def budget(self) -> float:
        """About how much work one thread gets to do in the whole search."""
        if self.settings.work is not None:
            return min(self.settings.work / self.settings.threads, PARAMETERS.longest_run)
        return min(self.settings.seconds or PARAMETERS.longest_run, PARAMETERS.longest_run)

    @property
    def spent(self) -> float:
        """How much of the budget is used: in work under a work limit, and otherwise in seconds."""
        return time.monotonic() - self._began if self.settings.work is None else self.work

    @property
    def share_used(self) -> float:
        """The share of the time or work limit used so far. Valid only before the threads split."""
        if self.settings.work is None and self.settings.seconds:
            return self.spent / self.budget
        return self.work / (self.budget * self.settings.threads)

    def cost_of(self, work: float) -> float:
        """Returns about how much of the budget an amount of work takes."""
        return work / PARAMETERS.work_per_second if self.settings.work is None else work

    def raise_hard_penalty(self) -> bool:
        """Makes missing a hard row dearer in new masters. Returns False if it is at its limit."""
        before = self.hard_penalty
        if before < PARAMETERS.most_penalty:
            self.hard_penalty = min(PARAMETERS.penalty_growth * before, PARAMETERS.most_penalty)
        return self.hard_penalty > before

    def master(
        self, people: Ints | None = None, masks: Masks | None = None, around: Solution | None = None
    ) -> RestrictedMaster:
        people = self.everyone if people is None else people
        masks = self.engine.masks[people] if masks is None else masks
        kind = RestrictedMaster
        if self.settings.master == "glop":
            # OR-Tools takes a while to import, and many searches end without it.
            from rostergen.solve.master.glop_driven import GlopDrivenMaster

            kind = GlopDrivenMaster
        return kind(self.workspace, people, masks, self.hard_penalty, around)

    def log(self, text: str) -> None:
        """Writes a line of `--verbose`."""
        if self.settings.log:
            seconds = time.monotonic() - self.settings.began
            self.settings.log(f"{seconds:8.3f} s  thread {self.number}  {text}")

    def _log_round(self, master: str, result: PricingRound, seconds: tuple[float, float]) -> None:
        self.log(
            f"{master:11}  master {seconds[0]:.3f} s  pricing {seconds[1]:.3f} s"
            f"  columns {result.columns} (+{result.added})  value {result.value:.2f}"
            f"  estimate {result.estimate:.2f}  bound {result.bound:.2f}"
            f"  best {self.incumbent.cost}"
        )


def alternate(
    thread: SearchThread, main: Steps[None], other: Steps[None], share: Callable[[], float]
) -> Steps[None]:
    """Gives `main` its share of the thread's work until it ends, and `other` the rest."""
    credit = 0.0
    while True:
        before = thread.work
        if credit < 0:
            next(other)
            credit += share() * (thread.work - before)
        elif next(main, True):
            break
        else:
            credit -= (1 - share()) * (thread.work - before)
        yield
    yield
    yield from other
