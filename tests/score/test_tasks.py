import pytest

from rostergen.data.ward import Duty
from rostergen.score import score, task_holders, unplaced_tasks
from tests.score.wards import ward_and_roster

RULES = "shift P 08:00 to 16:00, break 1h at 09:00 or 12:00\nrule jobs: cover tasks costs 10 each"
E, L, N, P = range(4)
TASKS = [
    {"task": "a", "day": 0, "start": "08:00", "end": "10:00"},
    {"task": "b", "day": 0, "start": "09:30", "end": "11:00", "weight": 3},
    {"task": "c", "day": 0, "start": "10:00", "end": "12:00", "people": 2},
    {"task": "d", "day": 1, "start": "02:00", "end": "07:00", "employees": "B"},
]


def planned(*duties, rules=RULES):
    """Two people and two days, with a duty each on the first."""
    ward, _ = ward_and_roster(rules, "..", "..", tasks=TASKS)
    return ward, tuple(((duty,), ()) for duty in duties)


def test_a_task_pays_for_each_person_that_it_lacks():
    ward, roster = planned(Duty(E, tasks=(0, 2)), Duty(N, tasks=(3,)))
    assert [(p.rule, p.cost, p.message) for p in score(ward, roster).penalties] == [
        ("jobs", 3, "task b (09:30 to 11:00) has nobody, but needs 1"),
        ("jobs", 10, "task c (10:00 to 12:00) has 1 person, but needs 2"),
    ]
    assert task_holders(ward, roster) == [(0,), (), (0,), (1,)]
    assert unplaced_tasks(ward, roster) == {1: 1, 2: 1}


def test_under_a_hard_rule_only_a_weight_of_its_own_lets_a_task_go():
    found = score(*planned(Duty(E), Duty(E), rules="rule jobs: cover tasks"))
    assert [penalty.hard for penalty in found.penalties] == [True, False, True, True]


@pytest.mark.parametrize(
    ("first", "second", "fault"),
    [
        (Duty(P, None, (1,), (0, 2)), Duty(E), None),
        (Duty(P, None, (0,), (0,)), Duty(E), "task a (08:00 to 10:00) runs into a break of P"),
        (Duty(L, tasks=(0,)), Duty(E), "is not inside L"),
        (Duty(E, tasks=(0, 1)), Duty(E), "overlaps task a"),
        (Duty(E, tasks=(0, 0)), Duty(E), "overlaps task a"),
        (Duty(N, tasks=(3,)), Duty(E), "needs someone who is qualified"),
        (Duty(E, tasks=(0,)), Duty(E, tasks=(0,)), "has 2 people, but needs 1"),
    ],
)
def test_what_breaks_the_rule_shifts(first, second, fault):
    hard = [p for p in score(*planned(first, second)).penalties if p.hard]
    assert [(p.rule, fault in p.message) for p in hard] == [("shifts", True)] * bool(fault)
