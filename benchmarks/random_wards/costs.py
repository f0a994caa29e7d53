"""The forms of `costs`: how each is written, and what it charges for a miss."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    text: str  # with {} for the weight
    power: int = 1
    cap: int | None = None
    table: tuple[int, ...] = ()
    minutes: int = 60  # the step in which a miss in time is counted
    hard_over: bool = False

    def of(self, steps: int, weight: int) -> int:
        if steps <= 0:
            return 0
        if self.table:
            return self.table[min(steps, len(self.table)) - 1]
        cost = weight * steps**self.power
        return cost if self.cap is None else min(cost, self.cap)

    @property
    def convex(self) -> bool:
        return self.power > 0 and self.cap is None and not self.table


FLAT = Cost("{}", power=0)
EACH = Cost("{} each")
SQUARED = Cost("{} each squared", power=2)
CAPPED = Cost("{} each up to 45", cap=45)
TABLE = Cost("table 2, 15, 16, 40", table=(2, 15, 16, 40))
QUARTERS = Cost("{} per 15min", minutes=15)
UNDER = Cost("{} each under", hard_over=True)
HOURLY = Cost("{} an hour")
