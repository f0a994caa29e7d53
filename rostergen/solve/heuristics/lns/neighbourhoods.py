"""Which part of a roster to free and solve again."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Free = NDArray[np.bool_]  # [person, day]
# "easy": the relaxation alone showed that there is nothing better. "fail": the dive lost it.
Result = Literal["easy", "tie", "win", "fail"]


@dataclass(frozen=True)
class NeighbourhoodParameters:
    # A neighbourhood's size is multiplied by one of these after each use.
    growth_when_easy: float = 1.1
    growth_after_tie: float = 1.03
    growth_after_fail: float = 0.93
    growth_when_slow: float = 0.85
    jitter: tuple[float, float] = (0.85, 1.15)  # the range of a random factor on the size
    memory: float = 0.9  # the share of its weight that a win keeps after each later use
    least_people: int = 2
    least_days: int = 3
    tilt: tuple[float, float] = (0.25, 0.6)  # a block frees size to this power of the people
    least_doubt: float = 0.02  # the odds of changing a choice that the root wholly supports
    neighbour_doubt: float = 0.5  # the share of a day's doubt that falls on the days beside it
    day_noise: float = 0.1  # the largest random doubt added to a day; a person gets up to 1


PARAMETERS = NeighbourhoodParameters()


@dataclass(frozen=True)
class Situation:
    """What a neighbourhood may go by. The first two arrays are by person and day."""

    rng: random.Random
    blame: NDArray[np.float64]  # the share of the gap that lies there
    support: NDArray[np.float64]  # the weight that the root's relaxation puts on the same choice
    ties: list[NDArray[np.intp]]  # each person's partners, who are freed with them

    def people(self, share: float) -> NDArray[np.intp]:
        total = len(self.blame)
        count = min(total, max(PARAMETERS.least_people, round(share * total)))
        blame = self.blame.sum(axis=1)
        odds = 1 + self.rng.choice((0, 1)) * blame / (blame.mean() + 1e-9)
        keys = [self.rng.expovariate(odd) for odd in odds.tolist()]
        chosen: set[int] = set()
        for person in np.argsort(keys).tolist():
            if len(chosen) < count:
                chosen.update([person], self.ties[person].tolist())
        return np.array(sorted(chosen), np.intp)

    def days(self, share: float) -> slice:
        total = self.blame.shape[1]
        length = min(total, max(PARAMETERS.least_days, round(share * total)))
        blame = self.blame.sum(axis=0)
        (middle,) = self.rng.choices(range(total), (blame + blame.mean() + 1e-9).tolist())
        first = min(max(middle - self.rng.randrange(length), 0), total - length)
        return slice(first, first + length)

    def doubtful_cell(self, among: Free) -> tuple[int, int] | None:
        odds = (among * (1 + PARAMETERS.least_doubt - np.minimum(self.support, 1)) ** 2).cumsum()
        if not odds[-1]:
            return None
        flat = int(odds.searchsorted(self.rng.random() * odds[-1], "right"))
        return divmod(flat, int(among.shape[1]))

    def nothing(self) -> Free:
        return np.zeros(self.blame.shape, bool)


def some_people(at: Situation, size: float) -> Free:
    free = at.nothing()
    free[at.people(size)] = True
    return free


def some_days(at: Situation, size: float) -> Free:
    free = at.nothing()
    free[:, at.days(size)] = True
    return free


def one_block(at: Situation, size: float) -> Free:
    free, tilt = at.nothing(), at.rng.uniform(*PARAMETERS.tilt)
    free[at.people(size**tilt), at.days(size ** (1 - tilt))] = True
    return free


def two_windows(at: Situation, size: float) -> Free:
    """Lets hours and weekends move between parts of the period that lie far apart."""
    return some_days(at, size / 2) | some_days(at, size / 2)


def doubted(at: Situation, size: float) -> Free:
    """Frees the days around those on which the roster and the root's relaxation disagree most."""
    doubt = 1 - at.support
    doubt[:, 1:] += PARAMETERS.neighbour_doubt * (1 - at.support[:, :-1])
    doubt[:, :-1] += PARAMETERS.neighbour_doubt * (1 - at.support[:, 1:])
    noise = np.random.default_rng(at.rng.getrandbits(32))
    doubt += noise.random((len(doubt), 1)) + PARAMETERS.day_noise * noise.random(doubt.shape)
    return np.asarray(doubt >= np.quantile(doubt, 1 - size))


@dataclass
class Neighbourhood:
    """A way to choose, with a size that adapts and a record of what it has cost and brought."""

    choose: Callable[[Situation, float], Free]
    size: float  # the share of all person-days
    turn: float = 0.0  # the one that is furthest behind goes next
    success: float = 0.0  # the number of wins, in which older ones count less

    def free(self, at: Situation) -> Free:
        return self.choose(at, min(1.0, self.size * at.rng.uniform(*PARAMETERS.jitter)))

    def record(self, result: Result, work: float, most_work: float) -> None:
        """Grows until dives begin to fail, or take too long. What wins gets more of the time."""
        self.success = PARAMETERS.memory * self.success + (result == "win")
        self.turn += work / (1 + self.success)
        p = PARAMETERS
        growth = {
            "easy": p.growth_when_easy,
            "tie": p.growth_after_tie,
            "win": 1.0,
            "fail": p.growth_after_fail,
        }[result]
        self.size = min(1.0, self.size * (p.growth_when_slow if work > most_work else growth))


SHAPES = some_days, some_people, one_block, two_windows, doubted
