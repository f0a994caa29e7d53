"""Invented wards and rosters, small enough to check by eye."""

from dataclasses import replace

from rostergen.data import read_ward
from rostergen.data.roster import read_roster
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


def with_assignments(spec, tables, assignments):
    """Each assignment is an employee, a day, a shift, then its breaks and its tasks."""
    ward = read_ward(parse_spec(spec), tables)
    keys = "employee", "day", "shift", "breaks", "tasks"
    rows = [dict(zip(keys, each, strict=False)) for each in assignments]
    roster = read_roster(ward, {"assignments": rows})
    return Report(ward, roster, score(ward, roster), "feasible")


def apron(start="2027-03-22", workload=()):
    """Two people are needed from 08:00 to 12:00 on two days, and three with the margin.

    On Monday three work, of whom two take their break together: that leaves 0.5 h uncovered, and
    1 h of robustness. On Tuesday two work, with 1 h uncovered in breaks and 4 h of robustness.
    """
    spec = """
timezone "Europe/Copenhagen"
shift Early 06:00 to 14:00, break 30min at 09:00 or 10:00
rule work:   cover workload           costs 10 an hour
rule margin: cover workload plus 50%  costs 1 an hour
"""
    tables = {
        "period": [{"start": start, "days": 2}],
        "staff": [{"employee": "Ana", "skills": "tug"}, {"employee": "Ben"}, {"employee": "Cy"}],
        "workload": [{"start": "08:00", "end": "12:00", "people": 2}, *workload],
    }
    breaks = ("Ana", 0, 9), ("Ben", 0, 9), ("Cy", 0, 10), ("Ana", 1, 9), ("Ben", 1, 10)
    duties = [(name, day, "Early", [f"{hour:02}:00"]) for name, day, hour in breaks]
    return with_assignments(spec, tables, duties)


def workshop(stock="Stock"):
    """Ben's night holds a task of the next day, Lift lacks one of two people, and Di is unused."""
    spec = """
problem workshop
shift Day   08:00 to 16:00, break 30min at 12:00 or 12:30
shift Night 22:00 to 06:00
staff agency: bool
rule jobs: cover tasks costs 100 each
rule hire for staff.agency: use only if needed costs 50
"""
    tasks = [
        (stock, 0, "08:00", "10:00", 1),
        ("Lift", 0, "13:00", "14:00", 2),
        ("Oil", 1, "02:00", "03:00", 1),
        ("Audit", 1, "17:00", "18:00", 1),
    ]
    columns = "task", "day", "start", "end", "people"
    tables = {
        "period": [{"start": "2027-03-22", "days": 2}],
        "staff": [{"employee": name, "agency": name != "Ana"} for name in ("Ana", "Ben", "Di")],
        "tasks": [dict(zip(columns, task, strict=True)) for task in tasks],
    }
    duties = [("Ana", 0, "Day", ["12:30"], [stock, "Lift"]), ("Ben", 0, "Night", [], ["Oil"])]
    return with_assignments(spec, tables, duties)


def crews():
    """Ana and Ben share a line in group 1, Cy is in group 3, and Di breaks the cycle."""
    spec = "shift Early\nshift Late\nrule cycle: repeat 2 work then 1 off costs 1 each"
    lines = {"Ana": "E L . E L .", "Ben": "E L . E L .", "Cy": ". E E . L L", "Di": "E E E . E E"}
    return make_report(lines, spec)


def without_roster(status="infeasible", **changes):
    return Report(week().ward, None, None, status, **changes)
