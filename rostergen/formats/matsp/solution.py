"""Reads and writes a solution: each employee's shifts, as a start and a series of tasks."""

import re
from xml.etree import ElementTree

from rostergen.data.calendar import DAY, Calendar
from rostergen.data.ward import Duty, Roster, Spell, Ward
from rostergen.errors import InputError
from rostergen.formats import spelling
from rostergen.formats.assignments import Assignments, instance_name
from rostergen.formats.matsp.instance import activity_name
from rostergen.formats.place import shown
from rostergen.formats.xml_file import Element

_START = re.compile(r"([01]?\d|2[0-3]):([0-5]\d)(?::00)?")


def is_matsp_solution(root: Element) -> bool:
    """INRC-I's solutions have the same root, but list assignments and not employees."""
    return root.tag == "Solution" and bool(root.all("Employee") or root.all("ProblemFile"))


def check_matsp_ward(ward: Ward) -> None:
    spec = ward.spec
    names = [activity.name for activity in spec.activities]
    numbered = names and names == [activity_name(n + 1) for n in range(len(names))]
    one_shift = len(spec.shifts) == 1 and spec.shifts[0].flexible
    if not (numbered and one_shift) or spec.has_breaks or spec.roles:
        raise InputError(
            "this form of solution is for an instance from `import matsp`, which has one flexible"
            " shift without breaks, and the activities Task1, Task2 and so on"
        )


def read_matsp_solution(ward: Ward, root: Element) -> Roster:
    try:
        check_matsp_ward(ward)
    except InputError as error:
        raise root.error(str(error)) from None
    found = Assignments(ward)
    for employee in root.all("Employee"):
        for shift in employee.all("Shift"):
            when = shift.one("Day")
            day = when.whole(when.text, "the day", 0, ward.days - 1)
            found.place(employee, employee.attribute("ID"), day, _duty(ward, shift))
    return found.roster()


def matsp_solution(ward: Ward, roster: Roster) -> str:
    root, calendar = ElementTree.Element("Solution"), Calendar(ward)

    def add(parent: ElementTree.Element, tag: str, text: object) -> None:
        ElementTree.SubElement(parent, tag).text = str(text)

    add(root, "ProblemFile", instance_name(ward))
    for person, line in zip(ward.staff, roster, strict=True):
        employee = ElementTree.SubElement(root, "Employee", ID=person.name)
        for day, duty in ((day, duty) for day, duties in enumerate(line) for duty in duties):
            shift = ElementTree.SubElement(employee, "Shift")
            later, start = divmod(duty.clock(ward.spec)[0] or 0, DAY)
            add(shift, "Day", day + later)
            add(shift, "Start", f"{spelling.clock(start)}:00")
            for activity, opens, closes in calendar.spells(day, duty):
                task = ElementTree.SubElement(shift, "Task", WorkLength=str(closes - opens))
                add(task, "ID", activity + 1)
                add(task, "Length", closes - opens)
    ElementTree.indent(root)
    return ElementTree.tostring(root, "unicode") + "\n"


def _duty(ward: Ward, shift: Element) -> Duty:
    written = shift.one("Start")
    if not (found := _START.fullmatch(written.text)):
        raise written.error(f"expected a time such as 06:15:00, not {shown(written.text)}")
    start = end = 60 * int(found[1]) + int(found[2])
    spells = []
    for task in shift.all("Task") or [shift.one("Task")]:
        number, length = task.one("ID"), task.one("Length")
        activity = number.whole(number.text, "the task", 1, len(ward.spec.activities)) - 1
        spells.append(
            Spell(activity, end, end := end + length.whole(length.text, "a length", 1, DAY))
        )
    return Duty(0, times=(start, end), spells=tuple(spells))
