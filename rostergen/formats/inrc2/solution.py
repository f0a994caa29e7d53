"""Reads and writes a solution, which is one file for each week."""

from collections.abc import Sequence

from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.formats.assignments import Assignments, instance_name
from rostergen.formats.inrc2.sections import Sections
from rostergen.formats.place import FilePath
from rostergen.formats.spelling import WEEKDAYS


def read_inrc2_solution(ward: Ward, files: Sequence[FilePath]) -> Roster:
    """Each file states its week, so they can come in any order."""
    weeks, found = _weeks(ward), Assignments(ward)
    read: dict[int, FilePath] = {}
    for path in files:
        file = Sections(path)
        file.heading("SOLUTION")
        head = file.line("the week and the scenario")
        week = head.whole(head.fields("week", "scenario")[0], "the week", weeks[0], weeks[-1])
        if week in read:
            raise head.error(f"week {week} is also in {read[week]}")
        read[week] = path
        for line in file.counted("ASSIGNMENTS", least=0):
            nurse, weekday, shift, skill = line.fields("nurse", "day", "shift", "skill")
            day = 7 * weeks.index(week) + WEEKDAYS.index(line.known(weekday, "day", WEEKDAYS))
            found.add(line, nurse, day, shift, skill)
        # Solvers add notes of their own at the end, but an assignment there would be lost.
        for line in file.until():
            if len(words := line.text.split()) == 4 and words[1] in WEEKDAYS:
                raise line.error("there are more assignments than ASSIGNMENTS announces")
    if missing := [week for week in weeks if week not in read]:
        raise InputError(
            f"{files[0]}: week {missing[0]} of the solution is missing;"
            " give the folder that holds one file for each week"
        )
    return found.roster()


def check_inrc2_ward(ward: Ward) -> None:
    _weeks(ward)
    if not ward.spec.roles:
        raise InputError("an INRC-II solution gives each shift a role, but the spec has none")
    for name in (
        instance_name(ward),
        *(x.name for x in ward.staff),
        *(x.name for x in ward.spec.shifts),
        *ward.spec.roles,
    ):
        if len(name.split()) != 1 or "=" in name or name.startswith("#"):
            raise InputError(f"an INRC-II solution cannot hold the name `{name}`")


def inrc2_solution(ward: Ward, roster: Roster) -> dict[str, str]:
    """The text of each week's file, by its name."""
    check_inrc2_ward(ward)
    spec, files = ward.spec, {}
    for number, week in enumerate(_weeks(ward)):
        lines = [
            f"{person.name} {weekday} {spec.shifts[duty.shift].name} {spec.roles[duty.role or 0]}"
            for person, line in zip(ward.staff, roster, strict=True)
            for weekday, duties in zip(WEEKDAYS, line[7 * number :], strict=False)
            for duty in duties
        ]
        head = ["SOLUTION", f"{week} {instance_name(ward)}", "", f"ASSIGNMENTS = {len(lines)}"]
        files[f"sol-week{week}.txt"] = "\n".join([*head, *lines, ""])
    return files


def _weeks(ward: Ward) -> range:
    if ward.first_weekday != 0 or ward.days % 7:
        raise InputError("an INRC-II solution needs a period of whole weeks from a Monday")
    stated = ward.period.get("first_week")
    first = stated if isinstance(stated, int) else 0
    return range(first, first + ward.days // 7)
