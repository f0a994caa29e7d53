"""How far one phase of the search has come."""

from rostergen.solve.flexible.adjustment import FlexibleAdjustment


class Pace:
    """A phase ends after its sweeps, or when its part of the thread's budget is spent."""

    def __init__(self, adjustment: FlexibleAdjustment, sweeps: float, budget: float) -> None:
        self._adjustment, self._sweeps, self._budget = adjustment, sweeps, max(budget, 1e-6)
        self._first_sweep, self._began = adjustment.sweeps, adjustment.thread.spent

    @property
    def progress(self) -> float:
        """From 0 at the start to 1 at the end, and beyond if the phase goes on."""
        adjustment = self._adjustment
        return max(
            (adjustment.sweeps - self._first_sweep) / self._sweeps,
            (adjustment.thread.spent - self._began) / self._budget,
        )
