import pytest

from rostergen.data.ward import Task
from tests.data.wards import refusal, timed_ward, ward

RULE = "rule jobs: cover tasks"


def test_the_table_of_the_manual():
    tasks = timed_ward().tasks
    assert [task for task in tasks if task.day == 2] == [
        Task("Rounds", 2, 540, 630, people=2),
        Task("Stock", 2, 900, 960, employees=frozenset(["Ana", "Ben"])),
        Task("Lines", 2, 1410, 1470, skill="ICU", weight=500),
    ]
    assert [task.name for task in tasks if task.day == 25] == ["Lines"]


def test_namesakes_within_a_day_are_named_by_their_start():
    read = ward(RULE, tasks="name,day,start,end\nA,0,23,24\na,1,1,2\nB,0..1,9,10")
    assert [(t.name, t.day) for t in read.tasks] == [
        ("B", 0),
        ("A 23:00", 0),
        ("A 01:00", 1),
        ("B", 1),
    ]


def test_an_exception_replaces_the_general_rows_of_its_name():
    read = ward(RULE, tasks="task,day,start,end\nA,Mon,9,10\nB,Mon,9,10\nA,7,11,12")
    assert [(t.name, t.start) for t in read.tasks if t.day == 7] == [("B", 540), ("A", 660)]


def test_a_name_with_a_comma_stays_whole_among_employees():
    read = ward(
        RULE,
        staff='employee\n"Diaz, Ana"\nBen',
        tasks='task,day,start,end,qualified\nA,0,9,10,"ben, Diaz, Ana"',
    )
    assert read.tasks[0].employees == {"Diaz, Ana", "Ben"}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("A,9,9", "ends as it starts"),
        ("A;B,9,10", "cannot be a dash or hold"),
        ("x" * 101 + ",9,10", "at most 100 characters"),
        ("A,9,10\nA,9,11", "row 1 already has `A 09:00`"),
        ("A,9,10,Benn", "did you mean `Ben`?"),
        ("A,9,10,,hard", "a task is hard when"),
        ("A,9,10,,,10001", "at most 10,000 people"),
    ],
)
def test_refusal(row, words):
    assert words in refusal(RULE, tasks=f"task,start,end,employees,weight,people\n{row}")


def test_the_rule_cannot_be_set_for_one_person():
    message = refusal(RULE, tasks="task,start,end", rules="rule,employee,mode\njobs,Ana,off")
    assert "`jobs` is about everyone" in message
