from random import Random

from rostergen.data.ward import Duty
from rostergen.score import Scorer
from rostergen.solve.problem import Row
from tests.codegen.comparing import assert_agrees, random_roster
from tests.codegen.playing import player_of

SPEC = """
shift Day   08:00 to 16:00, break 30min at 11:30 or 12:30
shift Night 22:00 to 06:00
staff agency: bool = false
staff fee: number = 2.5
rule jobs: cover tasks costs 100 each
rule hire for staff.agency: use only if needed costs staff.fee
"""
STAFF = [{"employee": "Ana", "skills": "tug level 2"}, {"employee": "Ben", "agency": "yes"}]
TASKS = [
    {"task": "Tow", "day": 0, "start": "11:00", "end": "12:30", "skill": "tug", "level": 2},
    {"task": "Sweep", "day": 0, "start": "13:00", "end": "14:00", "weight": 0},
    {"task": "Load", "day": 0, "start": "13:00", "end": "16:00", "people": 2, "weight": 7},
    {"task": "Watch", "day": 1, "start": "01:00", "end": "02:00", "employees": "Ben"},
    {"task": "Open", "day": 1, "start": "07:55", "end": "09:00"},
]


def test_tasks_become_rows_times_and_qualifications():
    loaded = player_of(SPEC, 2, STAFF, tasks=TASKS).loaded
    tasks = loaded.problem.tasks
    assert loaded.tasks == (0, 2, 3, 4)
    assert [source.task for source in loaded.row_sources] == [0, 2, 3, 4]
    assert [loaded.problem.rows[row] for row in tasks.rows[:2]] == [
        Row(under=((1, 200),)),
        Row(under=((2, 14),)),
    ]
    assert tasks.times.tolist() == [[660, 750], [780, 960], [1500, 1560], [1915, 1980]]
    assert tasks.qualified.tolist() == [[1, 1, 0, 1], [0, 1, 1, 1]]
    assert tasks.windows[0, 1:].tolist() == [
        [[480, 690], [720, 960]],
        [[480, 750], [780, 960]],
        [[1320, 1800], [0, 0]],
    ]


def test_the_rule_can_be_hard_or_off():
    hard = player_of(SPEC, 2, STAFF, tasks=TASKS, rules=[{"rule": "jobs", "mode": "hard"}])
    assert hard.problem.rows == (Row(1), Row(1), Row(2), Row(1), Row(1))
    off = player_of(SPEC, 2, STAFF, tasks=TASKS, rules=[{"rule": "jobs", "mode": "off"}])
    assert (off.problem.tasks, off.problem.choices) == (None, 3)


def test_a_task_goes_to_the_shift_that_holds_it():
    loaded = player_of(SPEC, 2, STAFF, tasks=TASKS).loaded
    lines = [[2, 0, 1, 1, 0, 0], [3, 0, 0, 0, 1, 0]]
    roster = ((Duty(0, None, (1,), (0, 2)),), ()), ((Duty(1, None, (), (3,)),), ())
    assert loaded.roster(lines) == roster
    assert loaded.lines(roster).tolist() == lines


def test_a_task_is_open_exactly_where_the_scorer_allows_it():
    player = player_of(SPEC, 2, STAFF, tasks=TASKS)
    scorer, allowed = Scorer(player.ward), 0
    for choice, [duty] in enumerate(player.loaded.duties[1:], 1):
        for column, task in enumerate(player.loaded.tasks):
            given = (duty._replace(tasks=(task,)),)
            for person in range(2):
                for line, choices in (((given, ()), [choice, 0]), (((), given), [0, choice])):
                    legal = scorer.line(person, line).legal
                    assert (column in player.open_tasks(person, choices)) == legal
                    allowed += legal
    assert allowed == 6


def test_random_rosters_with_tasks_and_optional_staff():
    player, random = player_of(SPEC, 2, STAFF, tasks=TASKS), Random(0)
    assert assert_agrees(player, [random_roster(player, random) for _ in range(40)]) == 80


def test_who_is_optional_and_what_they_cost():
    staff = [
        {"employee": "Ordinary"},
        {"employee": "Optional", "agency": "yes"},
        {"employee": "Locked", "agency": "yes"},
        {"employee": "Barred", "agency": "yes"},
    ]
    rules = [{"rule": "hire", "employee": "Barred", "mode": "hard"}]
    locked = [{"employee": "Locked", "day": 0, "shift": "Night"}]
    player = player_of(SPEC, 2, staff, tasks=TASKS[1:3], locked=locked, rules=rules)
    employees = player.problem.employees
    assert [(w.fee, w.optional) for w in employees] == [
        (0, False),
        (5, True),
        (5, False),
        (0, True),
    ]
    assert len({employee.contract for employee in employees}) == 1
    assert [player.line_cost(person, [0, 1]) for person in (0, 1, 3)] == [0, 2.5, float("inf")]
