"""Counting on a flexible ward, which needs no search."""

import random
from dataclasses import replace
from itertools import product

import pytest

from rostergen.data.ward import Duty, Spell
from rostergen.lang import parse_spec
from rostergen.reasons.conflict import counted_conflict
from rostergen.score import Scorer
from tests.support.shop import SPEC, shop

HARD = SPEC.replace(" costs 12 an hour", "")
ONE_DAY = "start,days\n2027-03-01,1"


def conflict(spec=HARD, **tables):
    found = counted_conflict(shop(spec, **({"period": ONE_DAY} | tables)))
    return found and str(found)


def test_an_activity_needs_people_with_its_skill():
    found = conflict(workload="activity,start,end,people\nTill,08:00,09:00,3")
    assert "`tills` needs 3 people on Till from 08:00 to 09:00" in found
    assert "at 08:00 2 are available" in found


def test_the_needs_of_activities_add_up():
    workload = "activity,start,end,people\nTill,08:00,12:00,2\nStock,11:00,13:00,{}"
    assert not conflict(workload=workload.format(1))
    found = conflict(workload=workload.format(2))
    assert "at 11:00 Till and Stock need 4 in all, and 3 are available" in found


def test_someone_counts_only_at_the_times_that_they_may_work():
    tables = {"workload": "activity,start,end,people\nTill,17:00,18:00,2"}
    assert not conflict(locked="employee,0\nAna,14:00-18:00", **tables)
    found = conflict(locked="employee,0\nAna,13:00-17:00", **tables)
    assert "at 17:00 1 is available" in found
    assert "Ana is locked on Flex from 13:00 to 17:00" in found


@pytest.mark.parametrize(
    ("limit", "fails"), [("<= 4h", False), (">= 7h30", False), (">= 7h45", True)]
)
def test_paid_time_is_that_of_the_real_shifts(limit, fails):
    spec = f"{SPEC}rule hours: paid time {limit}\n"
    assert bool(conflict(spec, locked="employee,0\nAna,Flex")) == fails


def test_demand_by_time_counts_only_the_shifts_that_hold_it():
    spec = "shift Flex between 06:00 and 22:00, lasting 4h..8h, every 1h"
    demand = "start,end,min,max\n07:00,08:00,2,2\n20:00,21:00,1,1"
    assert not counted_conflict(shop(spec, period=ONE_DAY, demand=demand, workload=None))
    crowded = shop(spec, period=ONE_DAY, demand=demand.replace("1,1", "2,2"), workload=None)
    assert "4 in all, but 3 are available" in str(counted_conflict(crowded))


@pytest.mark.parametrize("shift", ["08:00 to 16:00", "between 08:00 and 16:00, lasting 4h..8h"])
@pytest.mark.parametrize(("site", "role"), [("North", ""), ("South", ""), ("South", "Clerk")])
def test_a_workload_at_a_site_counts_everyone_who_can_work_there(shift, site, role):
    spec = f"shift Day {shift}\nrole Head, Clerk\nsite North, South\nrule work: cover workload"
    staff = 'employee,skills\nAna,Clerk\nBen,"Clerk, North, South"\nChloé,"Head, {}"'
    staff = staff.format("North" if site == "South" else "South")
    workload = f"site,role,start,end,people\n{site},{role},09:00,10:00,"
    assert not conflict(spec, staff=staff, workload=workload + "2")
    assert "at 09:00 2 are available" in conflict(spec, staff=staff, workload=workload + "3")


def test_counting_looks_as_far_back_as_a_shift_can_reach():
    """The checker refuses such a shift beside a workload, so it is put into the spec afterwards."""
    spec = "shift Call 08:00 for 24h\nrule work: cover workload"
    tables = {"period": "days\n3", "staff": "employee\nAna", "leave": "employee,day\nAna,1..2"}
    ward = shop(spec, workload="day,start,end,people\n2,09:00,10:00,1", **tables)
    assert counted_conflict(ward)
    longer = parse_spec("shift Call 08:00 for 50h").shifts
    assert not counted_conflict(replace(ward, spec=replace(ward.spec, shifts=longer)))


def test_counting_never_rules_out_a_ward_that_has_a_roster():
    spec = (
        "shift Flex between 08:00 and 11:00, lasting 1h..2h, every 1h\n"
        "activity Till, needs till\nactivity Stock\nrule work: cover workload"
    )
    days = [()]
    for start, length in (8, 1), (9, 1), (10, 1), (8, 2), (9, 2):
        for activities in product(range(2), repeat=length):
            spells = (Spell(a, 60 * h, 60 * h + 60) for h, a in enumerate(activities, start))
            days.append((Duty(0, times=(60 * start, 60 * (start + length)), spells=(*spells,)),))
    draw, proven = random.Random(1), 0
    for _ in range(25):
        needs = product(("Till", "Stock"), (8, 9, 10))
        rows = [f"{a},{h}:00,{h + 1}:00,{draw.choice([0, 0, 1, 1])}" for a, h in needs]
        ward = shop(
            spec,
            period=ONE_DAY,
            staff="employee,skills\nAna,till\nBen,",
            workload="\n".join(["activity,start,end,people", *rows]),
            locked=f"employee,0\n{draw.choice(['Ana', 'Ben'])},{draw.choice(['8-10', '10-11'])}",
        )
        if counted_conflict(ward):
            proven, scorer = proven + 1, Scorer(ward)
            own = [[(d,) for d in days if scorer.line(p, (d,)).legal] for p in range(2)]
            assert not any(scorer.roster(roster).legal for roster in product(*own))
    assert 5 < proven < 25
