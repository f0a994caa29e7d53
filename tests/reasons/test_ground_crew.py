"""Conflicts, uncovered work and wishes, with tasks, workload and optional staff."""

from dataclasses import replace

import pytest

import rostergen

TASKS = "task,day,start,end,skill"


@pytest.fixture
def solve(crew):
    def run(allow_uncovered=False, **tables):
        crew(**tables)
        return rostergen.compile("crew.rdl").solve(threads=1, allow_uncovered=allow_uncovered)

    return run


def said(conflict):
    return [cause.message for cause in conflict.causes]


def test_every_task_that_cannot_be_placed_is_listed_with_its_reason(solve):
    conflict = solve(
        tasks="task,day,start,end,skill,level;Fine,all,07:00,08:00,,;Tow,Mon,07:00,08:00,fuel,2;"
        "Tea,all,15:00,16:00,,;Long,Mon,08:00,12:00,,;Fuel,Tue,11:00,12:00,fuel,;"
        "A,Wed,11:00,13:00,fuel,;B,Wed,11:30,13:00,fuel,;C,Wed,12:00,13:00,fuel,",
        leave="employee,day;Ana,Tue;Ben,Tue",
    ).conflict
    assert conflict.counted
    assert conflict.message == "6 tasks cannot be placed, and 3 tasks cannot all be placed at once."
    assert [(line.split()[0], line.partition(", but ")[2]) for line in said(conflict)] == [
        ("Tow", "nobody is qualified"),
        ("Long", "no shift of the period holds it outside its breaks"),
        ("Tea", "no shift of the period holds it outside its breaks"),
        ("Fuel", "none is available"),
        *[(name, "at 12:00 3 tasks need 3 people, and 2 are available") for name in "ABC"],
        ("Ana", ""),
        ("Ben", ""),
    ]
    assert (conflict.causes[2].place, conflict.causes[2].days) == ("tasks.csv, row 4", (0, 1, 2))


def test_a_conflict_that_no_sum_shows_names_its_tasks(solve):
    # Whoever does both has no time left for the break.
    conflict = solve(
        tasks="task,day,start,end,employees;Fine,all,07:00,08:00,;"
        "Nine,Tue,09:00,09:30,Cy;Ten,Tue,10:00,10:30,Cy"
    ).conflict
    assert conflict.minimal
    assert said(conflict) == [
        "Nine (09:00 to 09:30) needs 1 person on Tue 2 Mar",
        "Ten (10:00 to 10:30) needs 1 person on Tue 2 Mar",
    ]


def test_a_workload_conflict_names_its_times(solve):
    conflict = solve(workload="day,start,end,people;all,13:00,15:00,1;Tue,07:00,08:00,4").conflict
    assert said(conflict) == [
        "`work` needs 1 person from 13:00 to 15:00 on 1 Mar to 3 Mar, but no shift covers 14:00",
        "`work` needs 4 people from 07:00 to 08:00 on Tue 2 Mar, but at 07:00 3 are available",
    ]
    conflict = solve(workload="day,start,end,people;all,06:00,07:00,1;Tue,08:00,12:00,3").conflict
    assert said(conflict) == ["`work` needs 3 people from 08:00 to 12:00 on Tue 2 Mar"]


def test_uncovered_counts_people_for_tasks_and_hours_for_workload(solve):
    result = solve(
        allow_uncovered=True,
        tasks=f"{TASKS};Fine,all,07:00,08:00,;Tea,Mon,15:00,16:00,",
        workload="day,start,end,people;Tue,13:00,14:45,2",
    )
    missed = result.uncovered
    assert (result.status, missed.missing, missed.missing_bound) == ("infeasible", 2.5, 2.5)
    assert [(s.task, s.start, s.end, s.missing) for s in missed.shortfalls] == [
        ("Tea", "15:00", "16:00", 1),
        (None, "14:00", "14:45", 1.5),
    ]
    assert (result.cost, missed.cost_proven) == (4, True)
    assert "Uncovered: 2.5 people and person-hours missing" in next(missed.lines())
    hours_alone = replace(missed, shortfalls=missed.shortfalls[1:], missing=1.5)
    assert "Uncovered: 1.5 person-hours missing" in next(hours_alone.lines())


def test_someone_optional_escapes_their_minimum_unless_locked_in(solve):
    staff = "employee,agency,least;Ana,,;Temp,yes,5"
    conflict = solve(staff=staff, demand="shift,min;Early,2").conflict
    assert {cause.rule for cause in conflict.causes} == {"cover", "least"}
    locked = "employee,day,shift;Temp,0,Early"
    conflict = solve(demand="shift,min;Early,1", locked=locked).conflict
    assert {cause.rule for cause in conflict.causes} == {"locked", "least"}


def test_a_wish_uses_someone_optional_and_moves_no_other_break_or_task(crew):
    crew(
        staff="employee,agency;Ana,;Ben,;Temp,yes",
        tasks=f"{TASKS};One,all,07:00,08:00,;Two,all,07:00,08:00,",
        roster="employee,0,1,2;Ana,Early @10:00 [Two],Early @09:00 [One],Early @10:00 [Two];"
        "Ben,Early @10:00 [One],Early @10:00 [Two],Early @09:00 [One];Temp,,,",
    )
    wish = rostergen.compile("crew.rdl").explain("roster.csv", "Temp", 1, "Night", threads=1)
    told = wish.as_json()["explanation"]
    assert (wish.answer, wish.extra_cost, wish.proven) == ("possible", 51, True)
    assert ([change["employee"] for change in told["changes"]], told["rearranged"]) == (
        ["Temp"],
        [],
    )


def test_the_fee_of_someone_who_is_used_either_way_is_no_change(crew):
    crew(
        staff="employee,agency;Temp,yes",
        tasks=f"{TASKS};Tow,Mon,07:00,08:00,",
        roster="employee,0,1,2;Temp,Early @09:00 [Tow],,",
    )
    wish = rostergen.compile("crew.rdl").explain("roster.csv", "Temp", 1, "Night", threads=1)
    assert wish.extra_cost == 1
    assert "hire" not in str(wish)
