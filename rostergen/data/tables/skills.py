"""Skills, which no table declares: the spec, the staff and the demand must agree on them."""

import re
from fractions import Fraction

from rostergen.data.cells.numbers import Numbers
from rostergen.data.faults import CellError, quote
from rostergen.data.names import Names, fold, is_slip, split_list
from rostergen.data.table import Row
from rostergen.data.ward import AnySkill, Skill
from rostergen.lang.expr import HasSkill
from rostergen.lang.spec import Spec
from rostergen.lang.walking import found_in

_DETAIL = re.compile(r" \(?(level|cost) ([-+]?\d[^\s)]*)\)?$", re.IGNORECASE)
_DECIMAL_COST = re.compile(r"(\bcost \d+),(?=\d)", re.IGNORECASE)


class Skills:
    def __init__(self, spec: Spec) -> None:
        self._roles = {*spec.roles, *spec.posts.roles, *spec.posts.sites}
        mentioned = found_in((spec.rules, spec.attributes), HasSkill)
        self._used = {*self._roles, *(node.skill for node in mentioned)}
        self._used.update(activity.skill for activity in spec.activities if activity.skill)
        self._in_spec = Names("skill", ((name, name) for name in self._used))
        self._spellings: dict[str, str] = {}
        self._first_held: dict[str, Row] = {}

    def held(self, row: Row) -> dict[str, Skill] | None:
        """A person's `skills` cell."""
        skills = row.get("skills", lambda text: self._read(text, row.table.numbers))
        for name in skills or ():
            self._first_held.setdefault(name, row)
        return skills

    def demanded(self, text: str) -> str:
        """One skill, or several that are joined by `or`."""
        name = self._name(text)
        if name not in self._used and name not in self._first_held:
            if len(several := re.split(r"(?i),? or ", text)) > 1:
                names = (each for part in several for each in split_list(part, None))
                return AnySkill(map(self.demanded, names))
            if len(split_list(text, None)) > 1:
                raise CellError("to count those with any of these skills, join them with `or`")
            for known in (*self._first_held, *sorted(self._used)):
                if is_slip(name, known):
                    raise CellError(f"nobody has {quote(text)}; did you mean {quote(known)}?")
        self._used.add(name)
        return name

    def check_spelling(self) -> None:
        """A skill that nothing asks for is harmless, unless it was meant to be one that is."""
        used = {fold(name): name for name in sorted(self._used)}
        for name, row in self._first_held.items():
            if name not in self._used and (meant := _meant(fold(name), used)):
                row.fault("skills", f"nothing uses {quote(name)}; did you mean {quote(meant)}?")

    def named(self, text: str) -> list[str]:
        """The skills in a cell that asks for some."""
        if (whole := self._name(text)) in self._used:
            return [whole]
        return [self._name(name) for name in split_list(re.sub(r"(?i) or ", ",", text), None)]

    def _name(self, text: str) -> str:
        return self._in_spec.get(text) or self._spellings.setdefault(fold(text), text)

    def _read(self, text: str, numbers: Numbers) -> dict[str, Skill]:
        skills: dict[str, Skill] = {}
        for item in split_list(_DECIMAL_COST.sub(r"\1.", text), self._in_spec.__contains__):
            details = {}
            while item not in self._in_spec and (detail := _DETAIL.search(item)):
                details[detail[1].lower()] = detail[2]
                item = item[: detail.start()]
            name = self._name(item)
            level = numbers.count(details.get("level", "1"))
            skill = Skill(level, numbers.weight(details.get("cost", "0")) or Fraction(0))
            if level < 1:
                raise CellError(f"the level of {quote(name)} must be 1 or more")
            if skill.cost and name not in self._roles:
                raise CellError(f"{quote(name)} has a cost, but is not one of the spec's roles")
            if skills.setdefault(name, skill) != skill:
                raise CellError(f"{quote(name)} is listed twice")
        return skills


def read_level(row: Row) -> int:
    """The least level that a row asks of its `skill`, or else of its `role`."""
    level, table = row.get("level", row.table.numbers.count), row.table
    if level not in (None, 1) and not (table.misspelt or row.given("skill") or row.given("role")):
        row.fault("level", "a level needs a `skill`" + " or a `role`" * (table.name != "tasks"))
    if level == 0:
        row.fault("level", "a level must be 1 or more")
    return level or 1


def _meant(typed: str, used: dict[str, str]) -> str | None:
    """For a slip, a list without commas, or a level or cost in a form of the writer's own."""
    if all(word in used for word in typed.split()):
        return ", ".join(used[word] for word in typed.split())
    detail = re.fullmatch(r"(.*?\w)\W{1,3}(?:(level|cost)\b\D*)?(\d+)?\W*", typed[:100])
    if detail and detail[1] in used and (detail[2] or detail[3]):
        return f"{used[detail[1]]} {detail[2] or 'level'} {detail[3] or 2}"
    slips = (name for key, name in used.items() if len(key) >= 4 and is_slip(typed, key))
    return next(slips, None)
