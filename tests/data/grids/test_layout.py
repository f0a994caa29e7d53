import pytest

from rostergen.errors import InputError
from tests.data.manager import CODES, MONTH, asked, warned, worked

WEEKDAYS = "|".join((["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"] * 5)[:30])
INITIALS = "|".join(("TFSSMTW" * 5)[:30])
PEOPLE = "Ana|Early||Night\nBen||Late"
ROSTER = [{1: "Early", 3: "Night"}, {2: "Late"}]


@pytest.mark.parametrize(
    "heading",
    [
        f"name|{MONTH}",
        f"|{WEEKDAYS}\nname|{MONTH}",
        f"name|{MONTH}\n|{INITIALS}",
        f"Ward 7\n\n|{MONTH}\nName|{WEEKDAYS}",
        f"Name|{WEEKDAYS}\n|{MONTH}",
        f"April 2027|{MONTH}",
        f"|2027-04-01\n|{MONTH}\n|{INITIALS}",
        f"From|2027-04-01|to|2027-04-30\nStaff member|{MONTH}|Hours\nRegistered nurses",
        "name|" + "|".join(f"{n}th" if n > 3 else f"{n} Apr" for n in range(1, 31)),
    ],
)
def test_a_month_under_any_heading(manager, heading):
    assert manager.roster(f"{heading}\n{PEOPLE}") == (ROSTER, [])


@pytest.mark.parametrize(
    "footer",
    [
        "\nKey|Early|07:00-15:00\n|Late|14:30-22:30",
        "\n|E|Early\n|N|Night\n|DO|Day off",
        "Early|1|0|0\nTotal on duty|1|1|1\n\nE = Early, L = Late",
        "Notes|Bank holiday\n#Agency|Night",
    ],
)
def test_keys_and_totals_are_passed_over(manager, footer):
    assert manager.roster(f"name|{MONTH}\n{PEOPLE}\n{footer}") == (ROSTER, [])


def test_a_key_declares_codes_ahead_of_the_printed_ones(manager):
    key = "Key\nL|Early shift|07:00-15:00\nT|Late\nR = Rest day"
    assert manager.roster(f"name|{MONTH}\nAna|L|T|R|N\n\n{key}")[0][0] == {
        1: "Early",
        2: "Late",
        4: "Night",
    }


def test_an_unknown_person_is_never_passed_over(manager):
    with pytest.raises(InputError, match="unknown employee `Cy`"):
        manager.roster(f"name|{MONTH}\n{PEOPLE}\n\nCy|Early||Late")
    (warning,) = manager.roster(f"name|{MONTH}\n{PEOPLE}\nAgency|LD||LD")[1]
    assert "row 4: this row is not read, since `Agency` is not in the staff table" in warning


def test_each_week_may_have_its_own_block(manager):
    ward = manager.ward(period="start|days\n2027-04-05|14")
    weeks = ["|".join(f"2027-04-{n:02}" for n in range(first, first + 7)) for first in (5, 12)]
    grid = f"name|{weeks[0]}\nAna|Early\nBen\n\nWeek 2\nname|{weeks[1]}\nAna||Late\nBen|Night"
    assert manager.roster(grid, ward) == ([{5: "Early", 13: "Late"}, {12: "Night"}], [])


def test_a_planner_with_a_block_for_each_month(manager):
    sheet = "\n".join(
        f"{month} 2027\nname|{MONTH}|31\nAna|{'|' * gap}AL\nBen"
        for month, gap in (("March", 1), ("April", 4), ("May", 20))
    )
    ward = manager.ward(leave=sheet)
    assert (asked(ward), warned(ward)) == ([[5], []], [])


def test_the_period_may_be_listed_downwards(manager):
    ward = manager.ward(period="Settings\nStart date|2027-04-01\nEnd date|2027-04-30")
    assert (ward.days, warned(ward)) == (30, [])
    assert "row 2, column B: expected a date" in manager.refusal(period="start|2027-04-01\nend|x")


@pytest.mark.parametrize(
    ("heading", "day", "warns"),
    [
        ("April 2027\n|Thu|Fri|Sat\nname|1|2|3", 1, False),
        ("|Thu|Fri|Sat\nname|1|2|3", 1, False),
        ("April\nname|1|2|3", 1, False),
        ("name|Thu 1|Fri 2|Sat 3", 1, False),
        ("name|28|29|30", 28, False),
        ("|Fri|Sat|Sun\nname|1|2|3", 2, False),
        ("April\nname|0|1|2", 1, False),
        ("name|1|2|3", 2, True),
    ],
)
def test_numbers_go_by_the_evidence(manager, heading, day, warns):
    ward = manager.ward(locked=f"{heading}\nAna|Night")
    assert asked(ward, "locked")[0] == [day]
    assert ["`1` is taken for 2027-04-02" in text for text in warned(ward)] == [True] * warns


def test_weekdays_that_fit_no_reading_are_refused(manager):
    assert "weekdays do not fit" in manager.refusal(locked="|Sun|Mon\nname|1|2\nAna|Night")


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ([*range(12, 31), *range(1, 10)], {12: "Early", 14: "Night"}),
        (range(1, 29), {12: "Early", 14: "Night"}),
    ],
)
def test_a_period_that_starts_within_a_month(manager, numbers, expected):
    ward = manager.ward(period="start|days\n2027-04-12|28")
    assert manager.roster(f"name|{'|'.join(map(str, numbers))}\n{PEOPLE}", ward)[0][0] == expected


@pytest.mark.parametrize("title", ["history", "Last month"])
def test_last_months_grid_is_history(manager, title):
    grid = f"name|{MONTH}|31\nAna|{'|' * 29}N|AL\nZed|Early"
    ward = manager.ward({"history": "name|date|shift", title: grid}, codes=CODES)
    ana = ward.staff[0]
    assert (len(ana.history), worked(ward, ana.history, -31)) == (31, {30: "Night"})
    assert (ana.leave[-1].kinds, ana.paid_leave) == (("annual",), {-1: 450})
    (warning,) = warned(ward)
    assert "`Zed` is not in the staff table" in warning


def test_a_heading_of_uncalculated_formulas_is_refused(manager):
    message = manager.refusal(leave="name|2027-04-01|=B1+1|=C1+1\nAna||AL|AL")
    assert "has not been calculated yet" in message


def test_the_sheet_for_this_period_is_read_and_another_is_named(manager):
    march = "name|2027-03-30|2027-03-31\nAna|Early|Late"
    lines, (warning,) = manager.roster(f"name|{MONTH}\n{PEOPLE}", March=march)
    assert lines == ROSTER
    assert "sheet March: this sheet also holds a roster, but only sheet `Off duty`" in warning


@pytest.mark.parametrize("table", ["leave", "history"])
def test_names_that_are_uncalculated_formulas_are_refused(manager, table):
    grid = "name|2027-03-30|2027-03-31\n=Staff!A2|sick|sick"
    assert "column A `name`: this formula has not been" in manager.refusal({table: grid})


def test_history_within_the_period_is_named(manager):
    (warning,) = warned(manager.ward(history="name|2027-03-31|2027-04-01\nAna|Early|Late"))
    assert "`2027-04-01`: this day is in the period, so it is not history" in warning
