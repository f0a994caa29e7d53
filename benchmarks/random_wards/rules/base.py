"""What every rule has: a name, a cost, and numbers that it reads from columns of its own."""

from dataclasses import KW_ONLY, dataclass
from random import Random
from typing import ClassVar

from benchmarks.random_wards.costs import EACH, Cost
from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.selectors import WORK
from benchmarks.random_wards.ward import Terms


@dataclass(frozen=True)
class Rule:
    name: str
    _: KW_ONLY
    cost: Cost = EACH
    hard: float = 0.3  # the share of wards in which the rule starts out hard
    lows: tuple[int, ...] = ()  # a ward draws its limits and its weight from these
    highs: tuple[int, ...] = ()
    weights: tuple[int, ...] = (1, 3, 5, 10, 20, 30)

    table: ClassVar[str] = "staff"  # or "period", if the numbers are the ward's
    in_time: ClassVar[bool] = False

    def body(self) -> str:
        raise NotImplementedError

    def judge_by(self, model: Model, person: int | None, terms: Terms, judge: Judge) -> None:
        raise NotImplementedError

    def scope(self) -> str:
        """What stands between the rule's name and its colon."""
        return ""

    def prepare(self, model: Model) -> None:
        """Runs before any rule is posted."""

    def post(self, model: Model) -> None:
        for person in self.subjects(model):
            self.post_for(model, person)

    def post_for(self, model: Model, person: int | None) -> Judge:
        terms = model.ward.terms[self.name, person]
        judge = model.judge(
            terms.weight, person, self.cost, self.cost.minutes if self.in_time else 1
        )
        self.judge_by(model, person, terms, judge)
        return judge

    def subjects(self, model: Model) -> list[int | None]:
        return list(model.everyone) if self.table == "staff" else [None]

    def draw(self, random: Random, hidden: Model, weight: int | None) -> list[Terms]:
        """Terms for each subject. `hidden` is the model of the hidden roster."""
        low, high = (random.choice(ends) if ends else None for ends in (self.lows, self.highs))
        return [Terms(low, high, weight) for _ in self.subjects(hidden)]

    def column(self, field: str) -> str:
        return f"{self.table}.{self.name}_{field}"

    def columns(self) -> dict[str, str]:
        """The fields of `Terms` that the rule reads, and their types."""
        unit = "duration" if self.in_time else "int"
        types = {"low": unit, "high": unit, "weight": "int"}
        return {field: type_ for field, type_ in types.items() if self.column(field) in self.text()}

    def limit(self) -> str:
        low, high = self.column("low"), self.column("high")
        if self.lows and self.highs:
            return f"in {low}..{high}"
        return f">= {low}" if self.lows else f"<= {high}"

    def text(self) -> str:
        cost = self.cost.text.format(self.column("weight"))
        return f"rule {self.name}{self.scope()}: {self.body()} costs {cost}"


@dataclass(frozen=True)
class Optional(Rule):
    """Agency staff are used only if needed."""

    def scope(self) -> str:
        return " for staff.agency"

    def body(self) -> str:
        return "use only if needed"

    def prepare(self, model: Model) -> None:
        for number, person in enumerate(model.ward.people):
            if person.agency:
                days = range(model.ward.days)
                model.used[number] = model.any_of(model.matches(number, d, WORK) for d in days)

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        judge.breach([int(model.ward.people[person].agency)])
