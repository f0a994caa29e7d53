"""Reads the XML file of an instance."""

import datetime
import re
from collections.abc import Collection

from rostergen.formats import spelling
from rostergen.formats.inrc1.contracts import FULL_WEEKDAYS, Contracts, weight
from rostergen.formats.instance import Instance, Table
from rostergen.formats.place import LONGEST_PERIOD, FilePath, shown
from rostergen.formats.xml_file import Element, read_xml
from rostergen.lang.names import quote

_DAY = 24 * 60


def read_inrc1(path: FilePath) -> Instance:
    root = read_xml(path, "SchedulingPeriod")
    name = root.new(root.attribute("ID"), "instance", ())
    start, end = root.one("StartDate").date(), root.one("EndDate")
    days = (end.date() - start).days + 1
    if not 1 <= days <= LONGEST_PERIOD:
        raise end.error(f"the period must have 1 to {LONGEST_PERIOD} days, not {days}")

    shifts: dict[str, Element] = {}
    for shift in root.all("ShiftTypes", "Shift"):
        shifts[shift.new_shift(shift.attribute("ID"), shifts)] = shift
    if not shifts:
        raise root.error("there is no <Shift> in <ShiftTypes>")
    contracts = Contracts(root, shifts)

    staff = Table(["employee", "contract", "skills"])
    held: dict[str, list[str]] = {}
    for employee in root.all("Employees", "Employee"):
        person = employee.new(employee.attribute("ID"), "employee", held)
        held[person] = _skills(employee)
        contract = employee.one("ContractID").among("contract", contracts.rows)
        staff.add(person, contract, ", ".join(held[person]))
    if not held:
        raise root.error("there is no <Employee> in <Employees>")
    scarce = {
        shift: [skill for skill in _skills(element) if not all(skill in h for h in held.values())]
        for shift, element in shifts.items()
    }

    spec = spelling.paragraphs(
        ["# An instance of the first International Nurse Rostering Competition (2010)."],
        [spelling.problem(name)],
        _declared(shifts),
        ["period instance: text  # named in a solution file", *contracts.declarations()],
        contracts.limit_rules(),
        contracts.weekend_rules(),
        contracts.pattern_rules(),
        contracts.skill_rules(scarce),
    )
    tables = {
        "period": Table(["start", "days", "instance"], [(str(start), days, name)]),
        "staff": staff,
        "contracts": contracts.table(),
        "demand": _demand(root.one("CoverRequirements"), shifts, start, days),
        "requests": _requests(root, held, shifts, start, days),
    }
    return Instance(spec, tables)


def _skills(owner: Element) -> list[str]:
    names = (skill.new_skill(skill.text, ()) for skill in owner.all("Skills", "Skill"))
    return list(dict.fromkeys(names))


def _declared(shifts: dict[str, Element]) -> list[str]:
    """Without clock times if two shifts could overlap, which the competition does not forbid."""
    times = {
        name: (_clock(s.one("StartTime")), _clock(s.one("EndTime"))) for name, s in shifts.items()
    }
    latest = max(end if end > start else end + _DAY for start, end in times.values())
    if latest - _DAY > min(start for start, _ in times.values()) or any(
        a == b for a, b in times.values()
    ):
        return [f"shift {quote(name)}" for name in times]
    return [
        f"shift {quote(name)} {start // 60:02}:{start % 60:02} to {end // 60:02}:{end % 60:02}"
        for name, (start, end) in times.items()
    ]


def _clock(element: Element) -> int:
    time = re.fullmatch(r"([01]?[0-9]|2[0-4]):([0-5][0-9])(:[0-5][0-9])?", element.text)
    if not time:
        raise element.error(f"expected a time such as 06:30:00, not {shown(element.text)}")
    return (int(time[1]) * 60 + int(time[2])) % _DAY


def _demand(cover: Element, shifts: Collection[str], start: datetime.date, days: int) -> Table:
    """Cover is exact, so a shift that is not asked for must stay empty."""
    wanted = {(weekday[:3], shift): 0 for weekday in FULL_WEEKDAYS for shift in shifts}
    stated = set()
    for group in cover.all("DayOfWeekCover") + cover.all("DateSpecificCover"):
        if group.tag == "DayOfWeekCover":
            when = group.one("Day").among("day", FULL_WEEKDAYS)[:3]
        else:
            when = str(start + datetime.timedelta(group.one("Date").day(start, days)))
        for entry in group.all("Cover"):
            shift, people = entry.one("Shift").among("shift", shifts), entry.one("Preferred")
            if (when, shift) in stated:
                raise entry.error(f"the cover of {shift} on {when} is given twice")
            stated.add((when, shift))
            wanted[when, shift] = people.whole(people.text, "<Preferred>")
    return Table(["day", "shift", "min", "max"], [(*key, n, n) for key, n in wanted.items()])


def _requests(
    root: Element, staff: Collection[str], shifts: Collection[str], start: datetime.date, days: int
) -> Table:
    table = Table(["employee", "day", "shift", "wanted", "weight"])
    for tag in "DayOff", "DayOn", "ShiftOff", "ShiftOn":
        for request in root.all(f"{tag}Requests", tag):
            whole_day = tag.startswith("Day")
            table.add(
                request.one("EmployeeID").among("employee", staff),
                str(start + datetime.timedelta(request.one("Date").day(start, days))),
                "work" if whole_day else request.one("ShiftTypeID").among("shift", shifts),
                "yes" if tag.endswith("On") else "no",
                weight(request),
            )
    return table
