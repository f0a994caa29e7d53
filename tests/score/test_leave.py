"""Leave and rest days. Day 0 is a Monday, and `V` is a day of leave."""

import pytest

from tests.score.wards import cost, scored


def away(*lines, kind="annual", **cells):
    """The lines without their `V`s, and the leave table that those stand for."""
    rows = [
        {"employee": name, "day": day, "kind": kind, **cells}
        for name, text in zip("ABC", lines, strict=False)
        for day, cell in enumerate(text.replace("|", ""), -max(text.find("|"), 0))
        if cell == "V"
    ]
    return [text.replace("V", ".") for text in lines], rows


def cost_of(body, *lines, tables=(), **cells):
    lines, leave = away(*lines, **cells)
    return cost(f"rule r: {body}", *lines, leave=leave, **dict(tables))


@pytest.mark.parametrize(
    ("selector", "count"),
    [
        *(("off", 5), ("leave", 3), ("rest days", 2), ("annual leave", 3), ("AL leave", 3)),
        *(("sick leave", 0), ("leave on not Thu", 2), ("not leave and not E", 3)),
    ],
)
def test_selectors(selector, count):
    assert cost_of(f"count {selector} <= 0 costs 1 each", "EVVV.L.") == count


def test_soft_leave_that_is_worked_is_not_leave():
    leave = [{"employee": "A", "day": "0..1", "weight": 0}]
    assert cost("rule r: count leave <= 0 costs 1 each", "E.", leave=leave) == 1


@pytest.mark.parametrize(
    ("line", "plain", "skipping", "excusing"),
    [
        (".EEVV.", 1, 1, 0),
        (".VVE.", 2, 2, 0),
        (".EEVVE.", 3, 0, 0),
        (".EEEVEEE.", 0, 1, 1),
        (".VV.", 0, 0, 0),
        ("VE.", 2, 0, 0),  # the run may have begun before the first known day
        (".EV|VE.", 2, 1, 0),
    ],
)
def test_runs_of_work(line, plain, skipping, excusing):
    options = "", ", skipping leave", ", excusing leave"
    found = [cost_of(f"run of work in 3..5{option} costs 1 each", line) for option in options]
    assert found == [plain, skipping, excusing]


def test_a_week_of_leave_is_no_long_break():
    assert cost_of("run of off <= 4 costs 1 each", "E..VVVVV.E") == 4
    assert cost_of("run of off <= 2, excusing leave costs 1 each", "E..VVVVV.E") == 1


def test_a_weekend_of_leave_does_not_part_two_worked_ones():
    line = ".....E." + ".....VV" + ".....E."
    assert cost_of("run of weekends worked <= 1 costs 1", line) == 0
    assert cost_of("run of weekends worked <= 1, skipping leave costs 1", line) == 1


@pytest.mark.parametrize(("option", "miss"), [("", 2), (", skipping", 1), (", excusing", 0)])
@pytest.mark.parametrize("shape", ["complete", "identical"])
def test_weekends(shape, option, miss):
    body = f"{shape} weekends (Fri to Sun){option and option + ' leave'} costs 1 each"
    assert cost_of(body, "....VE.") == miss


def test_limits_shrink_with_the_days_that_are_left():
    # 7 days of leave in 28 turn 18..21 into 13.5..15.75, which is rounded outwards.
    body = "count work in 18..21, skipping leave costs 1 each"
    found = [cost_of(body, ("V" * 7 + "E" * shifts).ljust(28, ".")) for shifts in (12, 13, 16, 17)]
    assert found == [1, 0, 0, 1]


def test_skipped_leave_counts_neither_as_hours_nor_as_off():
    assert cost_of("paid time <= 28h, skipping leave costs 1 each", "VVEEE..", paid="8h") == 4
    assert cost_of("count off <= 0, skipping leave costs 1 each", "VVEEE..") == 2
    assert cost_of("count weekends off <= 0, skipping leave costs 1 each", "......V" + "." * 7) == 1


def test_an_excused_window_has_no_minimum():
    assert cost_of("count work per week = 3, excusing leave costs 1 each", "VE.....E......") == 2


def test_a_fair_share_goes_by_the_days_present():
    # Six nights, and A is there for 3 days of B's 6: the shares are 2 and 4.
    demand = {"demand": [{"shift": "N", "min": 1}]}
    body = "count N in fair share by 1{} costs 1 each"
    assert cost_of(body.format(", skipping leave"), "VVVNN.", "NNN..N", tables=demand) == 0
    assert cost_of(body.format(""), "VVVNN.", "NNN..N", tables=demand) == 2


def test_patterns_and_cycles_excuse_leave():
    assert cost_of("never E then off then E, excusing leave costs 1", "EVE.E") == 1
    assert cost_of("after E, always L, excusing leave costs 1", "EVE.") == 1
    assert cost_of("repeat E then 2 off, in group 1, excusing leave costs 1", "V..E..V.E") == 1


def test_a_night_that_runs_into_leave():
    lines, leave = away("NVLV")
    (penalty,) = scored(
        "rule r: never work during leave costs 2 an hour", *lines, leave=leave
    ).penalties
    assert (penalty.cost, penalty.days, penalty.message) == (14, (0,), "N runs 7h into leave")
    assert cost_of("never work during sick leave", "NV") == 0


def test_leave_just_after_the_period_is_kept_clear():
    leave, period = [{"employee": "A", "date": "2027-03-03"}], {"start": "2027-03-01"}
    assert cost("rule r: never work during leave", ".N", leave=leave, period=period) is None
