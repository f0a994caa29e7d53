"""What follows the first roster of a shop: stand-ins, the next period, weights and repairs."""

import csv
from dataclasses import replace
from pathlib import Path

import pytest

import rostergen
from rostergen.data import read_ward
from rostergen.lang import read_spec
from rostergen.planning.coming_days import with_weekly_work
from rostergen.planning.stand_ins import with_stand_ins
from rostergen.planning.undoing import without_needless_changes
from rostergen.planning.weights import propose
from rostergen.score import score
from tests.support.shop import SPEC, STOCK, TABLES, TILL, minutes, shop, typed

PUBLISHED = """\
employee,0,1,2
Ana,08:00-12:00 Till,08:00-12:00 Till,08:00-12:00 [Till 08:00-10:00; Stock 10:00-12:00]
Ben,08:00-12:00 Stock,,08:00-12:00 [Stock 08:00-10:00; Till 10:00-12:00]
Chloé,,08:00-12:00 Stock,
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {f"{name}.csv": text for name, text in TABLES.items()}
    for name, text in (files | {"shop.rdl": SPEC, "roster.csv": PUBLISHED}).items():
        Path(name).write_text(text + "\n", "utf-8")


@pytest.mark.usefixtures("folder")
def test_a_stand_in_keeps_the_activities_that_they_can_do():
    ben, chloe = rostergen.who_can_take("shop.rdl", "roster.csv", 1, instead_of="Ana")
    assert (ben.cell, ben.extra_cost) == ("Flex 08:00-12:00 [Till 08:00-12:00]", 0)
    assert chloe.reasons == ("already works Flex 08:00-12:00",)
    chloe, _ = rostergen.who_can_take("shop.rdl", "roster.csv", 2, instead_of="Ana")
    assert chloe.cell == "Flex 08:00-12:00 [Stock 08:00-12:00]"
    assert "short of 1 person on Till from 08:00 to 10:00" in chloe.reasons[0]


@pytest.mark.usefixtures("folder")
def test_the_next_period_keeps_times_and_activities():
    Path("locked.csv").write_text("employee,date,start,end\nAna,2027-03-05,09:00,13:00\n")
    rostergen.next_period("shop.rdl", "roster.csv", "next")
    following = read_ward(read_spec("shop.rdl"), "next")
    roster = typed(shop(), Path(), PUBLISHED)
    assert [person.history for person in following.staff] == list(roster)
    [lock] = following.staff[0].requests
    assert (lock.days, lock.selector.times.hold(*minutes(900, 1300))) == ((1,), True)
    assert not lock.selector.times.hold(*minutes(900, 1315))
    first = next(csv.DictReader(Path("next/history.csv").read_text("utf-8-sig").splitlines()))
    assert (first["start"], first["end"]) == ("08:00", "12:00")


def test_a_short_demand_gets_a_stand_in_with_times_and_activities(tmp_path):
    ward = shop(demand="day,start,end,min,under\n1,15:00,17:00,1,100")
    filled = with_stand_ins(ward, typed(ward, tmp_path, PUBLISHED), 0)
    assert score(ward, filled).legal
    assert "cover" not in score(ward, filled).by_rule()


def test_changes_that_nothing_needs_are_undone(tmp_path):
    ward = shop(leave="employee,day\nAna,1")
    published = typed(ward, tmp_path, PUBLISHED)
    needed = PUBLISHED.replace("Till,08:00-12:00 Till,", "Till,,").replace(
        "Stock,,", "Stock,8-12 Till,"
    )
    # The two who swap on the first day can only be put back together.
    swapped = needed.replace("Ben,08:00-12:00 Stock", "Ben,").replace("Chloé,", "Chloé,8-12 Stock")
    found = without_needless_changes(ward, typed(ward, tmp_path, swapped), published, lambda: False)
    assert found == typed(ward, tmp_path, needed) != published


def test_weights_are_learnt_for_each_activity_rule(tmp_path):
    ward = shop()
    roster = typed(ward, tmp_path, PUBLISHED.replace(",08:00-12:00 Stock,\n", ",,\n"))
    stock = next(each for each in propose([(ward, roster)]) if each.rule == "stock")
    assert (stock.instances, stock.violations) == (3 * 48, 48)


def test_each_activity_goes_on_in_the_days_that_are_looked_ahead():
    rows = "Till,0,08:00,12:00,1,2\nStock,0,08:00,12:00,1,3\nStock,7,09:00,10:00,1,1"
    ward = shop(
        SPEC.replace("within workload", "within workload max"),
        period="days\n8",
        workload=f"activity,day,start,end,people,max\n{rows}",
    )
    longer = with_weekly_work(replace(ward, look_ahead=1))
    for loads, till in (longer.workload, 1), (longer.workload_limits, 2):
        coming = {load.activity: load.people for load in loads if load.day == 7}
        assert coming == {TILL: till, STOCK: 1}


LIMITS = {"threads": 1, "work_limit": 0.5}


def repaired(first_day=0, **aim):
    found = rostergen.compile("shop.rdl").repair("roster.csv", first_day, **LIMITS, **aim)
    moved = [(each["employee"], each["day"]) for each in found.as_json()["repair"]["rearranged"]]
    return found, [(c.employee, c.day, c.after) for c in found.changes], moved


@pytest.mark.usefixtures("folder")
def test_a_repair_moves_only_those_whom_the_cover_needs():
    Path("leave.csv").write_text("employee,date\nAna,2027-03-01\n")
    found, changes, moved = repaired()
    assert changes == [("Ana", 0, "off"), ("Chloé", 0, "Flex 08:00-12:00 [Stock 08:00-12:00]")]
    assert moved == [("Ben", 0)]  # to the till, for which Chloé lacks the skill
    assert (found.result.legal, found.result.cost) == (True, 0)
    assert "other breaks or activities on 1 day" in str(found)


@pytest.mark.usefixtures("folder")
def test_staying_longer_is_a_smaller_change_than_coming_in():
    extra = "Till,2027-03-02,12:00,13:00,1,yes"
    rows = "Till,,08:00,12:00,1,\nStock,,08:00,12:00,1,"
    Path("workload.csv").write_text(f"activity,date,start,end,people,extra\n{rows}\n{extra}\n")
    found, changes, moved = repaired("2027-03-02")
    assert (changes, moved) == ([("Ana", 1, "Flex 08:00-13:00 [Till 08:00-13:00]")], [])
    [change] = found.as_json()["repair"]["changes"]
    assert (change["before"][0]["end"], change["after"][0]["end"]) == ("12:00", "13:00")


@pytest.mark.usefixtures("folder")
def test_a_past_with_times_that_are_not_offered_is_refused():
    Path("roster.csv").write_text(PUBLISHED.replace("Ben,08:00", "Ben,07:50"), "utf-8")
    with pytest.raises(rostergen.InputError, match=r"Ben, 1 Mar: .* cannot keep such times"):
        repaired("2027-03-02")


@pytest.mark.usefixtures("folder")
def test_a_wish_for_other_times_is_priced():
    model = rostergen.compile("shop.rdl")
    answer = model.explain("roster.csv", "Ana", "2027-03-02", "08:00-13:00", **LIMITS)
    explanation = answer.as_json()["explanation"]
    assert (answer.answer, answer.extra_cost) == ("possible", 1)
    assert [(c["employee"], c["day"]) for c in explanation["changes"]] == [("Ana", 1)]
    assert not explanation["rearranged"]


def write_three_in_a_row(**tables):
    """Without Chloé, Ana and Ben can each work longer, or Dan alone can come in. Both are free."""
    files = {
        "period": "start,days\n2027-03-01,1",
        "staff": "employee,skills\nAna,till\nBen,till\nChloé,till\nDan,till",
        "workload": "activity,start,end,people\nTill,06:00,17:00,1",
        "rules": "rule,mode\nidle,off",
        "roster": "employee,0\nAna,6-10 Till\nBen,13-17 Till\nChloé,10-14 Till\nDan,",
    }
    for name, text in (files | tables).items():
        Path(f"{name}.csv").write_text(text + "\n", "utf-8")


@pytest.mark.usefixtures("folder")
def test_a_wish_does_not_call_two_moved_times_fewer_than_one_call():
    write_three_in_a_row()
    # With so few timings, the least size of the changes is proven within the limit.
    Path("shop.rdl").write_text(SPEC.replace("every 15min", "every 1h"), "utf-8")
    answer = rostergen.compile("shop.rdl").explain("roster.csv", "Chloé", 0, **LIMITS)
    explanation = answer.as_json()["explanation"]
    assert [change["employee"] for change in explanation["changes"]] == ["Ana", "Ben", "Chloé"]
    assert (explanation["proven"], explanation["fewest_changes"]) == (True, False)


@pytest.mark.usefixtures("folder")
def test_a_repair_for_cover_does_not_call_two_moved_times_fewer_than_one_call():
    write_three_in_a_row(
        workload="activity,start,end,people\nTill,06:00,07:00,1",
        demand="start,end,min,under\n06:00,19:00,1,100",
        roster="employee,0\nAna,6-10 Till\nBen,15-19 Till\nChloé,10-15 Till\nDan,",
        leave="employee,day\nChloé,0",
    )
    found, changes, _ = repaired()
    assert [employee for employee, *_ in changes] == ["Ana", "Ben", "Chloé"]
    assert "Proven: no repair that keeps as much of the cover changes less, with a" in str(found)
