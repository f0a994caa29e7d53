"""Reads a scenario: the skills, shifts, contracts and nurses that all weeks share."""

from dataclasses import dataclass

from rostergen.formats.inrc2.sections import Sections, fields
from rostergen.formats.place import LONGEST_PERIOD, FilePath, TextLine

CONTRACT_COLUMNS = (
    *("min_shifts", "max_shifts", "min_days_on", "max_days_on", "min_days_off", "max_days_off"),
    *("max_weekends", "complete_weekends"),
)


@dataclass(frozen=True)
class Scenario:
    name: str
    weeks: int
    skills: list[str]
    shifts: dict[str, tuple[int, int]]  # the least and most days in a row
    forbidden: dict[str, list[str]]
    contracts: dict[str, list[int]]  # in the order of CONTRACT_COLUMNS
    nurses: dict[str, tuple[str, list[str]]]  # contract and skills

    def check_name(self, line: TextLine, name: str) -> None:
        if name != self.name:
            raise line.error(f"this file is for the scenario `{name}`, not for `{self.name}`")


def read_scenario(path: FilePath) -> Scenario:
    file = Sections(path)
    name, weeks = file.setting("SCENARIO"), file.setting("WEEKS")
    skills: list[str] = []
    for line in file.counted("SKILLS"):
        skills.append(line.new_skill(line.fields("skill")[0], skills))

    shifts: dict[str, tuple[int, int]] = {}
    for line in file.counted("SHIFT_TYPES"):
        shift, least, most = fields(line, "shift", "minimum run", "maximum run")
        limits = line.whole(least, "the minimum"), line.whole(most, "the maximum")
        shifts[line.new_shift(shift, shifts)] = limits

    file.heading("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
    forbidden: dict[str, list[str]] = {shift: [] for shift in shifts}
    for line in file.until("CONTRACTS"):
        [shift], following = _with_list(line, "shift")
        forbidden[line.known(shift, "shift", shifts)] += [
            line.known(other, "shift", shifts) for other in following
        ]

    contracts: dict[str, list[int]] = {}
    for line in file.counted("CONTRACTS"):
        contract, *values = fields(line, "contract", *CONTRACT_COLUMNS)
        contracts[line.new(contract, "contract", contracts)] = [
            line.whole(value, column, most=1)
            if column == "complete_weekends"
            else line.whole(value, column)
            for value, column in zip(values, CONTRACT_COLUMNS, strict=True)
        ]

    nurses: dict[str, tuple[str, list[str]]] = {}
    for line in file.counted("NURSES"):
        (nurse, contract), held = _with_list(line, "nurse", "contract")
        nurses[line.new(nurse, "nurse", nurses)] = (
            line.known(contract, "contract", contracts),
            [line.known(skill, "skill", skills) for skill in dict.fromkeys(held)],
        )
    file.end()
    return Scenario(
        name.new(name.fields("name")[0], "scenario", ()),
        weeks.whole(weeks.text, "WEEKS", 1, LONGEST_PERIOD // 7),
        *(skills, shifts, forbidden, contracts, nurses),
    )


def _with_list(line: TextLine, *names: str) -> tuple[list[str], list[str]]:
    """Some fields, then a count, then that many names."""
    words = line.text.split()
    if len(words) <= len(names):
        line.fields(*names, "count")
    count, *listed = words[len(names) :]
    if line.whole(count, "the count") != len(listed):
        raise line.error(f"the count is {count}, but {len(listed)} names follow")
    return words[: len(names)], listed
