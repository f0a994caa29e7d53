"""Reading times and activities in rosters, `history`, `locked`, `requests` and `codes`."""

import pytest

from rostergen.data.roster import open_roster, read_roster, strangers
from rostergen.data.ward import Duty, Spell
from rostergen.errors import InputError
from rostergen.score import score
from tests.support.shop import SPEC, STOCK, TILL, minutes, shop, typed

NIGHTS = """\
shift Flex between 20:00 and 10:00, lasting 6h..8h
shift Early 07:00 to 15:00
activity Till, Stock
rule tills: cover workload costs 1 an hour
"""


def cell(ward, folder, text, warnings=None):
    [duty] = typed(ward, folder, f'employee,0,1,2\nAna,"{text}",,', warnings)[0][0]
    return duty


def breaches(ward, roster, *rules):
    return [(p.person, p.days, p.cost) for p in score(ward, roster).penalties if p.rule in rules]


@pytest.mark.parametrize(
    "text",
    [
        *("07:15-13:45", "7.15-13.45", "Flex 07:15-13:45", "F 7:15 \u2013 13:45", "0715-1345"),
        *("7:15am to 1:45pm", "07:15-13:45 flex", "Flex (07:15-13:45)", "07:15-13:45 Till"),
        *("07:15-13:45 @10:30", "07:15-13:45 [Till 7.15-10.15, 10:45-13:45 stock]"),
    ],
)
def test_times_are_read_as_people_type_them(tmp_path, text):
    ward = shop()
    duty = cell(ward, tmp_path, text)
    assert (duty.shift, duty.times) == (0, minutes(715, 1345))
    assert not breaches(ward, (((duty,), (), ()), *[((),) * 3] * 2), "shifts")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("22:00-06:00", Duty(0, times=minutes(2200, 3000))),
        ("0.30-7.00", Duty(0, times=minutes(2430, 3100))),
        ("24:30-31:00", Duty(0, times=minutes(2430, 3100))),
        ("7-3", Duty(1)),
        ("Early 07:00-15:00", Duty(1)),
    ],
)
def test_times_find_their_shift_and_their_day(tmp_path, text, expected):
    assert cell(shop(NIGHTS), tmp_path, text)._replace(spells=()) == expected


def test_activities_after_midnight_lie_in_their_shift(tmp_path):
    duty = cell(shop(NIGHTS), tmp_path, "22:00-06:00 [Stock 02:15-06:00; Till 22:00-02:15]")
    assert duty.spells == (Spell(TILL, *minutes(2200, 2615)), Spell(STOCK, *minutes(2615, 3000)))


def test_a_gap_between_activities_is_the_break(tmp_path):
    ward = shop()
    duty = cell(ward, tmp_path, "07:00-14:00 [Till 07:00-10:45; Stock 11:15-14:00]")
    assert duty.as_worked(ward.spec).breaks[0].starts[duty.breaks[0]] == minutes(1045)[0]


def test_activities_that_are_left_out_are_chosen_to_suit_the_others(tmp_path):
    ward, warnings = shop(), []
    text = "employee,0,1,2\nAna,8-12,8-12,8-12\nBen,,8-12 Till,8-12\nChloé,8-12,,"
    roster = typed(ward, tmp_path, text, warnings)
    assert not score(ward, roster).penalties
    assert roster[0][1][0].spells == (Spell(STOCK, *minutes(800, 1200)),)
    [warning] = warnings
    assert "row 2, column B" in str(warning)
    assert "no activities are given" in warning.message
    assert "5 cells" in warning.message


def test_an_empty_list_of_activities_in_json_is_kept_for_the_scorer():
    ward = shop()
    row = {"employee": "Ana", "day": 0, "shift": "Flex", "start": "08:00", "end": "12:00"}
    assert read_roster(ward, {"assignments": [row]})[0][0][0].spells
    assert breaches(ward, read_roster(ward, {"assignments": [row | {"activities": []}]}), "shifts")


@pytest.mark.parametrize("key", ["activity", "start", "end"])
def test_an_activity_in_json_that_lacks_a_key_is_refused_by_that_key(key):
    spell = {"activity": "Till", "start": "08:00", "end": "12:00"}
    del spell[key]
    row = {"employee": "Ana", "day": 0, "start": "08:00", "end": "12:00", "activities": [spell]}
    with pytest.raises(InputError, match=rf"row 1, column `activities`: .*\(no {key}\)"):
        read_roster(shop(), {"assignments": [row]})


@pytest.mark.parametrize("name", ["Till; bags", "Mail [EU]"])
def test_an_activity_cannot_have_a_name_that_no_roster_could_hold(name):
    with pytest.raises(InputError, match="the name of an activity cannot hold"):
        shop(f'{SPEC}activity "{name}"')


