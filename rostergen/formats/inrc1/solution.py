"""Reads and writes the XML file of a solution."""

import datetime
from fractions import Fraction

from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.formats.assignments import Assignments, instance_name
from rostergen.formats.xml_file import Element


def read_inrc1_solution(ward: Ward, root: Element) -> Roster:
    if ward.start is None:
        raise root.error("this solution has dates, but the period table has no `start`")
    found = Assignments(ward)
    for assignment in root.all("Assignment"):
        day = assignment.one("Date").day(ward.start, ward.days)
        found.add(
            assignment, assignment.one("Employee").text, day, assignment.one("ShiftType").text
        )
    return found.roster()


def check_inrc1_ward(ward: Ward) -> datetime.date:
    """Returns the date of day 0."""
    if ward.start is None:
        raise InputError("an INRC-I solution has dates, but the period table has no `start`")
    if ward.spec.roles:
        raise InputError("an INRC-I solution cannot hold roles")
    return ward.start


def inrc1_solution(ward: Ward, roster: Roster, cost: Fraction) -> str:
    from xml.etree import ElementTree

    start, root = check_inrc1_ward(ward), ElementTree.Element("Solution")

    def fill(parent: ElementTree.Element, **texts: str) -> None:
        for tag, text in texts.items():
            ElementTree.SubElement(parent, tag).text = text

    fill(
        root,
        SchedulingPeriodID=instance_name(ward),
        Competitor="rostergen",
        SoftConstraintsPenalty=str(round(cost)),
    )
    for day in range(ward.days):
        for person, line in zip(ward.staff, roster, strict=True):
            for duty in line[day]:
                fill(
                    ElementTree.SubElement(root, "Assignment"),
                    Date=str(start + datetime.timedelta(day)),
                    Employee=person.name,
                    ShiftType=ward.spec.shifts[duty.shift].name,
                )
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
