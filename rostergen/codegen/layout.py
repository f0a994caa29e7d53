"""Where each tracker's words, facts and counter lie."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rostergen.codegen.names import Names
from rostergen.codegen.stages import PricingStage
from rostergen.codegen.trackers.base import Field, Tracker
from rostergen.lang.spec import Spec

ON = Field("on", "whether it ever applies to this person")


@dataclass(frozen=True)
class Placed:
    tracker: Tracker
    name: str  # in C
    number: int  # 0 for all that have no words
    rule: int  # the position of its first rule in the spec, for faults
    fields: tuple[Field, ...]
    words: range
    counter: int | None

    def word_ranges(self) -> Iterator[tuple[Field, range]]:
        first = self.words.start
        for word in self.tracker.words:
            yield word, range(first, first + word.width)
            first += word.width


@dataclass(frozen=True)
class Layout:
    """No count is 0: block requests always have a word, and an idle counter pads the counters."""

    placed: tuple[Placed, ...]
    words: int
    facts: int
    trackers: int
    counters: int

    @property
    def word_trackers(self) -> list[int]:
        return [placed.number for placed in self.placed for _ in placed.words]

    def in_stage(self, stage: PricingStage) -> list[Placed]:
        return [placed for placed in self.placed if placed.tracker.stage is stage]

    @property
    def counted(self) -> list[Placed]:
        return [placed for placed in self.placed if placed.counter is not None]


def lay_out(trackers: Sequence[Tracker], spec: Spec) -> Layout:
    names, placed = Names(), []
    positions = {rule.name: position for position, rule in enumerate(spec.rules)}
    words = numbered = counters = 0
    for tracker in trackers:
        width = sum(word.width for word in tracker.words)
        numbered += bool(width)
        placed.append(
            Placed(
                tracker,
                names.new("rule", tracker.kind if len(tracker.rules) > 1 else tracker.title),
                numbered if width else 0,
                positions[tracker.rules[0].name] if tracker.rules else 0,
                (ON, *tracker.fields) if tracker.switched else tracker.fields,
                range(words, words + width),
                counters if tracker.has_counter else None,
            )
        )
        words += width
        counters += tracker.has_counter
    facts = sum(field.width for each in placed for field in each.fields)
    return Layout(tuple(placed), words, facts, numbered + 1, max(counters, 1))