def test_times_that_the_spec_does_not_allow_are_kept_for_the_scorer(tmp_path):
    ward = shop()
    roster = typed(ward, tmp_path, "employee,0,1,2\nAna,08:10-12:00,,")
    assert roster[0][0][0].times == minutes(810, 1200)
    assert breaches(ward, roster, "shifts") == [(0, (0,), 0)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Flex", "say when `Flex` starts and ends, as in `Flex 06:00-10:00`"),
        ("07:15", "expected a start and an end such as `07:15-13:45`"),
        ("07:75-13:45", "expected a time of day such as 06:30, but found `07:75`"),
        ("Flux 07:15-13:45", "unknown shift `Flux`"),
        ("2-3", "no shift can be 02:00-03:00"),
        ("08:00-12:00 13:00-17:00", "expected one shift with these times"),
        ("08:00-12:00 @10:00", "`Flex 08:00-12:00` has no break"),
        ("08:00-15:00 @09:00", "no break starts at `09:00`"),
        ("08:00-12:00 [Tills 08:00-12:00]", "unknown activity `Tills`; did you mean `Till`?"),
        ("08:00-12:00 [Till; Stock]", "give each activity a name and times"),
        ("08:00-12:00 [Till", "expected a shift such as `Flex 06:00-10:00 [Till]`"),
    ],
)
def test_a_bad_cell_is_named_with_its_cause(tmp_path, text, cause):
    with pytest.raises(InputError) as error:
        cell(shop(), tmp_path, text)
    assert f"row 2, column B `0`: {cause}" in str(error.value)


def test_times_that_fit_two_shifts_need_a_name(tmp_path):
    ward = shop(SPEC + "shift Short between 08:00 and 14:00, lasting 2h..4h\n")
    assert cell(ward, tmp_path, "08:00-10:00").shift == 1
    with pytest.raises(InputError, match="say whether this is `Flex` or `Short`"):
        cell(ward, tmp_path, "08:00-12:00")


def test_a_list_needs_no_names_of_shifts(tmp_path):
    text = "Name,Date,Start time,End time\nAna,2027-03-02,8:00,12:30\nBen,2027-03-02,,"
    assert typed(shop(), tmp_path, text)[0][1][0].times == minutes(800, 1230)
    saved = "employee,day,start,end\nAna,1,02/03/2027 08:00,3/2/27 12:30 PM"
    assert typed(shop(), tmp_path, saved)[0][1][0].times == minutes(800, 1230)
    with pytest.raises(InputError, match="row 2, column D `end`: this cell cannot be blank"):
        typed(shop(), tmp_path, "employee,day,start,end\nAna,0,8:00,")


def test_a_last_row_of_times_is_not_taken_for_a_key(tmp_path):
    ward, text = shop(), "employee,0,1,2\nAna,8:00-12:00,,\nDev,,08:00-12:00,"
    with pytest.raises(InputError, match="unknown employee `Dev`"):
        typed(ward, tmp_path, text)
    assert strangers(ward, open_roster(ward, tmp_path / "typed.csv")) == ["Dev"]


def test_a_code_can_stand_for_times(tmp_path):
    ward = shop(codes="code,means\nM,Flex 08:00-12:00")
    assert cell(ward, tmp_path, "M [Till]").times == minutes(800, 1200)


@pytest.mark.parametrize(
    "history", ["employee,-1\nAna,14:00-22:00", "employee,day,start,end\nAna,-1,14:00,22:00"]
)
def test_rest_counts_from_the_end_in_the_history(tmp_path, history):
    ward = shop(history=history)
    for start, broken in ("08:45", True), ("09:00", False):
        roster = typed(ward, tmp_path, f"employee,0,1,2\nAna,{start}-13:00,,")
        assert bool(breaches(ward, roster, "rest")) == broken


def test_a_lock_holds_its_times_if_it_has_any(tmp_path):
    ward = shop(locked="employee,0,1,2\nAna,08:00-12:00,08:00-12:00,Flex")
    roster = typed(ward, tmp_path, "employee,0,1,2\nAna,08:00-12:00,08:00-12:15,09:00-13:00")
    assert breaches(ward, roster, "locked") == [(0, (1,), 0)]
    with pytest.raises(InputError, match=r"cannot be 08:10-12:00; the nearest .* is 08:00-12:00"):
        shop(locked="employee,0\nAna,08:10-12:00")


@pytest.mark.parametrize(
    ("asked", "cost"),
    [
        *(("08:00-12:00", 0), ("Flex 08:00-12:15", 4), ("9.00-11.00", 0), ("11:00-13:00", 4)),
        *(("no 10:00-14:00", 8), ("off 11:30-13:00", 2), ("no 12:00-16:00", 0)),
    ],
)
def test_times_in_a_request_ask_for_that_shift_or_go_by_the_clock(tmp_path, asked, cost):
    for table in (
        f"employee,day,shift,weight\nAna,0,{asked},4",
        f"employee,0,1,2\nAna,{asked} (4),,",
    ):
        ward = shop(requests=table)
        roster = typed(ward, tmp_path, "employee,0,1,2\nAna,08:00-12:00,,")
        assert sum(paid for *_, paid in breaches(ward, roster, "requests")) == cost
