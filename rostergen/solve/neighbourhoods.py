"""Which part of a roster to free and solve again."""

import random
from dataclasses import dataclass

import numpy as np

from rostergen.solve.engine import Draft, Engine, Masks
from rostergen.solve.problem import Ints


@dataclass
class Neighbourhood:
    """Some people over some days. It keeps count of what it has cost and brought."""

    people: int
    days: int
    tries: int = 0
    work: float = 0.0
    reward: float = 0.0

    def free(self, engine: Engine, draft: Draft, rng: random.Random) -> tuple[Ints, Masks]:
        horizon = engine.problem.days
        count = min(engine.people, max(2, round(self.people * rng.uniform(0.75, 1.25))))
        if self.people >= engine.people:
            count = engine.people
        people = np.array(rng.sample(range(engine.people), count), np.int32)
        masks = engine.masks[people]
        if self.days >= horizon:
            return people, masks
        length = min(horizon, round(self.days * rng.uniform(0.75, 1.25)))
        first = min(max(rng.randint(-length // 2, horizon - length // 2), 0), horizon - length)
        kept = np.r_[0:first, first + length : horizon]
        masks[:, kept] = 0
        masks[np.arange(count)[:, None], kept, draft.lines[people][:, kept]] = 1
        return people, masks
