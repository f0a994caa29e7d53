"""The run of days named after `after`, which runs and rests both follow."""

from rostergen.codegen.facts.view import View
from rostergen.codegen.trackers.base import Direction, Facts, Field
from rostergen.lang.rules import Series
from rostergen.solve.problem import EQUAL

WORD = Field("series", "days so far in the run named after `after`")
FIELDS = (
    Field("in_series"),
    Field("series_least"),
    Field("series_most"),
    Field("series_ceiling", "longer ones act alike"),
)
DIRECTION = Direction(EQUAL, "it decides whether the limit applies")


def series_facts(series: Series, view: View) -> Facts:
    beyond = view.grid.size + 1
    least = min(max(series.least, 1), beyond)
    most = least if series.most is None else min(series.most, beyond)
    return {
        "in_series": view.matches(series.selector),
        "series_least": least,
        "series_most": most,
        "series_ceiling": least if series.most is None else most + 1,
    }
