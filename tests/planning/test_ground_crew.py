"""Repair, next and learn, with breaks, workload, tasks, a cycle and optional staff."""

from pathlib import Path

import pytest

from rostergen.data import read_ward
from rostergen.lang import read_spec

TASKS = "task,day,start,end,skill"
REPAIR = "repair crew.rdl roster.csv --threads 1 --time-limit 60 --json"


def moves(done, key):
    def spelt(duties):
        return [[d["shift"], *d.get("breaks", ()), *d.get("tasks", ())] for d in duties]

    return [(m["employee"], m["day"], *spelt(m["after"])) for m in done.json["repair"][key]]


def test_a_repair_moves_only_the_breaks_and_tasks_that_it_must(cli, crew):
    crew(
        tasks=f"{TASKS};Fuel,all,10:00,10:30,fuel;Bags,all,10:00,10:30,",
        roster="employee,0,1,2;Ana,Early @09:00 [Bags],Early @09:00 [Fuel],Early @09:00 [Fuel];"
        "Ben,Early @09:00 [Fuel],Early @10:00,Early @10:00;"
        "Cy,Early @10:00,Early @09:00 [Bags],Early @09:00 [Bags]",
        leave="employee,day;Ana,Tue",
    )
    done = cli(f"{REPAIR} --from 1")
    assert (done.code, done.json["repair"]["status"]) == (0, "optimal")
    assert moves(done, "changes") == [("Ana", 1)]
    assert moves(done, "rearranged") == [("Ben", 1, ["Early", "09:00", "Fuel"])]


@pytest.mark.parametrize(
    "work",
    [
        {"tasks": f"{TASKS};Bags,Tue,07:00,08:00,"},
        {"workload": "day,start,end,people;Tue,06:00,09:00,1"},
    ],
)
def test_a_sick_call_is_covered_where_tasks_and_workload_are_soft(cli, crew, work):
    crew(
        **work,
        rules="rule,mode,weight;work,soft,1;jobs,soft,1",
        roster=f"employee,0,1,2;Ana,,Early @09:00{' [Bags]' * ('tasks' in work)},",
        leave="employee,day;Ana,Tue",
    )
    assert len(moves(cli(f"{REPAIR} --from 1 --fewest-changes"), "changes")) == 1
    done = cli(f"{REPAIR} --from 1")
    assert len(moves(done, "changes")) == 2
    assert not {"work", "jobs"} & {penalty["rule"] for penalty in done.json["penalties"]}


def test_the_frozen_night_keeps_its_break_and_takes_no_task(cli, crew):
    crew(
        tasks=f"{TASKS};Mail,Tue,02:00,02:30,;Missed,Mon,07:00,08:00,",
        workload="day,start,end,people;Tue,03:00,04:00,1;Mon,07:00,08:00,3",
        roster="employee,0,1,2;Ana,Night @01:00 [Mail],,;Ben,Night @03:00,,;Cy,,,",
    )
    done = cli(f"{REPAIR} --from 1")
    assert (done.code, moves(done, "changes"), moves(done, "rearranged")) == (0, [], [])
    crew(workload="day,start,end,people;Tue,03:00,04:00,2")
    assert cli(f"{REPAIR} --from 1").json["repair"]["status"] == "infeasible"
    assert moves(cli(f"{REPAIR} --from 0"), "rearranged") == [("Ben", 0, ["Night", "01:00"])]
    crew(workload="start,people", tasks=f"{TASKS};Mail,Tue,02:00,02:30,;New,Tue,05:00,05:30,")
    assert "New" in cli(f"{REPAIR} --from 1").json["conflict"]["causes"][0]["message"]


def test_tasks_and_people_may_have_gone_from_the_tables(cli, crew):
    crew(
        tasks=f"{TASKS},people;Bags,all,07:00,08:00,,;Bags,2027-03-02,,,,0",
        roster="employee,0,1,2;Ana,Early @09:00 [Bags; Old],Early @09:00 [Bags],Early @10:00;"
        "Gone,,,Early @09:00 [Bags]",
    )
    done = cli(f"{REPAIR} --from 1")
    assert moves(done, "changes") == [("Gone", 2)]
    assert moves(done, "rearranged") == [("Ana", 2, ["Early", "10:00", "Bags"])]
    assert "the task Old is left out" in done.err
    assert "the task Bags is left out" in done.err


def test_sending_someone_optional_home_counts_as_changes(cli, crew):
    crew(
        staff="employee,agency;Ana,;Temp,yes",
        roster="employee,0,1,2;Ana,,,;Temp,Early @09:00,Early @09:00,Early @09:00",
        leave="employee,day;Temp,Wed",
    )
    done = cli(f"{REPAIR} --from 0")
    assert (moves(done, "changes"), done.json["repair"]["status"]) == ([("Temp", 2)], "optimal")
    assert len(moves(cli(f"{REPAIR} --from 0 --change-cost 20"), "changes")) == 3
    assert len(moves(cli(f"{REPAIR} --from 0 --change-cost 30"), "changes")) == 1


def test_next_carries_the_work_the_breaks_and_the_cycle(cli, crew):
    crew(
        period="days;4",
        staff="employee,on_cycle,group,agency;Ana,yes,1,;Temp,,,yes",
        tasks=f"{TASKS};Bags,all,07:00,08:00,;Once,2,07:00,08:00,",
        workload="day,start,end,people;all,07:00,08:00,1;0 to 3,23:00,02:00,1;1,08:00,09:00,1",
        roster="employee,0,1,2,3;Ana,Early @09:00,Early @09:00,,Night @03:00;Temp,,,,",
    )
    done = cli("next crew.rdl roster.csv -o later")
    assert "`group` was renumbered" in done.err
    later = read_ward(read_spec("crew.rdl"), "later")
    ana, temp = later.staff
    assert (ana.contracts[0][1]["group"], ana.history[-1][0].breaks) == (2, (1,))
    assert {task.name for task in later.tasks} == {"Bags"}
    assert [load[:3] for load in later.workload if load.start > 420] == [(-1, 1380, 1560)]
    assert not temp.carry

    spec = Path("crew.rdl")
    spec.write_text(spec.read_text().replace("in group staff.group", "in group 1"))
    done = cli("next crew.rdl roster.csv -o refused")
    assert (done.code, Path("refused").exists()) == (2, False)
    assert "Ana would fall out of step" in done.err


def test_learn_counts_steps_tasks_days_and_people(cli, crew):
    crew(
        staff="employee,on_cycle,group,agency;Ana,yes,1,;Temp,,,yes;Spare,,,yes",
        tasks=f"{TASKS},weight;Bags,all,07:00,08:00,,;Own,all,12:00,13:00,,5",
        workload="day,start,end,people;Mon,09:00,11:00,1",
        rules="rule,mode,weight;work,soft,1;jobs,soft,1;cycle,soft,1",
        roster="employee,0,1,2;Ana,Early @09:00 [Bags],,;Temp,,Early @09:00 [Bags],;Spare,,,",
    )
    rules = cli("learn crew.rdl roster.csv --json").json["rules"]
    assert {rule["rule"]: (rule["instances"], rule["violations"]) for rule in rules} == {
        "cycle": (3, 1),
        "wages": (2, 2),
        "work": (24, 6),
        "jobs": (3, 1),
        "hire": (2, 1),
    }
