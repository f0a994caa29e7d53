"""Soft requests for several days, which pay once however many of their days are refused."""

from collections.abc import Hashable, Mapping

import numpy as np

from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import Direction, Facts, Field, Tracker
from rostergen.data.ward import Request
from rostergen.errors import InputError
from rostergen.solve.problem import EQUAL

MOST_OPEN_BLOCKS = 8


def is_block(request: Request) -> bool:
    return len(request.days) > 1 and bool(request.weight)


class BlockRequests(Tracker):
    kind = "blocks"
    words = (Field("refused", "a bit for each open request that has paid"),)
    fields = (
        Field("refuses", "the requests that this choice goes against"),
        Field("closes", "the requests whose last day this is"),
        Field("price", entries=MOST_OPEN_BLOCKS),
    )

    def __init__(self) -> None:
        super().__init__("requests")

    def is_on(self, view: View) -> bool:
        return any(map(is_block, view.person.requests))

    def key(self, view: View) -> Hashable:
        return view.person.name

    def facts(self, view: View) -> Facts:
        grid = view.grid
        refuses = np.zeros((grid.size, len(grid.choices), 1), dtype=np.int64)
        closes = np.zeros((grid.size, 1, 1), dtype=np.int64)
        price = np.zeros((grid.size, 1, MOST_OPEN_BLOCKS), dtype=np.int64)
        taken_until = [-1] * MOST_OPEN_BLOCKS
        for request in sorted(filter(is_block, view.person.requests), key=lambda r: min(r.days)):
            assert request.weight
            free = [slot for slot, until in enumerate(taken_until) if until < min(request.days)]
            if not free:
                raise InputError(
                    f"{request.place}: {view.person.name} has more than {MOST_OPEN_BLOCKS} block"
                    " requests that overlap in time; join some, or have them judged day by day"
                )
            slot, rows = free[0], grid.past + np.array(request.days)
            taken_until[slot] = max(request.days)
            against = np.broadcast_to(
                view.matches(request.selector) != request.wanted, refuses.shape
            )
            refuses[rows] |= against[rows].astype(np.int64) << slot
            closes[rows.max()] |= 1 << slot
            price[rows, 0, slot] = view.prices.whole(request.weight, request.place)
        return {"refuses": refuses, "closes": closes, "price": price}

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        return {"refused": Direction(EQUAL, "it is a set of requests")}
