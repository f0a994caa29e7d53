"""How long and how hard to search."""

import math
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Literal, get_args

from rostergen.cores import usable_cores
from rostergen.errors import InputError

Pricing = Literal["labels", "tree"]
Master = Literal["auto", "glop", "first-order"]

MASTERS: tuple[Master, ...] = get_args(Master)
PRICINGS: tuple[Pricing, ...] = get_args(Pricing)
DEFAULT_SECONDS = 60.0
MOST_THREADS = 256
MOST_SEED = 2**31 - 1


@dataclass(frozen=True)
class Options:
    time_limit: float | None = None
    work_limit: float | None = None
    gap: float = 0.0
    threads: int | None = None
    seed: int = 0
    pricing: Pricing = "labels"
    block_days: int | None = None
    master: Master = "auto"

    def __post_init__(self) -> None:
        for what, limit in ("time limit", self.time_limit), ("work limit", self.work_limit):
            if limit is not None and not (_is(Real, limit) and limit > 0):
                raise _refusal(what, "a number above 0", limit)
        if not (_is(Real, self.gap) and 0 <= self.gap <= 1):
            raise _refusal("gap", "a fraction from 0 to 1, such as 0.01 for 1%", self.gap)
        threads = self.threads
        if threads is not None and not (_is(Integral, threads) and 1 <= threads <= MOST_THREADS):
            raise _refusal("number of threads", f"a whole number from 1 to {MOST_THREADS}", threads)
        if not (_is(Integral, self.seed) and 0 <= self.seed <= MOST_SEED):
            raise _refusal("seed", f"a whole number from 0 to {MOST_SEED}", self.seed)
        if self.pricing not in PRICINGS:
            raise _refusal("pricing", " or ".join(map(repr, PRICINGS)), self.pricing)
        if self.master not in MASTERS:
            raise _refusal("master", " or ".join(map(repr, MASTERS)), self.master)
        days = self.block_days
        if days is not None and not (_is(Integral, days) and days >= 0):
            raise _refusal("length of a block", "a whole number of days, or 0 for none", days)

    @property
    def seconds(self) -> float | None:
        """The time limit in force. A work limit takes the place of the default one."""
        if self.time_limit is None:
            return DEFAULT_SECONDS if self.work_limit is None else None
        return _finite(self.time_limit)

    @property
    def work(self) -> float | None:
        return None if self.work_limit is None else _finite(self.work_limit)

    @property
    def cores(self) -> int:
        if self.threads is not None:
            return int(self.threads)
        return min(usable_cores(), MOST_THREADS)

    @property
    def for_columns(self) -> str:
        """Those that are set and concern column generation alone, such as "the master is"."""
        given = {
            "the pricing": self.pricing != "labels",
            "the master": self.master != "auto",
            "the length of a block": bool(self.block_days),
        }
        names = [name for name, is_set in given.items() if is_set]
        return f"{' and '.join(names)} {'are' if names[1:] else 'is'}" if names else ""


def _is(kind: type, value: object) -> bool:
    return isinstance(value, kind) and not isinstance(value, bool)


def _finite(limit: float) -> float | None:
    return float(limit) if math.isfinite(limit) else None


def _refusal(what: str, expected: str, value: object) -> InputError:
    return InputError(f"the {what} must be {expected}, not {value!r}")
