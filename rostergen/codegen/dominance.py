"""Which value of each word is the better one, as numbers for the solver and as text."""

from rostergen.codegen.facts.grid import Grid
from rostergen.codegen.facts.standing import Standings
from rostergen.codegen.facts.view import View
from rostergen.codegen.layout import Layout
from rostergen.codegen.trackers.attributes import AttributeTracker
from rostergen.codegen.trackers.base import Direction, Tracker
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Fact
from rostergen.lang.lower.reading import leaves, reads_last
from rostergen.solve.problem import EQUAL, HIGHER, IGNORE, LOWER

_NAMES = {IGNORE: "ignore", LOWER: "lower", HIGHER: "higher", EQUAL: "equal"}
_OFF = Direction(IGNORE, "it does not apply")


def directions(tracker: Tracker, view: View | None) -> list[Direction]:
    """One for each of the tracker's words, where an array is one word."""
    if view and not tracker.is_on(view):
        return [_OFF] * len(tracker.words)
    found = tracker.directions(view)
    return [found[word.name] for word in tracker.words]


def describe(layout: Layout, ward: Ward | None, person: str | None) -> str:
    if ward is None:
        return _table(layout, None)
    staff = [each for each in ward.staff if person in (None, each.name)]
    if not staff:
        raise InputError(f"the staff table has nobody called {person}")
    standings = Standings(Rulebook(ward))
    grid = Grid(standings.book.calendar)
    alike: dict[str, list[str]] = {}
    for each in staff:
        alike.setdefault(_table(layout, View(grid, standings, each)), []).append(each.name)
    return "\n".join(f"For {', '.join(names)}:\n{table}" for table, names in alike.items())


def kept_by(tracker: Tracker, view: View | None = None) -> list[tuple[str, str, str]]:
    """Returns each thing that a label keeps for the tracker, which value is better, and why."""
    kept = [
        (label, _NAMES[better], reason)
        for label, (better, reason) in zip(_labels(tracker), directions(tracker, view), strict=True)
    ]
    return [*kept, _counter(tracker, view)] if tracker.has_counter else kept


def _table(layout: Layout, view: View | None) -> str:
    rows = [("rule", "keeps", "better", "why")]
    for placed in layout.placed:
        tracker = placed.tracker
        many = len(tracker.rules) > 2
        title = (
            f"{tracker.rules[0].name} and {len(tracker.rules) - 1} more" if many else tracker.title
        )
        kept = kept_by(tracker, view)
        for position, row in enumerate(kept or [("nothing", "", "each day is judged alone")]):
            rows.append(("" if position else title, *row))
    widths = [max(len(row[column]) for row in rows) for column in range(4)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def _labels(tracker: Tracker) -> list[str]:
    labels = {}
    if isinstance(tracker, AttributeTracker):
        for word, name in tracker.code.word.items():
            additive = " (additive)" if tracker.signs.additive(word) else ""
            labels[name] = f"{word.stage.value}.{word.name}{additive}"
        for word, known in tracker.program.handovers.items():
            read = [
                x.name if isinstance(x, Fact) else "type"
                for x in leaves(known.expr)
                if reads_last(x)
            ]
            labels[tracker.code.word[word]] = "last." + read[0].removesuffix("_today")
    return [labels.get(word.name, word.name) for word in tracker.words]


def _counter(tracker: Tracker, view: View | None) -> tuple[str, str, str]:
    under, over = tracker.counter_sides(view)
    better, reason = {
        (False, False): _OFF,
        (False, True): (LOWER, "it has only a maximum"),
        (True, False): (HIGHER, "it has only a minimum"),
        (True, True): (EQUAL, "it has a minimum and a maximum"),
    }[under, over]
    return "a sum (additive)", _NAMES[better], reason
