from dataclasses import replace

import numpy as np
import pytest

from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data.ward import Duty, Spell
from rostergen.formats.importing import as_ward, read_instance
from rostergen.score import score
from rostergen.solve.search import search
from rostergen.solve.settings import Settings

SHOP = """
shift Flex between 06:00 and 22:00, lasting 4h..8h, every 15min,
    break 15min after 1h30..2h30, unpaid break 30min after 4h..5h in shifts from 6h
activity Till, at least 1h, needs till
activity Stock, at least 30min
rule tills: cover workload of Till
rule stock: cover workload of Stock costs 12 an hour
rule idle:  stay within workload costs 4 an hour squared
"""


def tables(people=6, tills=1, days=3, **changed):
    staff = [
        {"employee": f"P{n}", "skills": "till" * (n < 4), "least": "8h", "most": "24h"}
        for n in range(people)
    ]
    workload = [
        {"activity": "Till", "start": "08:00", "end": "18:00", "people": tills},
        {"activity": "Stock", "start": "06:30", "end": "12:15", "people": 1},
    ]
    return {"period": [{"days": days}], "staff": staff, "workload": workload} | changed


def solved(ward, loaded, start=None, **settings):
    outcome = search(loaded.problem, Settings(None, **{"work": 0.3} | settings), start)
    roster = loaded.roster(outcome.lines)
    scored = score(ward, roster)
    assert scored.legal
    assert scored.cost * loaded.cost_scale == outcome.cost >= outcome.bound
    return outcome, roster


def test_a_run_with_a_work_limit_repeats_exactly(loaded_shop):
    ward, loaded = loaded_shop(SHOP, tables())
    (first, roster), (_, again) = (solved(ward, loaded, threads=2) for _ in range(2))
    assert roster == again
    assert np.array_equal(loaded.lines(roster), first.lines)


def test_too_few_people_with_a_skill_are_proven_by_prices_alone(loaded_shop):
    # Four people cannot staff three tills for ten hours a day within their 24 hours each.
    _, loaded = loaded_shop(SHOP, tables(tills=3, days=4))
    assert search(loaded.problem, Settings(None, work=5, cp_sat=False)).status == "infeasible"


def test_someone_whose_skills_fill_no_shift_has_no_line(loaded_shop):
    only_tills = SHOP.replace("at least 30min", "at least 30min, needs till")
    _, loaded = loaded_shop(only_tills, tables(days=2))
    assert search(loaded.problem, Settings(None, work=5, cp_sat=False)).status == "infeasible"


def test_a_settled_day_keeps_its_breaks_and_spells(loaded_shop):
    spells = Spell(1, 780, 825), Spell(0, 825, 900), Spell(1, 915, 1020)
    duty = Duty(0, breaks=(2,), times=(780, 1020), spells=spells)

    def settle(ward):
        return replace(ward, staff=(replace(ward.staff[0], settled={1: (duty,)}), *ward.staff[1:]))

    _, roster = solved(*loaded_shop(SHOP, tables(), settle))
    assert roster[0][1] == (duty,)


def test_a_start_keeps_its_legal_lines_and_has_the_others_mended(loaded_shop):
    no_hard_cover = SHOP.replace("of Till", "of Till costs 50 an hour")
    ward, loaded = loaded_shop(no_hard_cover, tables())
    _, roster = solved(ward, loaded)
    unfilled = tuple(tuple(duty._replace(spells=()) for duty in day) for day in roster[1])
    start = loaded.lines((((), (), ()), unfilled, *roster[2:]))
    outcome = search(loaded.problem, Settings(None, work=1e-9), start)
    mended = loaded.roster(outcome.lines)
    assert score(ward, mended).legal
    assert mended[2:] == roster[2:]
    assert [[duty.times for duty in day] for day in mended[1]] == [
        [duty.times for duty in day] for day in roster[1]
    ]


@pytest.mark.parametrize("start", ["2027-03-27", "2027-10-30"])
def test_a_night_on_which_the_clocks_change(loaded_shop, start):
    night = SHOP.replace("between 06:00 and 22:00", "between 22:00 and 08:00")
    workload = [
        {"activity": "Till", "day": 1, "start": "00:00", "end": "02:30", "people": 1},
        {"activity": "Stock", "day": 1, "start": "02:30", "end": "06:00", "people": 2},
    ]
    changed = tables(period=[{"start": start, "days": 3}], workload=workload)
    ward, loaded = loaded_shop(f'timezone "Europe/Berlin"\n{night}', changed)
    for seed in range(3):
        _, roster = solved(ward, loaded, work=0.1, seed=seed)
        assert any(line[0] for line in roster)


def test_the_smallest_public_instance_is_proven(benchmarks):
    ward = as_ward(read_instance("matsp", [benchmarks / "matsp/instances/1_7_10_1.txt"]))
    translation = translate(ward.spec)
    loaded = load(ward, translation, build_module(translation.sources))
    outcome, _ = solved(ward, loaded, work=20)
    assert (outcome.status, outcome.cost) == ("optimal", 383 * loaded.cost_scale)


def test_nobody_changes_activity_for_nothing(loaded_shop):
    fixed = "shift Day 08:00 to 14:00\n" + SHOP[SHOP.index("activity") :].replace(
        ", needs till", ""
    )
    workload = [
        {"activity": name, "start": "08:00", "end": "14:00", "people": 2}
        for name in ("Till", "Stock")
    ]
    staff = [{"employee": f"P{n}", "least": "18h", "most": "18h"} for n in range(4)]
    _, roster = solved(*loaded_shop(fixed, tables(staff=staff, workload=workload)))
    assert {len(duty.spells) for line in roster for (duty,) in line} == {1}
