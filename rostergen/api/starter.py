"""A small invented ward, to be edited into a real one."""

import datetime
import os
import shlex
import shutil
import sys
from pathlib import Path

from rostergen.api.paths import FilePath
from rostergen.data import write_tables
from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole
from rostergen.resources import resource_folder

_STAFF = {
    **dict.fromkeys(["Ana", "Ben", "Chloé", "Dev"], ("full", "senior")),
    **dict.fromkeys(["Eli", "Farah"], ("full", "")),
    **dict.fromkeys(["Gus", "Hana", "Ivo", "Jo"], ("part", "")),
}
_COLUMNS = {
    "period": ("start", "days", "day_numbers"),
    "staff": ("employee", "contract", "skills", "weekly_hours", "max_nights"),
    "contracts": ("contract", "weekly_hours"),
    "demand": ("day", "shift", "skill", "min", "max", "under", "over"),
    "requests": ("employee", "day", "shift", "wanted", "weight"),
    "leave": ("employee", "from", "to", "paid", "kind"),
    "locked": ("employee", "date", "shift"),
    "history": ("employee", "date", "shift"),
    "rules": ("rule", "employee", "mode", "weight"),
    "codes": ("code", "means", "paid"),
}


def init(folder: FilePath) -> list[Path]:
    """Does what `rostergen init` does, and returns the spec, the workbook and the Makefile."""
    return write_starter(Path(folder), datetime.date.today())


def write_starter(folder: Path, today: datetime.date) -> list[Path]:
    """Write the spec, the workbook and the Makefile; or nothing, if any of them exists."""
    spec, workbook, makefile = (folder / name for name in ("ward.rdl", "ward.xlsx", "Makefile"))
    if taken := [str(path) for path in (spec, workbook, makefile) if os.path.lexists(path)]:
        raise InputError(
            f"{', '.join(taken)}: already there, and `init` overwrites nothing; "
            "name another folder, as in `rostergen init my-ward`"
        )
    check_writable(spec)
    templates = resource_folder("templates") / "starter"
    monday = today + datetime.timedelta(7 - today.weekday())
    write_tables(_tables(monday), workbook, _COLUMNS)
    write_whole(spec, (templates / spec.name).read_bytes())
    recipes = (templates / makefile.name).read_text("utf-8")
    write_whole(makefile, recipes.replace("?= rostergen", f"?= {_command()}"))
    return [spec, workbook, makefile]


def _command() -> str:
    """How make can reach rostergen, also in an environment that has not been activated."""
    if shutil.which("rostergen"):
        return "rostergen"
    return shlex.quote(sys.executable).replace("$", "$$").replace("#", r"\#") + " -m rostergen"


def _tables(start: datetime.date) -> dict[str, list[dict[str, object]]]:
    def date(day: int) -> datetime.date:
        return start + datetime.timedelta(day)

    rows: dict[str, list[tuple[object, ...]]] = {
        "period": [(start, 28, "of the month")],
        "staff": [(name, *terms) for name, terms in _STAFF.items()],
        "contracts": [("full", "36h"), ("part", "24h")],
        "demand": [
            ("Mon-Fri", "Early", None, 3, 4, 100),
            ("Mon-Fri", "Late", None, 2, 2, 100),
            ("Sat-Sun", "Early", None, 2, 2, 100),
            ("Sat-Sun", "Late", None, 1, 2, 100),
            ("all", "Night", None, 1, 1),
            ("all", "Early", "senior", 1, None, 50),
        ],
        "requests": [
            ("Ana", "Wed", "Late", "no", 5),
            ("Ben", date(5), "off", None, 20),
            ("Hana", date(9), "Early", "yes", 5),
        ],
        "leave": [("Eli", date(14), date(18), "7h12", "AL")],
        "codes": [
            *(("E", "Early"), ("L", "Late"), ("N", "Night")),
            *(("AL", "annual leave"), ("SL", "sick leave")),
        ],
    }
    return {
        table: [dict(zip(columns, row, strict=False)) for row in rows.get(table, ())]
        for table, columns in _COLUMNS.items()
    }
