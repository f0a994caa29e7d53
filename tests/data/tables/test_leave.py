import pytest

from rostergen.data.arguments import day_reader, day_warnings
from tests.data.manager import asked, warned
from tests.data.wards import refusal, ward

APRIL = "start,days\n2027-04-01,30"


def april(leave, period=APRIL):
    return ward(period=period, leave=leave)


@pytest.mark.parametrize(
    "table",
    [
        "Name,From,Till\nAna,2027-04-12,2027-04-14",
        "Name,From,Back on\nAna,2027-04-12,2027-04-15",
        "Name,From,Days\nAna,2027-04-12,3",
        "Name,Date,No. of days\nAna,2027-04-12,3 days",
        "Name,From,To,Days\nAna,2027-04-12,2027-04-14,3",
        *(
            f'Name,Dates\nAna,"{cell}"'
            for cell in (
                "12, 13, 14 April",
                "12th, 13th and 14th of April 2027",
                "12 & 13-14 Apr",
                "April 12, 13, 14",
                "Apr 12-14, 2027",
                "Mon 12 - Wed 14 April",
                "12-14th",
                "Mon 12 to Wed 14",
            )
        ),
    ],
)
def test_three_days_of_leave(table):
    read = april(table)
    assert (asked(read)[0], warned(read)) == ([12, 13, 14], [])


def test_a_list_runs_over_the_end_of_a_month():
    assert asked(april('name,day\nAna,"30, 31, 1, 2 April"'))[0] == [1, 2]


def test_an_unread_end_is_refused_and_other_dates_are_named():
    table = "name,from,{}\nAna,2027-04-12,{}"
    assert "call this one `to`" in refusal(leave=table.format("Sluts", "2027-04-16"))
    (warning,) = warned(april(table.format("Asked on", "2027-01-05")))
    assert "`Asked on`: this column of dates is not read" in warning


@pytest.mark.parametrize(
    ("others", "day", "taken"),
    [
        ("", 13, "2027-04-13"),
        ("\nBen,0", 13, None),
        ('\nBen,"3, 4 April"', 12, "2027-04-12"),
        ("\nBen,30", 12, "2027-04-12"),
    ],
)
def test_a_bare_number_goes_by_the_rest_of_its_table(others, day, taken):
    read = april(f"name,day\nAna,12{others}")
    assert asked(read)[0] == [day]
    assert [f"`12` is taken for {taken}" in text for text in warned(read)] == [True] * bool(taken)


@pytest.mark.parametrize(("setting", "day"), [("of the month", 12), ("from 0", 13)])
def test_the_period_can_say_how_numbers_count(setting, day):
    read = april("name,day\nAna,12", f"start,days,day_numbers\n2027-04-01,30,{setting}")
    assert (asked(read)[0], warned(read)) == ([day], [])
    assert (day_reader(read).one("12").day + 1, day_warnings(read, "12", "--from")) == (day, [])


def test_a_bare_number_in_an_option_is_named():
    (warning,) = day_warnings(april("name,day"), "20", "--from")
    assert warning.message.startswith("--from `20` is taken for 2027-04-21")


def test_a_day_of_the_month_must_be_one_day_of_the_period():
    period = "start,days,day_numbers\n2027-04-01,{},of the month"
    assert "is ambiguous" in refusal(period=period.format(40), leave="name,day\nAna,3")
    assert "has no such day" in refusal(period=period.format(7), leave="name,day\nAna,9")


def test_overlapping_leave_has_all_its_kinds_and_the_place_of_its_pay():
    read = april(
        "name,date,type,paid\nAna,2 April,Holiday,\nAna,2 April,Sick leave,n/a\nAna,2 April,,8"
    )
    (leave,) = read.staff[0].leave.values()
    assert (leave.kinds, leave.place) == (("annual", "sick"), "table leave, row 3")


def test_public_holidays_come_from_a_code():
    period = "start,days,history_days\n2027-04-01,35,7"
    read = ward(period=period, days="set,day,country\nholiday,,GB-ENG\nholiday,9 April,")
    # These are Good Friday, Easter Monday, the listed day and the first Monday of May.
    assert read.day_sets["holiday"] == {-6, -3, 8, 32}


@pytest.mark.parametrize(
    ("code", "cause"), [("XX", "unknown country"), ("DE-XX", "it has BB"), ("GB", "add a region")]
)
def test_unknown_countries_and_regions(code, cause):
    assert cause in refusal(days=f"set,country\nholiday,{code}")
