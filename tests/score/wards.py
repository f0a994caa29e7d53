"""Small wards written in a line or two. Day 0 is a Monday unless a test says otherwise."""

from rostergen.data import read_ward
from rostergen.data.ward import Duty
from rostergen.lang import parse_spec
from rostergen.score import score

SHIFTS = """
shift E 07:00 to 15:00
shift L 15:00 to 23:00
shift N 22:00 to 07:00
"""


def line(text):
    """`E.N`, or with spaces `E+L . N/1`: a shift for each day, and the number of its role."""
    return tuple(
        tuple(Duty("ELN".index(d[0]), int(d[2:]) if d[1:] else None) for d in day.split("+"))
        if day != "."
        else ()
        for day in (text.split() if set(text) & set(" +/") else text)
    )


def ward_and_roster(rules, /, *lines, period=(), **tables):
    """A line is `HISTORY|PERIOD` or just the period. People are called A, B, C and so on."""
    parts = [text.rpartition("|") for text in lines]
    roster = tuple(line(days) for _, _, days in parts)
    history = [
        {"employee": name, "day": day, "shift": "ELN"[duty.shift]}
        for name, (past, _, _) in zip("ABCDE", parts, strict=False)
        for day, duties in enumerate(line(past), -len(line(past)))
        for duty in duties
    ]
    tables = {
        "period": [
            {"days": len(roster[0]), "history_days": len(line(parts[0][0])), **dict(period)}
        ],
        "staff": [{"employee": name} for name in "ABCDE"[: len(lines)]],
        "demand": [{"min": 0}],
        **({"history": history} if history else {}),
        **tables,
    }
    return read_ward(parse_spec(SHIFTS + rules), tables), roster


def scored(rules, /, *lines, **tables):
    return score(*ward_and_roster(rules, *lines, **tables))


def cost(rules, /, *lines, **tables):
    """None if a hard rule is broken."""
    found = scored(rules, *lines, **tables)
    return found.cost if found.legal else None


def staff(column, *values):
    return [{"employee": name, column: value} for name, value in zip("ABCDE", values, strict=False)]


def changing(column, before, day, after):
    return [{"employee": "A", column: before}, {"employee": "A", "from": day, column: after}]


def carry(**cells):
    return [{"employee": "A", "rule": "r", **cells}]
