import pytest

from rostergen.data import write_tables, written
from rostergen.data.roster import read_roster
from rostergen.data.ward import Duty
from rostergen.errors import InputError
from tests.data.wards import EARLY, NIGHT, TIMED_RULES, TIMED_TABLES, ward

LONG, ODD = 3, 4
WARD = ward(
    TIMED_RULES + 'shift "E@7 [x]" 21:00 to 23:00, break 5min at 22:00 or 22:30',
    period="days\n2",
    workload="start,people",
    tasks="""task,day,start,end
        "a, b",0,08:00,09:00
        a,0,09:00,10:00
        b,0,10:00,11:00
        =x + y @09:30,0,21:00,22:00
        Lines,all,26:00,27:00
        Early,all,01:00,02:00""",
)
AT = {(task.name, task.day): position for position, task in enumerate(WARD.tasks)}
ROSTER = (
    (
        (
            Duty(LONG, None, (1, 0), (AT["a, b", 0], AT["b", 0])),
            Duty(ODD, None, (1,), (AT["=x + y @09:30", 0],)),
        ),
        (Duty(NIGHT, tasks=(AT["Lines", 1],)),),
    ),
    ((Duty(NIGHT, tasks=(AT["Early", 1], AT["Lines", 0])),), (Duty(ODD, None, (0,)),)),
)


def assignments(breaks=list, tasks=list):
    return [
        {
            "employee": person.name,
            "day": day,
            "shift": WARD.spec.shifts[duty.shift].name,
            "breaks": breaks(written.break_starts(WARD.spec, duty)),
            "tasks": tasks(written.task_names(WARD, duty)),
        }
        for person, line in zip(WARD.staff, ROSTER, strict=True)
        for day, duties in enumerate(line)
        for duty in duties
    ]


def grid():
    def cell(duties):
        return "+".join(WARD.spec.shifts[d.shift].name + written.details(WARD, d) for d in duties)

    return [
        {"employee": person.name} | {str(day): cell(duties) for day, duties in enumerate(line)}
        for person, line in zip(WARD.staff, ROSTER, strict=True)
    ]


def test_json_reads_back():
    assert read_roster(WARD, {"assignments": assignments()}) == ROSTER


@pytest.mark.parametrize(("target", "file"), [(".", "roster.csv"), ("r.xlsx", "r.xlsx")])
@pytest.mark.parametrize("form", ["long", "grid"])
def test_tables_read_back(tmp_path, form, target, file):
    long = assignments(written.BETWEEN_BREAKS.join, written.BETWEEN_TASKS.join)
    write_tables({"roster": long if form == "long" else grid()}, tmp_path / target)
    assert read_roster(WARD, tmp_path / file) == ROSTER


def read(shift, day=0, **columns):
    row = {"employee": "Ana", "day": day, "shift": shift, **columns}
    return read_roster(WARD, {"assignments": [row]})[0][day]


def test_as_a_person_would_write_it():
    expected = (Duty(LONG, None, (1, 0), (AT["a", 0], AT["b", 0])),)
    assert read("long@11.30[B, A]") == expected
    assert read("Long", **{"break": "4 pm, 11:30", "task": "b\na"}) == expected


def test_a_task_outside_its_shift_is_kept_for_the_scorer():
    assert read("Early [Early; a]", day=1) == (Duty(EARLY, tasks=(AT["a", 0], AT["Early", 1])),)


@pytest.mark.parametrize(
    ("shift", "columns", "words"),
    [
        ("Long", {}, "say when `Ana` takes a break, as in `Long @11:00 @16:00`"),
        ("Long @12:00", {}, "has a break at 11:00 or 11:30, and 16:00"),
        ("Long", {"breaks": "16:00"}, "column `breaks`: a break is missing"),
        ("Long @11:00 @11:30", {}, "one break is given two starts"),
        ("Early @11:00", {}, "`Early` has no break"),
        ("Erly @11:00", {}, "did you mean `Early`?"),
        ("Early [a", {}, "expected a shift such as"),
        ("Early", {"tasks": ["Line"]}, "column `tasks`: unknown task `Line`; did you mean"),
        ("off", {"tasks": "a"}, "this needs one shift in the row"),
    ],
)
def test_refusal(shift, columns, words):
    with pytest.raises(InputError) as caught:
        read(shift, **columns)
    assert words in str(caught.value)
    assert "\n" not in str(caught.value)


def test_a_task_needs_the_rule_that_covers_it():
    untasked = ward("shift Split 08:00 to 16:00, break 30min at 12:00")
    row = {"employee": "Ana", "day": 0, "shift": "Split [Rounds]"}
    with pytest.raises(InputError, match="the spec has no rule `cover tasks`"):
        read_roster(untasked, {"assignments": [row]})


def test_history_keeps_breaks_and_locked_keeps_only_shifts():
    tables = TIMED_TABLES | {"locked": "employee,0\nAna,Long @11:30 [Gone]"}
    tables["history"] = "employee,-2,-1\nAna,Long,Long @11:30 [Gone]"
    ana = ward(TIMED_RULES, **tables).staff[0]
    assert ana.history == ((Duty(LONG),), (Duty(LONG, None, (1, 0)),))
    assert ana.requests[0].selector.shifts == {LONG}
