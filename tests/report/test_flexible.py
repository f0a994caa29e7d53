"""Every output of a ward with flexible shifts and activities."""

import icalendar
import openpyxl
import pytest
from rich.console import Console

from rostergen.api.checking import checked
from rostergen.data.roster import read_roster
from rostergen.report import as_json, print_report, write_report
from rostergen.report.people import personal_totals
from rostergen.report.period import Period
from tests.support.shop import shop, typed

SPEC = """\
timezone "Europe/Copenhagen"
allow 2 shifts a day
shift Flex between 06:00 and 18:00, lasting 2h..8h,
    unpaid break 30min after 3h..4h in shifts from 6h
shift Late between 20:00 and 10:00, lasting 4h..8h
shift Early 07:00 to 15:00, break 15min at 10:00 or 11:00
activity Till, Stock
rule tills: cover workload costs 1 an hour
rule idle:  stay within workload costs 1 an hour
"""
# The clocks skip from 02:00 to 03:00 on 28 March.
ROSTER = (
    "employee,0,1,2\n"
    "Ana,07:15-13:45 @10:30 [Till 07:15-10:30; Stock 11:00-13:45],"
    "Late 22:00-06:00 [Till 22:00-01:00; Stock 01:00-06:00],\n"
    "Ben,22:00-06:00 [Till 22:00-02:15; Stock 02:15-06:00],Late 02:30-08:00 Stock,\n"
    "Chloé,Early @11:00 [Stock],06:00-08:00 [Till] + 20:00-00:00 Stock,7-14 @10:00 [Till]"
)


@pytest.fixture
def report(tmp_path):
    ward = shop(SPEC, period="start,days\n2027-03-26,3")
    return checked(ward, typed(ward, tmp_path, ROSTER))


@pytest.mark.parametrize("period", ["start,days\n2027-03-26,3", "days\n3"])
@pytest.mark.parametrize("ending", ["json", "csv", "shifts.csv", "xlsx"])
def test_each_form_reads_back_whole(tmp_path, ending, period):
    ward = shop(SPEC if "start" in period else SPEC.partition("\n")[2], period=period)
    roster, warnings = typed(ward, tmp_path, ROSTER), []
    [path] = write_report(checked(ward, roster), tmp_path / f"out.{ending}")
    assert read_roster(ward, path, warnings) == roster
    assert not warnings


def test_json_counts_times_from_the_midnight_that_opens_the_day(report):
    found = as_json(report)
    first, _, night, _, fixed, *_ = found["assignments"]
    assert (first["start"], first["end"], first["breaks"]) == ("07:15", "13:45", ["10:30"])
    assert (night["start"], night["end"]) == ("22:00", "30:00")
    assert night["activities"] == [
        {"activity": "Till", "start": "22:00", "end": "26:15"},
        {"activity": "Stock", "start": "26:15", "end": "30:00"},
    ]
    assert (fixed["start"], fixed["end"]) == ("07:00", "15:00")
    assert [curve["activity"] for curve in found["workload"]] == ["Till", "Stock"]


def test_totals_count_the_real_times(report):
    ana = personal_totals(report, Period(report.ward))[0]
    assert (ana.hours, ana.nights) == (6 + 7, 1)  # less an unpaid break, and a skipped hour


def test_a_calendar_has_the_times_and_the_activities(report, tmp_path):
    path = write_report(report, tmp_path / "shop.ics")[0]
    event = icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")[0]
    assert [f"{event[key].dt:%H:%M}" for key in ("DTSTART", "DTEND")] == ["06:15", "12:45"]  # UTC
    listed = event["DESCRIPTION"].splitlines()[1:]
    assert listed == ["07:15-10:30 Till", "10:30-11:00 break", "11:00-13:45 Stock"]


def test_the_workbook_lists_the_activities_and_draws_each_day(report, tmp_path):
    [path] = write_report(report, tmp_path / "shop.xlsx")
    book = openpyxl.load_workbook(path)
    assert (
        book["Roster"]["B6"].value
        == "Flex 07:15-13:45 @10:30\n[Till 07:15-10:30;\nStock 11:00-13:45]"
    )
    hours, _, ana = book["Day plans"].iter_rows(min_row=3, max_row=5, values_only=True)
    assert ana[:2] == ("Ana", "07:15-13:45")
    assert ana.index("Stock") == hours.index("11:00")
    assert ana.index("break") == hours.index("10:00") + 2
    header, ana = book["People"].iter_rows(min_row=3, max_row=4, values_only=True)
    assert ana[header.index("hours on Till")] == 6.25


def test_a_week_of_times_fits_the_terminal(tmp_path):
    ward = shop(period="start,days\n2027-03-01,7")
    roster = typed(ward, tmp_path, "employee,0,1,2,3,4,5,6\nAna" + ",08:00-12:00 Till" * 7)
    for width, cell in (80, "0800-1200"), (120, "08:00-12:00"):
        console = Console(width=width, record=True)
        print_report(checked(ward, roster), console)
        text = console.export_text()
        assert f"Ana   {' '.join([cell] * 7)}" in text
    assert "Ana, Mon 1 Mar, Flex 08:00-12:00: 08:00-12:00 Till" in text


@pytest.mark.parametrize("ending", ["json", "csv", "shifts.csv", "xlsx"])
def test_roles_and_codes_read_back_with_their_times(tmp_path, ending):
    ward = shop(
        "shift Flex between 06:00 and 22:00, lasting 4h..8h\nrole Lead, Clerk\n"
        "rule work: cover workload costs 1 an hour",
        staff='employee,skills\nAna,"Lead, Clerk"\nBen,Clerk',
        workload="start,end,people\n08:00,12:00,1",
        codes="code,means\nM,Flex as Clerk 08:00-12:00",
    )
    cells = "Ana,8-12 as Lead,Flex/Clerk 9-13,Flex 9-14 as Lead\nBen,M,10-14,"
    roster = typed(ward, tmp_path, f"employee,0,1,2\n{cells}")
    assert [[duty.role for day in line for duty in day] for line in roster] == [[0, 1, 0], [1, 1]]
    [path] = write_report(checked(ward, roster), tmp_path / f"out.{ending}")
    assert read_roster(ward, path) == roster
