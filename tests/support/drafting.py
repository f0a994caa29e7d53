"""A random spec while it is being written, and the parts that all kinds of rule share."""

from dataclasses import dataclass, field
from random import Random

COST_SHAPES = ("hard", "flat", "each", "squared", "capped", "table", "sides", "one side", "column")


@dataclass(frozen=True)
class RandomColumn:
    table: str
    name: str
    type: str
    values: tuple  # what a data set chooses from; None is a blank

    def declaration(self):
        return f"{self.table} {self.name}: {'optional ' * (None in self.values)}{self.type}"


@dataclass
class Draft:
    random: Random
    shifts: list[str]
    roles: list[str]
    timed: bool  # whether the shifts have clock times
    next_shape: int
    columns: list[RandomColumn] = field(default_factory=list)
    blocks: list[str] = field(default_factory=list)
    rules: list[str] = field(default_factory=list)  # the names of those written so far
    names: int = 0
    by_time: tuple[str, ...] = ()  # selectors on the times of flexible shifts

    def pick(self, *choices):
        return self.random.choice(choices)

    def maybe(self, text, chance=0.5):
        return text if self.random.random() < chance else ""

    def name(self, stem):
        self.names += 1
        return f"{stem}{self.names}"

    def column(self, kind, *values, table="staff"):
        self.columns.append(RandomColumn(table, self.name("c"), kind, values))
        return f"{table}.{self.columns[-1].name}"

    def days(self):
        return self.pick("weekend", "weekday", "holiday", "(Fri or holiday)", "(Sun to Tue)", "Sat")

    def shift_selector(self):
        """One that matches no day off."""
        if self.by_time and self.random.random() < 0.4:
            return self.pick(*self.by_time)
        shift = self.pick(*self.shifts)
        if self.roles and self.random.random() < 0.3:
            return f"{self.pick(shift, 'work')} as {self.pick(*self.roles)}"
        return self.pick(shift, shift, "work", "work", "Daytime", f"(work on {self.days()})")

    def selector(self):
        if self.random.random() < 0.6:
            return self.shift_selector()
        shift = self.pick(*self.shifts)
        return self.pick(
            *("off", "off", "off", f"(not {shift})", f"({shift} or off)"),
            f"(off on {self.days()})",
            f"({shift} or any on {self.days()})",
        )

    def condition(self):
        """On staff columns."""
        return self.pick(
            lambda: self.column("bool", "yes", "yes", "no"),
            lambda: self.column("int", 0, 1, 2, None) + " >= 1",
            lambda: 'staff.contract != "part"',
            lambda: self.pick("staff has ICU", "not staff has ICU level 2"),
        )()

    def bound(self, values, unit="", table="staff"):
        """Mostly a column, so that one compiled structure meets many limits."""
        written = [f"{value}{unit}" for value in values]
        kind = "duration" if unit else "int"
        match self.random.randrange(8):
            case 0:
                return self.pick(*written)
            case 1:
                return self.column(kind, *written, table="period")
            case 2:
                factor = self.column("number", "1", "1", "0.8", "1.25", table=table)
                return f"{self.column(kind, *written, table=table)} * {factor}"
            case 3 | 4:
                return self.column(kind, *written, *written, None, table=table)
        return self.column(kind, *written, table=table)

    def limit(self, lows, highs, unit="", table="staff"):
        match self.random.randrange(8):
            case 0 | 1 | 2:
                return f"<= {self.bound(highs, unit, table)}"
            case 3:
                return f">= {self.bound(lows, unit, table)}"
            case 4:
                return f"= {self.bound(highs, unit, table)}"
        ends = [self.bound(values, unit, table) for values in (lows, highs)]
        if all(end.removesuffix(unit).isdigit() for end in ends):  # an empty range is refused
            ends.sort(key=lambda end: int(end.removesuffix(unit)))
        return f"in {ends[0]} .. {ends[1]}"

    def weight(self):
        return self.pick(1, 2, 3, 5, 7, 10, 20, 0.5, 2.25)

    def cost(self, limit="", time=False):
        """The shapes come in turn, so that a few specs have them all."""
        shape = COST_SHAPES[self.next_shape % len(COST_SHAPES)]
        self.next_shape += 1
        each = self.pick("each", "per 30min", "per 4h") if time else "each"
        if "side" in shape and not limit.startswith(("in ", "= ")):
            shape = self.pick("hard", "each")
        match shape:
            case "hard":
                return ""
            case "flat":
                return f"costs {self.weight()}"
            case "each":
                return f"costs {self.weight()} {each}"
            case "squared":
                return f"costs {self.weight()} {each} squared"
            case "capped":
                return f"costs 4 {each}{self.maybe(' squared')} up to {self.pick(6, 9.5, 20)}"
            case "table":
                last = self.column("int", 9, 12, 40)
                entries = self.pick("0, 3, 8", "5, 5", "1.5, 6, 7", "2")
                return f"costs table {entries}, {last}{' per 2h' * time}"
            case "sides":
                return f"costs {self.weight()} {each} under, {self.weight()} {each} squared over"
            case "one side":
                return f"costs {self.weight()} {each} {self.pick('under', 'over')}"
        return f"costs {self.column('number', '0', '1', '2.5', '6', None)} {each}"
