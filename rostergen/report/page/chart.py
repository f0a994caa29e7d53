"""The geometry of the chart of cost and bound over time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rostergen.report.report import Number
from rostergen.report.wording import amount, lower_bound, number

WIDTH, HEIGHT = 720, 240
LEFT, RIGHT, TOP, BOTTOM = 64, 700, 12, 206

Step = tuple[float, float]  # seconds, and the value from then on


@dataclass(frozen=True)
class Trace:
    name: str
    path: str
    end: tuple[float, float]
    last: str


@dataclass(frozen=True)
class Chart:
    series: list[Trace]
    times: list[tuple[float, str]]  # ticks: position and label
    values: list[tuple[float, str]]
    caption: str
    size: tuple[int, int] = (WIDTH, HEIGHT)
    plot: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


def chart(trace: Sequence[tuple[float, Number | None, Number | None]]) -> Chart | None:
    costs = _steps([(seconds, cost) for seconds, cost, _ in trace])
    bounds = _steps([(seconds, bound) for seconds, _, bound in trace])
    if not costs and not bounds:
        return None
    end = max(0.01, *(seconds for seconds, _, _ in trace))
    low, high = _range(costs, bounds)
    values = _ticks(low, high, least=0)
    times = _ticks(0, end, least=0.01)

    def x(seconds: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * seconds / times[-1], 1)

    def y(value: float) -> float:
        share = (value - values[0]) / (values[-1] - values[0])
        return round(BOTTOM - (BOTTOM - TOP) * min(2, max(-1, share)), 1)

    series = []
    for name, steps, written in ("bound", bounds, lower_bound), ("cost", costs, amount):
        if steps:
            (start, first), last = steps[0], steps[-1][1]
            moves = "".join(f"H{x(seconds)}V{y(value)}" for seconds, value in steps[1:])
            path = f"M{x(start)} {y(first)}{moves}H{x(end)}"
            series.append(Trace(name, path, (x(end), y(last)), written(last)))
    return Chart(
        series,
        [(x(time), f"{number(time)} s") for time in times],
        [(y(value), number(value)) for value in values],
        _caption(costs),
    )


def _steps(points: list[tuple[float, Number | None]]) -> list[Step]:
    steps: list[Step] = []
    for seconds, value in points:
        if (
            value is not None
            and math.isfinite(value)
            and (not steps or steps[-1][1] != float(value))
        ):
            steps.append((seconds, float(value)))
    return steps


def _range(costs: list[Step], bounds: list[Step]) -> tuple[float, float]:
    """Keep to the final values' neighbourhood: a first roster can cost a hundred times the last."""
    finals = [steps[-1][1] for steps in (costs, bounds) if steps]
    reach = max(3 * (max(finals) - min(finals)), abs(max(finals)) / 2, 10)
    everything = [value for _, value in costs + bounds]
    low = max(min(everything), min(finals) - reach, min(0, *finals))
    high = min(max(everything), max(finals) + reach)
    return low, high if high > low else low + 1


def _ticks(low: float, high: float, least: float) -> list[float]:
    """About five round numbers, from `low` or below to `high` or above."""
    rough = max(least, (high - low) / 5)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    return [step * n for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _caption(costs: list[Step]) -> str:
    if not costs:
        return ""
    (first_time, first), (last_time, last) = costs[0], costs[-1]
    text = f"The first roster, of cost {amount(first)}, came after {number(first_time, 2)} s"
    if len(costs) > 1:
        text += f"; the best, of cost {amount(last)}, after {number(last_time, 2)} s"
    return text + "."
