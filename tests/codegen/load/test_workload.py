import math
from dataclasses import replace
from fractions import Fraction
from itertools import compress
from random import Random

import pytest

from rostergen.data.ward import Duty
from rostergen.errors import InputError
from rostergen.solve.problem import FORBIDDEN, Row
from tests.codegen.comparing import assert_agrees, random_roster
from tests.codegen.playing import Player, player_of

SPEC = """
shift Early 06:00 to 14:00, break 30min at 09:00 or 10:00
shift Late  13:32 to 22:00, break 15min at 16:00, break 30min at 18:00 or 18:20 or 19:00
shift Night 21:30 to 06:00, break 30min at 23:45 or 02:00
rule work:   cover workload                         costs 10 an hour
rule margin: cover workload plus 20% or 15min late  costs 1 an hour
"""
DAYS, STEPS = 3, 288
STAFF = [{"employee": name} for name in "ABCDE"]
OFF = {"rule": "margin", "mode": "off"}


def clock(step):
    return f"{step // 12:02}:{step % 12 * 5:02}"


def cost_step_by_step(spec, curve, roster):
    """From the paper's equations alone. Each line starts with day -1."""
    cover = [0] * (STEPS * (DAYS + 2))
    for line in roster:
        for day, duties in enumerate(line):
            for duty in duties:
                shift = spec.shifts[duty.shift]
                minutes = set(range(shift.start, shift.end))
                for pause, taken in zip(shift.breaks, duty.breaks, strict=False):
                    minutes -= set(range(pause.starts[taken], pause.starts[taken] + pause.length))
                for step in range(2 * STEPS):
                    cover[day * STEPS + step] += minutes >= set(range(5 * step, 5 * step + 5))
    cost = 0
    for step, people in enumerate(curve):
        robust = max(math.ceil(Fraction(6, 5) * people), curve[step - 3] if step >= 3 else 0)
        present = cover[STEPS + step]
        cost += 10 * max(0, people - present) + max(0, robust - present)
    return Fraction(cost, 12)


@pytest.mark.parametrize("seed", range(3))
def test_merged_rows_cost_what_the_steps_cost(seed):
    random, curve = Random(seed), [2]
    while len(curve) < DAYS * STEPS:
        curve.append(min(6, max(0, curve[-1] + random.choice((-1, 0, 0, 1)))))
    workload = [
        {"day": n // STEPS, "start": clock(n % STEPS), "end": clock(n % STEPS + 1), "people": need}
        for n, need in enumerate(curve)
    ]
    history = [
        {"employee": "A", "day": -1, "shift": "Night", "breaks": "02:00"},
        {"employee": "B", "day": -1, "shift": "Night"},
    ]
    player = player_of(SPEC, DAYS, STAFF, workload=workload, history=history)
    assert len(player.problem.rows) < 20 * DAYS
    for _ in range(8):
        roster = random_roster(player, random)
        known = [(*p.history, *line) for p, line in zip(player.ward.staff, roster, strict=True)]
        expected = cost_step_by_step(player.ward.spec, curve, known)
        assert player.rows_cost(player.loaded.lines(roster)) == expected


def test_steps_on_both_sides_of_a_break_share_a_row():
    workload = [
        {"day": 0, "start": "08:00", "end": "09:10", "people": 2},
        {"day": 0, "start": "11:00", "end": "11:30", "people": 3},
    ]
    player = player_of(SPEC, 1, STAFF, workload=workload, rules=[OFF])
    assert player.loaded.cost_scale == 6
    assert player.problem.rows == (Row(under=((2, 60), (3, 30))), Row(under=((2, 10),)))
    assert [source.steps for source in player.loaded.row_sources] == [
        (range(72, 108), range(114, 120), range(126, 163)),
        (range(108, 114),),
    ]


def test_a_hard_rule_sets_the_least_cover_and_a_soft_one_prices_the_rest():
    workload = [{"day": 0, "start": "07:00", "end": "08:00", "people": 3}]
    player = player_of(SPEC, 1, STAFF, workload=workload, rules=[{"rule": "work", "mode": "hard"}])
    assert player.problem.rows == (Row(3, under=((4, 12),)),)


def test_each_skill_has_its_own_curve():
    workload = [
        {"start": "04:00", "end": "23:00", "people": 2},
        {"start": "09:00", "end": "03:00", "people": "0.5", "skill": "tug"},
    ]
    staff = [*STAFF[:3], {"employee": "T", "skills": "tug"}]
    player, random = player_of(SPEC, DAYS, staff, workload=workload), Random(0)
    first, second, _, driver = player.problem.employees
    assert first.profile is second.profile is not driver.profile
    assert assert_agrees(player, [random_roster(player, random) for _ in range(10)]) == 40


def test_breaks_are_choices_only_where_they_are_read():
    workload = [{"start": "08:00", "end": "09:00", "people": 1}]
    read = player_of(SPEC, workload=workload).problem
    assert read.choices == 1 + 2 + 3 + 2
    assert read.employees[0].contract.facts.shape[1] == 1
    unread = player_of(SPEC, 1, workload=workload, rules=[OFF, {**OFF, "rule": "work"}]).loaded
    assert unread.problem.choices == 4
    assert unread.roster(unread.lines((((Duty(1, None, (0, 2)),),),))) == (
        ((Duty(1, None, (0, 0)),),),
    )


def test_too_many_ways_to_take_breaks_are_refused():
    starts = [" or ".join(f"{h}:{m:02}" for m in range(0, 50, 5)) for h in (10, 12)]
    breaks = "".join(f", break 5min at {each}" for each in starts)
    shifts = "".join(f"shift S{n} 06:00 to 15:00{breaks}\n" for n in range(7))
    roles = ", ".join(f"R{n}" for n in range(50))
    workload = [{"start": "08:00", "end": "09:00", "people": 1}]
    with pytest.raises(InputError, match="breaks combine into more than 32,767 ways"):
        player_of(f"{shifts}role {roles}\nrule w: cover workload", workload=workload)


def test_a_settled_day_keeps_its_breaks():
    ward = player_of(SPEC, 2, workload=[{"start": "08:00", "end": "09:00", "people": 1}]).ward
    night = (Duty(2, None, (1,)),)
    player = Player(replace(ward, staff=(replace(ward.staff[0], settled={0: night}),)))
    first, second = player.problem.employees[0].costs < FORBIDDEN
    assert list(compress(player.loaded.duties, first)) == [night]
    assert second.all()
