import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import read_ward
from rostergen.lang import parse_spec

SPEC = """
shift Early, paid 8h
shift Late, paid 8h
shift Night, paid 10h
staff shifts: int
rule hours:    paid time in staff.shifts * 8h - 8h .. staff.shifts * 8h + 4h
rule block:    run of work in 2..5
rule break:    run of off >= 2
rule turn:     never Late or Night then Early
rule nights:   count Night <= 4
rule lates:    count Late <= 6
rule weekends: count weekends worked <= period.weeks / 2
"""


@pytest.fixture(scope="session")
def invented():
    """Makes problems of one spec, too large for brute force."""
    spec = parse_spec(SPEC)
    translation = translate(spec)
    module = build_module(translation.sources)

    def problem(people=8, days=28, need=2, under=100, wishes=True):
        names = [f"P{number}" for number in range(people)]
        tables = {
            "period": [{"days": days, "first_weekday": "Mon"}],
            "staff": [{"employee": name, "shifts": days * 9 // 14} for name in names],
            "demand": [
                {"shift": shift, "min": count, "max": count, "under": under, "over": 1}
                for shift, count in (("Early", need), ("Late", need), ("Night", need // 2))
            ],
            "requests": [
                {"employee": name, "day": day, "wanted": "no", "weight": 1 + day % 3}
                for number, name in enumerate(names * wishes)
                for day in range(number % 5, days, 4 + number % 3)
            ],
        }
        return load(read_ward(spec, tables), translation, module).problem

    return problem
