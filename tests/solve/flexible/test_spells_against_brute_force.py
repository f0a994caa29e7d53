"""Tiny shops, on whole hours, against every way to fill every shift."""

import math
import os
from itertools import groupby, product
from random import Random

import numpy as np
import pytest

from rostergen.data.ward import Duty, Spell
from rostergen.score import Scorer, score
from rostergen.solve.native.engine import Engine
from rostergen.solve.search import search
from rostergen.solve.settings import Settings
from tests.support.sat import flexible_adjustment, solve_by_cp_sat

SHOP = """
shift Flex starting 08:00..09:00 or 14:00, lasting 2h..4h, every 1h,
    unpaid break 1h after 1h..2h in shifts from 4h
activity Till, at least 2h, needs till
activity Stock, at least 1h
rule till:  cover workload of Till{till}
rule stock: cover workload of Stock costs 3 an hour squared
rule idle:  stay within workload costs 1 an hour squared
"""
TILL, STOCK = range(2)
DAYS, HOURS = 2, range(8, 18)


def random_tables(random):
    need = np.zeros((2, DAYS, 24), int)
    for activity, day, _ in product((TILL, STOCK), range(DAYS), range(2)):
        start = random.choice([8, 9, 10, 14, 15])
        need[activity, day, start : start + random.randint(0, 2)] += 1
    workload = [
        {
            "activity": name,
            "day": day,
            "start": f"{h}:00",
            "end": f"{h + 1}:00",
            "people": of[day, h],
        }
        for name, of in zip(("Till", "Stock"), need.astype(object), strict=True)
        for day, h in product(range(DAYS), HOURS)
    ]
    staff = [
        {"employee": name, "skills": skills, "least": f"{least}h", "most": f"{least + 3}h"}
        for name, skills in (("Ana", "till"), ("Ben", random.choice(["", "till", "till"])))
        for least in [random.randint(0, 5)]
    ]
    return need, {"period": [{"days": DAYS}], "staff": staff, "workload": workload}


def fillings(spec):
    """Each duty, with each hour outside its break on either activity."""
    for times in spec.shifts[0].timings:
        pauses = spec.shifts[0].at(times).breaks
        for breaks in product(*(range(len(pause.starts)) for pause in pauses)):
            away = {pause.starts[taken] for pause, taken in zip(pauses, breaks, strict=True)}
            hours = range(*times, 60)
            for doing in product(*([None] if at in away else [TILL, STOCK] for at in hours)):
                runs = groupby(zip(doing, hours, strict=True), lambda pair: pair[0])
                spells = [(a, [at for _, at in run]) for a, run in runs if a is not None]
                spells = tuple(Spell(a, run[0], run[-1] + 60) for a, run in spells)
                yield Duty(0, breaks=breaks, times=times, spells=spells)


def is_filled(scored):
    return all(penalty.rule != "shifts" for penalty in scored.penalties)


def least_cost(ward, need, till_weight):
    scorer, days = Scorer(ward), [(), *((duty,) for duty in fillings(ward.spec))]
    costs, covers = [], []
    for person in range(2):
        filled = [day for day in days if is_filled(scorer.line(person, (day, ())))]
        scored = ((line, scorer.line(person, line)) for line in product(filled, repeat=DAYS))
        lines = [(line, float(each.cost)) for line, each in scored if each.legal]
        cover = np.zeros((len(lines), *need.shape), np.int8)
        for number, (line, _) in enumerate(lines):
            for day, duties in enumerate(line):
                for activity, start, end in duties[0].spells if duties else ():
                    cover[number, activity, day, start // 60 : end // 60] = 1
        costs.append(np.array([cost for _, cost in lines]))
        covers.append(cover)
    miss = need.astype(np.int8) - covers[0][:, None] - covers[1][None]
    short, over = np.maximum(miss, 0), np.maximum(-miss, 0)
    tills = short[:, :, TILL].sum(axis=(2, 3))
    total = costs[0][:, None] + costs[1] + np.where(tills, till_weight, 0) * tills
    total += 3 * (short[:, :, STOCK] ** 2).sum(axis=(2, 3)) + (over**2).sum(axis=(2, 3, 4))
    return total.min(initial=math.inf)


@pytest.mark.parametrize("seed", range(42, 42 + 4 * int(os.environ.get("ROSTERGEN_FUZZ", "1"))))
def test_the_search_and_each_of_its_proofs_agree_with_brute_force(loaded_shop, seed):
    weight, costs = [(math.inf, ""), (7, " costs 7 an hour")][seed % 2]
    need, tables = random_tables(Random(seed))
    ward, loaded = loaded_shop(SHOP.format(till=costs), tables)
    best = least_cost(ward, need, weight) * loaded.cost_scale

    outcome = search(loaded.problem, Settings(None, work=20))
    assert outcome.status == ("optimal" if best < math.inf else "infeasible")
    assert solve_by_cp_sat(loaded.problem) == (best, best, True)
    if best < math.inf:
        scored = score(ward, loaded.roster(outcome.lines))
        assert scored.legal
        assert scored.cost * loaded.cost_scale == outcome.cost == best

        # The Lagrangian bound holds at any prices.
        adjustment = flexible_adjustment(Engine(loaded.problem).build(4000))
        assert adjustment.evaluate(outcome.lines).cost == best
        sweeper, random = adjustment.sweeper, np.random.default_rng(seed)
        adjustment.sweeper.sweep(adjustment.options(0.05)._replace(sweeps=200))
        near = sweeper.multipliers.copy()
        for spread in 0, 0.1, 1, 1e4:
            prices = near + spread * loaded.cost_scale * random.normal(size=len(near))
            assert sweeper.bound(prices.astype(np.float32), 5) <= best
            assert sweeper.bound(prices.astype(np.float32), 5, costs=False) <= 0
