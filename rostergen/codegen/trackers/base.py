"""What every tracker has: words of state, facts, and the way to fill them."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from rostergen.codegen.facts.grid import Array, listed_sets, own_sets
from rostergen.codegen.facts.prices import is_plain
from rostergen.codegen.facts.view import View
from rostergen.codegen.stages import PricingStage
from rostergen.lang.rules import FairShare, Rule, Shape
from rostergen.solve.limits import LIMIT_WORDS, sides_of
from rostergen.solve.problem import EQUAL, Tally

Facts = Mapping[str, Array | int]


class Field(NamedTuple):
    """A member of a generated struct."""

    name: str
    note: str = ""
    entries: int | None = None  # makes it an array
    type: str = "int32_t"

    @property
    def declaration(self) -> str:
        return f"{self.type} {self.name}{'' if self.entries is None else f'[{self.entries}]'};"

    @property
    def width(self) -> int:
        each = LIMIT_WORDS if self.type == "RgLimit" else 1
        return each * (1 if self.entries is None else self.entries)


LIMIT = Field("limit", type="RgLimit")


class Direction(NamedTuple):
    better: int
    reason: str


FEEDS_A_SUM = Direction(EQUAL, "it decides what is added to a sum")


@dataclass(frozen=True)
class Sides:
    """Which sides of a rule's limit are on: all that a direction takes from the data."""

    under: bool
    over: bool
    convex: bool  # each step over the maximum costs at least as much as the one before

    @classmethod
    def stated(cls, rule: Rule) -> "Sides":
        limit, cost = rule.limit, rule.over
        if isinstance(limit, FairShare):
            return cls(True, True, False)
        convex = not cost or (cost.shape in (Shape.LINEAR, Shape.SQUARED) and not cost.cap)
        return cls(limit.low is not None, limit.high is not None, convex)

    @classmethod
    def loaded(cls, rule: Rule, view: View) -> "Sides":
        prices = [side.price for side in view.maximums(rule)]
        convex = all(
            not price or is_plain(price, Shape.LINEAR) or is_plain(price, Shape.SQUARED)
            for price in prices
        )
        return cls(bool(view.minimums(rule)), bool(prices), convex)


class Tracker:
    """Plays one day of one rule, or of a few alike. Without words it is part of tracker 0."""

    kind: str  # names the file in templates/trackers/ that has its C
    stage = PricingStage.ROSTER_LINE  # the first stage that can judge it
    has_counter = False
    counter_grows = True
    words: tuple[Field, ...] = ()
    fields: tuple[Field, ...] = ()

    def __init__(self, title: str, rules: tuple[Rule, ...] = ()) -> None:
        self.title, self.rules = title, rules
        self.listed = listed_sets([rule.body for rule in rules])

    @property
    def switched(self) -> bool:
        """Whether it has a fact `on`. A plain sum has none, so that more people share facts."""
        return bool(self.words) or not self.has_counter

    @property
    def stages(self) -> tuple[PricingStage, ...]:
        """The stages that hold a part of its C, in order."""
        return (self.stage,)

    def is_on(self, view: View) -> bool:
        return any(view.spans(rule) for rule in self.rules)

    def key(self, view: View) -> Hashable:
        """People with equal keys have equal facts and directions."""
        terms = [view.standing[rule.name].key for rule in self.rules]
        return *terms, own_sets(self.listed, view.person)

    def facts(self, view: View) -> Facts:
        raise NotImplementedError

    def directions(self, view: View | None) -> Mapping[str, Direction]:
        """By word. Without a view, for the limits as the spec states them."""
        return {}

    def start(self, view: View) -> Mapping[str, int]:
        """Words that do not come from history."""
        return {}

    def tallies(self, view: View, counter: int, history: list[int]) -> list[Tally]:
        """`history` is what each day of it added to the counter."""
        return []

    def counter_sides(self, view: View | None) -> tuple[bool, bool]:
        """Whether its counter has a minimum, and whether it has a maximum."""
        if view is None:
            stated = Sides.stated(self.rules[0])
            return stated.under, stated.over
        sides = [sides_of(tally) for tally in self.tallies(view, 0, [0] * len(view.history))]
        return any(under.shape for under, _ in sides), any(over.shape for _, over in sides)


class RuleTracker(Tracker):
    def __init__(self, rule: Rule) -> None:
        super().__init__(rule.name, (rule,))
        self.rule = rule

    def sides(self, view: View | None) -> Sides:
        return Sides.loaded(self.rule, view) if view else Sides.stated(self.rule)
