"""Invented wards and rosters, small enough to check by eye."""

from dataclasses import replace

from rostergen.data import read_ward
from rostergen.data.ward import Duty
from rostergen.lang import parse_spec
from rostergen.report import Report
from rostergen.score import score

SPEC = """
problem ward
timezone "Europe/Copenhagen"
shift Early 07:00 to 15:00
shift Late  14:30 to 22:30
shift Night 22:00 to 07:30
rule rest:   rest between shifts >= 11h
rule nights: count Night <= 1    costs 20 each
rule hours:  paid time >= 24h    costs 0.5 each
"""

SPLIT_SPEC = """
problem clinic
allow 2 shifts a day
role Head, Nurse
shift Morning 07:00 to 11:00
shift Evening 17:00 to 21:00
"""

UNTIMED_SPEC = """
shift D
shift N
"""

# Names that a spreadsheet, a browser, a terminal or a file system could take for something else.
AWKWARD = [
    "=SUM(1,2)",
    "+Ben",
    "-Cy",
    "@Di",
    '<b>Eve</b> & "Co"',
    "[bold]Flo[/bold]",
    "../Gus\\Nye",
    "Zoë; 王小明",
    "#1",
    "007",
]


def make_report(lines, spec=SPEC, period=None, status="feasible", bound=None, stats=None, **tables):
    """`lines` maps each name to its days, by initials: `.` is off, and `M/H+E/N` two duties."""
    parsed = parse_spec(spec)
    days = len(next(iter(lines.values())).split())
    skills = {"skills": ", ".join(parsed.roles)} if parsed.roles else {}
    tables = {
        "period": [{"days": days, **({"start": "2027-03-22"} if period is None else period)}],
        "staff": [{"employee": name, **skills} for name in lines],
        "demand": [{"shift": "work", "min": 0}],
        **tables,
    }
    ward = read_ward(parsed, tables)
    shifts = [shift.name[0] for shift in parsed.shifts]
    roles = [role[0] for role in parsed.roles]

    def duty(code):
        return Duty(shifts.index(code[0]), roles.index(code[2]) if code[1:] else None)

    roster = tuple(
        tuple(() if day == "." else tuple(map(duty, day.split("+"))) for day in line.split())
        for line in lines.values()
    )
    return Report(ward, roster, score(ward, roster), status, bound, stats or {})


def week(**changes):
    """Monday 22 to Sunday 28 March 2027; the clocks go forward during the last night but one.

    Ana works one night too many (20), Ben is 8 h short (4) and is refused a day off (3), and
    nobody works early on Wednesday (30).
    """
    arguments = {
        "lines": {"Ana": "E E . . N N .", "Ben": ". L . E . . ."},
        "demand": [{"day": "Mon-Thu", "shift": "Early", "min": 1, "under": 30}],
        "requests": [{"employee": "Ben", "day": 1, "shift": "off", "weight": 3}],
        "leave": [{"employee": "Ana", "day": 2, "paid": "7h30"}],
    }
    return make_report(**{**arguments, **changes})


def split_week(**changes):
    lines = {"Ana": "M/H+E/N . E/H", "Ben": "M/N M/H+E/H ."}
    return make_report(lines, SPLIT_SPEC, **changes)


def awkward(**changes):
    spec = """
shift "=1+1" 07:00 to 15:00
shift "<u>a,b;""c" 15:00 to 23:00
rule "</script><b>": count work <= 1 costs 1 each
"""
    report = make_report(dict.fromkeys(AWKWARD, "= . <"), spec, **changes)
    named = replace(report.ward.spec, name="<i>=ward</i> & co")
    return replace(report, ward=replace(report.ward, spec=named))


def rotating(people, days, **changes):
    cycle = ["E", "E", "L", "N", ".", ".", "."]
    lines = {
        f"Nurse {n + 1}": " ".join(cycle[(n + day) % 7] for day in range(days))
        for n in range(people)
    }
    return make_report(lines, **changes)


def without_roster(status="infeasible", **changes):
    return Report(week().ward, None, None, status, **changes)
