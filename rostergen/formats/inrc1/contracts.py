"""The competition's contracts as a table, and the rules that read its columns."""

from collections.abc import Collection, Mapping, Sequence

from rostergen.formats import spelling
from rostergen.formats.instance import Cell, Table
from rostergen.formats.xml_file import Element
from rostergen.lang.names import quote

FULL_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

# The stem of each pair of elements, Min... and Max..., and of the columns that they become.
_LIMITS = {
    "NumAssignments": "shifts",
    "ConsecutiveWorkingDays": "days_on",
    "ConsecutiveFreeDays": "days_off",
    "ConsecutiveWorkingWeekends": "weekends",
}
_FLAGS = {
    "CompleteWeekends": "complete_cost",
    "IdenticalShiftTypesDuringWeekend": "identical_cost",
    "AlternativeSkillCategory": "skill_cost",
}
_WEEKENDS = {
    "SaturdaySunday": "Sat to Sun",
    "FridaySaturdaySunday": "Fri to Sun",
    "FridaySaturdaySundayMonday": "Fri to Mon",
    "SaturdaySundayMonday": "Sat to Mon",
}
_CLOSED = ", closed at both ends"


class Contracts:
    """A column that no contract fills is left out, and so is a rule that would read only those."""

    def __init__(self, root: Element, shifts: Collection[str]) -> None:
        patterns: dict[str, Element] = {}
        for pattern in root.all("Patterns", "Pattern"):
            patterns[pattern.new(pattern.attribute("ID"), "pattern", patterns)] = pattern
        column = {name: f"pattern_{label}" for name, label in spelling.labels(patterns).items()}
        self._patterns = {column[name]: _pattern(p, shifts) for name, p in patterns.items()}

        self.rows: dict[str, dict[str, Cell]] = {}
        for contract in root.all("Contracts", "Contract"):
            row = self.rows[contract.new(contract.attribute("ID"), "contract", self.rows)] = {}
            row.update(_terms(contract))
            for unwanted in contract.all("UnwantedPatterns", "Pattern"):
                row[column[unwanted.among("pattern", patterns)]] = "yes"

        limits = [
            f"{s}_{stem}{c}"
            for stem in _LIMITS.values()
            for s in ("min", "max")
            for c in ("", "_cost")
        ]
        self.columns = [
            name
            for name in ("weekend", *limits, *_FLAGS.values(), *self._patterns)
            if name == "weekend" or any(name in row for row in self.rows.values())
        ]

    def table(self) -> Table:
        rows = [(name, *map(row.get, self.columns)) for name, row in self.rows.items()]
        return Table(["contract", *self.columns], [*rows])

    def declarations(self) -> list[str]:
        def kind(column: str) -> str:
            if column in self._patterns:
                return "bool = false"
            if column.endswith("_cost"):
                return "int = 0"
            return "text" if column == "weekend" else "optional int"

        return [f"staff {column}: {kind(column)}" for column in self.columns]

    def limit_rules(self) -> list[str]:
        return [
            *self._limited("assignments", "count work", "shifts", ""),
            *self._limited("days_on", "run of work", "days_on", _CLOSED),
            *self._limited("days_off", "run of off", "days_off", _CLOSED),
        ]

    def weekend_rules(self) -> list[str]:
        """Which days make a weekend is structure, so each kind has rules of its own."""
        used = [d for d in _WEEKENDS.values() if any(r["weekend"] == d for r in self.rows.values())]
        rules = []
        for days in used:
            whom = f'_{spelling.word(days).lower()} for staff.weekend = "{days}"' * (len(used) > 1)
            series = f"run of weekends ({days}) worked"
            rules += self._limited(f"weekends{whom}", series, "weekends", _CLOSED)
            rules += [
                f"rule {kind}{whom}: {kind} weekends ({days})\n    costs staff.{kind}_cost each"
                for kind in ("complete", "identical")
                if f"{kind}_cost" in self.columns
            ]
        return rules

    def pattern_rules(self) -> list[str]:
        used = (column for column in self._patterns if column in self.columns)
        return [f"rule {column} for staff.{column}: {self._patterns[column]}" for column in used]

    def skill_rules(self, needs: Mapping[str, Sequence[str]]) -> list[str]:
        if "skill_cost" not in self.columns:
            return []
        label = spelling.labels(needs)
        return [
            f"rule skill_{label[shift]}"
            f" for {' or '.join(f'not staff has {quote(skill)}' for skill in skills)}:"
            f" never {quote(shift)}  costs staff.skill_cost"
            for shift, skills in needs.items()
            if skills
        ]

    def _limited(self, head: str, value: str, stem: str, edges: str) -> list[str]:
        low, high = f"staff.min_{stem}", f"staff.max_{stem}"
        match f"min_{stem}" in self.columns, f"max_{stem}" in self.columns:
            case True, True:
                limit = f"in {low} .. {high}{edges}"
                cost = f"{low}_cost each under, {high}_cost each over"
            case True, False:
                limit, cost = f">= {low}{edges}", f"{low}_cost each"
            case False, True:
                limit, cost = f"<= {high}", f"{high}_cost each"
            case _:
                return []
        return [f"rule {head}:\n    {value} {limit}\n    costs {cost}"]


def weight(element: Element) -> int:
    return element.whole(element.attributes.get("weight", "1").strip(), "the weight")


def _terms(contract: Element) -> dict[str, Cell]:
    weekend = contract.optional("WeekendDefinition")
    days = weekend.among("weekend", _WEEKENDS) if weekend else "SaturdaySunday"
    terms: dict[str, Cell] = {"weekend": _WEEKENDS[days]}
    for tag, stem in _LIMITS.items():
        for side in "min", "max":
            limit = contract.optional(side.capitalize() + tag)
            if limit and _truth(limit, limit.attributes.get("on", "1")) and weight(limit):
                terms[f"{side}_{stem}"] = limit.whole(limit.text, f"<{limit.tag}>")
                terms[f"{side}_{stem}_cost"] = weight(limit)
    for tag, column in _FLAGS.items():
        flag = contract.optional(tag)
        if flag and _truth(flag, flag.text) and weight(flag):
            terms[column] = weight(flag)
    return terms


def _truth(element: Element, text: str) -> bool:
    return element.known(text.strip(), "truth value", ("true", "false", "1", "0")) in ("true", "1")


def _pattern(pattern: Element, shifts: Collection[str]) -> str:
    entries = pattern.all("PatternEntries", "PatternEntry")
    if not entries:
        raise pattern.error("this pattern has no <PatternEntry>")
    kinds = [entry.one("ShiftType").among("shift", [*shifts, "Any", "None"]) for entry in entries]
    days = [entry.one("Day").among("day", ["Any", *FULL_WEEKDAYS]) for entry in entries]
    steps = [
        {"Any": "work", "None": "off"}.get(kind, quote(kind)) + f" on {day[:3]}" * (day != "Any")
        for kind, day in zip(kinds, days, strict=True)
    ]
    if kinds[0] == "None" and set(kinds[1:]) == {"Any"}:
        # The competition's evaluator charges this when any of the later days is worked, not all.
        free = " then ".join(["off"] * len(kinds[1:]))
        return f"after {steps[0]}, always {free}  costs {weight(pattern)}"
    return f"never {' then '.join(steps)}  costs {weight(pattern)}"
