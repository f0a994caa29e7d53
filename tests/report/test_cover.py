from rostergen.report.cover import Cover, cover_rows
from tests.report.wards import split_week, week


def rows(report):
    return {row.label: row.days for row in cover_rows(report.ward, report.roster)}


def test_only_days_with_a_demand_are_shown():
    assert {day: each.short for day, each in rows(week())["Early"].items()} == {
        0: 0,
        1: 0,
        2: 1,
        3: 0,
    }


def test_a_hard_minimum_and_a_soft_ideal_share_a_row():
    demand = [
        {"shift": "Early", "min": 1},
        {"shift": "Early", "min": 2, "max": 3, "under": 5, "over": 1},
    ]
    early = rows(week(demand=demand))["Early"]
    assert (early[0], early[2]) == (Cover(1, 2, 3, hard=False), Cover(0, 2, 3, hard=True))
    assert early[0].asked == "2-3"


def test_roles_skills_and_groups_have_rows_of_their_own():
    demand = [
        {"shift": "work", "max": 1, "over": 1},
        {"shift": "Evening", "skill": "Head", "level": 2, "min": 1, "under": 1},
        {"shift": "Morning", "role": "Head", "min": 1, "max": 1},
    ]
    first = {label: days[0] for label, days in rows(split_week(demand=demand)).items()}
    assert [(label, each.count, each.asked) for label, each in first.items()] == [
        ("Morning as Head", 1, "1"),
        ("Evening, Head level 2", 0, "1+"),
        ("Any shift", 2, "0-1"),
    ]
    assert first["Any shift"].over == 1
