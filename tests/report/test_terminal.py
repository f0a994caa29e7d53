import io
from dataclasses import replace

import pytest
from rich.cells import cell_len
from rich.console import Console

from rostergen.report import print_report
from tests.report.wards import (
    apron,
    awkward,
    crews,
    make_report,
    rotating,
    split_week,
    week,
    without_roster,
    workshop,
)


def printed(report, width=80, encoding="utf-8", **options):
    file = io.TextIOWrapper(io.BytesIO(), encoding)
    print_report(report, Console(file=file, width=width, **{"color_system": None, **options}))
    file.seek(0)
    return [line.rstrip() for line in file]


def days_of(lines, name):
    return [line[len(name) :].split() for line in lines if line.startswith(name + " ")]


def test_a_week():
    assert printed(week(bound=50)) == [
        "22 to 28 March 2027",
        "    22 Mar",
        "    M T W T F S S",
        "Ana E E - . N N .",
        "Ben . L . E . . .",
        "",
        "E Early 07:00-15:00   L Late 14:30-22:30   N Night 22:00-07:30   . off   - leave",
        "",
        "Rule      Breaches  Cost",
        "cover            1    30",
        "nights           1    20",
        "hours            1     4",
        "requests         1     3",
        "",
        "Legal roster: cost 57, bound 50, gap 12.28%",
    ]


@pytest.mark.parametrize("start", range(1, 8))
def test_a_month_is_one_block_of_80_columns_whenever_it_starts(start):
    lines = printed(rotating(3, 31, period={"start": f"2027-03-0{start}"}))
    assert [len(block) for block in days_of(lines, "Nurse 1")] == [31]
    assert max(map(cell_len, lines)) <= 80


@pytest.mark.parametrize("width", [20, 40, 80, 200])
def test_a_year_is_cut_into_blocks_that_lose_no_day(width):
    lines = printed(rotating(2, 365), width)
    blocks = days_of(lines, "Nurse 1")
    assert "".join(day for block in blocks for day in block) == ("EELN..." * 53)[:365]
    assert all(cell_len(line) <= width for line in lines if line.startswith("Nurse"))
    assert width < 40 or all(len(block) % 7 == 0 for block in blocks[:-1])


def test_names_are_cut_only_while_they_stay_distinct():
    month = "E . . " * 10
    assert days_of(printed(make_report({"Alexandra Papadopoulou": month})), "Alexandra Papa~")
    twins = dict.fromkeys(["Alexandra Papadopoulou", "Alexandra Papadaki"], month)
    assert len(days_of(printed(make_report(twins)), "Alexandra Papadaki")) == 2


def test_roles_and_two_shifts():
    lines = printed(split_week())
    assert days_of(lines, "Ana") == [["M/H+E/N", ".", "E/H"]]
    assert "/H as Head" in "\n".join(lines)


def test_broken_hard_rules_are_listed():
    lines = printed(make_report({"Ana": "L E E"}, status="infeasible"))
    assert lines[lines.index("Hard rules broken") + 1].startswith("  rest, Ana, 22 Mar to 23 Mar: ")
    assert lines[-1] == "Not a legal roster: 1 breach of hard rules, cost 0"


def test_a_flood_of_breaches_is_cut_short():
    lines = printed(make_report({"Ana": "L E " * 50}))
    assert "  and 10 more; --json lists them all" in lines


@pytest.mark.parametrize(
    ("report", "line"),
    [
        (lambda: without_roster(), "No legal roster exists"),
        (lambda: without_roster("unknown", bound=12), "No roster found: bound 12"),
        (lambda: week(status="optimal", bound=57), "Optimal roster: cost 57"),
        (lambda: week(bound=56.9999), "Legal roster: cost 57, bound 56.9999, gap under 0.01%"),
    ],
)
def test_the_verdict_comes_last(report, line):
    assert printed(report())[-1] == line


def test_names_are_neither_markup_nor_control_codes():
    report = awkward()
    staff = (replace(report.ward.staff[0], name="A\x1b[2Jna"), *report.ward.staff[1:])
    lines = printed(replace(report, ward=replace(report.ward, staff=staff)))
    assert days_of(lines, "[bold]Flo[/bold]")
    assert "\x1b" not in "".join(lines)
    assert len({cell_len(line) for line in lines[3 : 3 + len(staff)]}) == 1


def test_a_terminal_without_unicode():
    assert days_of(printed(awkward(), encoding="ascii"), "Zo?; ???")


def test_shifts_are_coloured_in_a_terminal():
    lines = printed(week(), force_terminal=True, color_system="truecolor", no_color=False)
    assert "48;2;252;235;168mE" in lines[3]


def test_tasks_breaks_and_optional_staff():
    lines = printed(workshop(), 100)
    assert days_of(lines, "Di") == []
    start = lines.index("Within shifts")
    assert lines[start + 1 : start + 10] == [
        "  Ana, Mon 22 Mar, Day: 08:00-10:00 Stock, 12:30-13:00 break, 13:00-14:00 Lift",
        "  Ben, Mon 22 Mar, Night: 02:00-03:00 Oil",
        "",
        "Optional staff: 1 of 2 used",
        "  not needed: Di",
        "",
        "Tasks: 2 of 4 placed; not placed:",
        "  Lift, Mon 22 Mar 13:00-14:00, lacks 1 of 2 people",
        "  Audit, Tue 23 Mar 17:00-18:00",
    ]


def test_workload():
    lines = printed(apron())
    assert lines[lines.index("Workload: 16 h") + 1 :][:3] == [
        "  uncovered: 1.5 h",
        "  uncovered robustness: 5 h",
        "  efficiency: 38.7% of 37.5 h on duty",
    ]


def test_groups_and_shared_lines():
    lines = printed(crews())
    assert lines[lines.index("Groups of cycle: 2, 0, 1") + 1 :][:5] == [
        "  group 1 (2): Ana, Ben",
        "  group 3 (1): Cy",
        "",
        "Lines: 4 people on 3 distinct lines",
        "  2 people: Ana, Ben",
    ]


def test_a_special_method_is_named():
    lines = printed(week(stats={"method": "minimum-cost flow"}))
    assert lines[-2] == "Solved as a minimum-cost flow."


def test_a_screen_gets_only_the_first_weeks_of_a_very_large_roster():
    report = rotating(160, 56)
    on_screen = printed(report, force_terminal=True)
    assert [len(block) for block in days_of(on_screen, "Nurse 160")] == [28]
    assert any(line.startswith("28 more days") for line in on_screen)
    assert [len(block) for block in days_of(printed(report), "Nurse 160")] == [28, 28]
