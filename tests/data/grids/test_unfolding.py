import pytest

from rostergen.data import read_tables, read_ward, write_tables
from rostergen.lang.expr import Off, Shifts
from tests.data.manager import CODES, MONTH, asked, noticed, warned
from tests.data.wards import EARLY, LATE, NIGHT, meaning

DATES = "name|2027-04-01|2027-04-02|2027-04-03|2027-04-04|2027-04-05"


def test_leave_by_name_and_date(manager):
    grid = f"{DATES}|Days|Hours\nAna|AL|sick|DO|n/a|AL 6h|3|20\nBen|7.5|1|0|-|TOIL\nTotal|2|2|0|0|2"
    ward = manager.ward(leave=grid, codes=CODES)
    ana, ben = ward.staff
    assert asked(ward) == [[1, 2, 3, 5], [1, 2, 5]]
    assert {day: each.kinds for day, each in ana.leave.items()} == {
        0: ("annual",),
        1: ("sick",),
        4: ("annual",),
    }
    assert (ana.paid_leave, ben.paid_leave) == ({0: 450, 1: 420, 4: 360}, {0: 450})
    assert warned(ward) == []


def test_an_unknown_mark_is_leave_and_is_named_once(manager):
    ward = manager.ward(leave=f"{DATES}\nAna|Q|Q|Early\nBen||Q")
    assert asked(ward) == [[1, 2], [2]]
    mark, shift = warned(ward)
    assert "`Q` is not in the table `codes`, and is taken for a day of leave (3 cells" in mark
    assert "column D `2027-04-03`: `Early` is a shift" in shift


def test_requests_by_name_and_date(manager):
    grid = f"{DATES}|weight\nAna|off|E|no nights|not L (20)|E or L|5"
    found = manager.ward(requests=grid).staff[0].requests
    assert [(r.days, r.selector, r.wanted, r.weight) for r in found] == [
        ((0,), Off(), True, 5),
        ((1,), Shifts(frozenset({EARLY})), True, 5),
        ((2,), Shifts(frozenset({NIGHT})), False, 5),
        ((3,), Shifts(frozenset({LATE})), False, 20),
        ((4,), Shifts(frozenset({EARLY, LATE})), True, 5),
    ]


def test_requests_by_weekday(manager):
    ward = manager.ward(requests="name|Mon|Tue|Wed|Thu|Fri\nAna||off")
    assert asked(ward, "requests")[0] == [6, 13, 20, 27]


def test_a_fault_names_the_cell_of_the_grid(manager):
    assert manager.refusal(requests=f"{DATES}\nAna||R|R\nBen|R\nAnna|off").splitlines()[:2] == [
        "ward.xlsx, sheet requests, row 2, column C `2027-04-02`: unknown shift `R`; if it is one"
        " of the ward's codes, say what it means in the table `codes` (3 cells in all)",
        "ward.xlsx, sheet requests, row 4, column A `name`: unknown employee `Anna`; did you mean"
        " `Ana`?",
    ]


@pytest.mark.parametrize(
    "table",
    [
        "shift|2027-04-01|2027-04-02|2027-04-03\nEarly|2|2|1-3\nNight|1|1|n/a\nTotal|3|3|1",
        "April\n|1|2|3\n|Thu|Fri|Sat\nE|2|2|1-3\nN|1|1",
        "Minimum staffing\n|Thu|Fri|Sat\nEarly|2|2|1-3\nNight|1|1",
        "shift|weekday|weekend\nEarly|2|1-3\nNight|1",
        "day|Early|Night\nThu-Fri|2|1\nSat|1 to 3",
    ],
)
def test_demand_by_shift_and_day(manager, table):
    ward = manager.ward(demand=table, period="start|days\n2027-04-01|3")
    assert sorted((row.day, *row.shifts, row.low, row.high) for row in ward.demand) == [
        (0, EARLY, 2, None),
        (0, NIGHT, 1, None),
        (1, EARLY, 2, None),
        (1, NIGHT, 1, None),
        (2, EARLY, 1, 3),
    ]
    assert warned(ward) == []


def test_demand_by_time_and_day(manager):
    ward = manager.ward(demand="start|end|Mon|Tue|under\n09:00|12:00|1|2-3|50")
    assert [(r.day, r.hours, r.low, r.high, r.under) for r in ward.demand[:2]] == [
        (4, (540, 720), 1, None, 50),
        (5, (540, 720), 2, 3, 50),
    ]


def test_columns_beside_a_demand_grid_hold_for_their_row(manager):
    table = "shift|skill|Mon|Tue|under\nEarly|ICU|1|2|50"
    row = manager.ward(demand=table, staff="name|skills\nAna|ICU").demand[1]
    assert (row.day, row.skill, row.low, row.under) == (5, "ICU", 2, 50)


@pytest.mark.parametrize("name", ["folder", "w.xlsx", "w.json"])
def test_her_workbook_survives_being_written_back(manager, name):
    sheets = {
        "Annual leave": f"April\n|{MONTH}\nAna|x|x\nBen||||AL",
        "Sickness": "name|from|back on\nBen|12|15\nGone|1|2",
        "Study leave": "name|from|days\nAna|13/04/2027|2",
        "Wishes": f"{DATES}\nAna|||no N (3)",
        "Last month": "|30|31\nName|Tue|Wed\nAna|T|AL\nKey\nT|Late",
        "Key": "Code|Meaning|Paid\nAL|Annual leave|7.5",
        "locked": "April\nname|20|21\nBen|Night",
        "demand": "shift|Mon-Fri|weekend\nEarly|2|1",
    }
    ward = manager.ward(sheets)
    assert asked(ward) == [[1, 2, 13, 14], [4, 12, 13, 14]]
    write_tables(read_tables(manager.path, ward.spec), manager.folder / name)
    again = read_ward(ward.spec, manager.folder / name)
    assert meaning(again) == meaning(ward)
    assert noticed(again) == []


def test_days_may_run_down_and_names_across(manager):
    leave = "date|Ana|Ben\n2027-04-01|AL\n2027-04-02||AL"
    history = "date|Ana|Ben\n2027-03-29\n2027-03-30||Nights\n2027-03-31"
    ward = manager.ward(leave=leave, history=history)
    assert (asked(ward), warned(ward)) == ([[1], [2]], [])
    assert [len(day) for day in ward.staff[1].history] == [0, 1, 0]
    lines = manager.roster("Date|Ben|Ana\n2027-04-05|E|Late shift", ward)
    assert lines == ([{5: "Late"}, {5: "Early"}], [])
