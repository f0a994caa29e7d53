"""The cheapest way to divide a stretch of work among activities, by a dynamic program."""

import math
from collections.abc import Mapping, Sequence

from rostergen.data.ward import Spell

_SWITCH = 1e-3  # the cost of each spell, so that nobody changes activity for nothing


def cheapest_spells(
    clocks: Sequence[int],
    times: Sequence[int],
    sums: Mapping[int, Sequence[float]],
    least: Sequence[int],
) -> tuple[float, list[Spell]]:
    """The cost and the spells. The cost is infinite if the stretch is too short for any activity.

    A spell may start and end at any of `clocks`, which are really at `times`. `sums` holds, for
    each activity that may be taken, the running sum of its cost up to each of those points.
    """
    best = [0.0] + [math.inf] * (len(times) - 1)
    last = [(0, 0)] * len(times)  # the activity and the first point of the spell that ends here
    # For each activity: the cheapest point at which a spell that is long enough may have begun.
    opening = dict.fromkeys(sums, (math.inf, 0))
    reached = dict.fromkeys(sums, 0)
    for end in range(1, len(times)):
        for activity, summed in sums.items():
            start, latest = reached[activity], times[end] - max(1, least[activity])
            while times[start] <= latest:
                if best[start] - summed[start] < opening[activity][0]:
                    opening[activity] = best[start] - summed[start], start
                start += 1
            reached[activity] = start
            cost = opening[activity][0] + summed[end] + _SWITCH
            if cost < best[end]:
                best[end], last[end] = cost, (activity, opening[activity][1])
    spells, end = list[Spell](), len(times) - 1
    while end and best[-1] < math.inf:
        activity, start = last[end]
        goes_on = spells and spells[-1].activity == activity
        spells.append(Spell(activity, clocks[start], spells.pop().end if goes_on else clocks[end]))
        end = start
    return best[-1], spells[::-1]
