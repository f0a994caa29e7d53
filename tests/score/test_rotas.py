from random import Random

import pytest

from rostergen.data import read_ward
from rostergen.data.rotas.following import with_rotas
from rostergen.data.ward import Rota
from rostergen.score import Scorer, score
from tests.support import rotas

# These cover a whole turn, or open on every week of the line, so a period pays otherwise for them.
UNLIKE_A_PERIOD = {"fortnight", "free", "average", "share"}


def line_of(text):
    return tuple(rotas.DAYS["-DN".index(day)] for day in text.replace(" ", ""))


def ward_of(people, rules, **frame):
    return read_ward(rotas.spec(), rotas.tables(people, rules, **frame))


def turn(text, rules, **frame):
    ward = ward_of(["a1"], rules, **frame)
    return Scorer(ward).rota(Rota("first", line_of(text), {"P0": 0}, ward.staff))


def laid_out(text, starts, days):
    line = line_of(text)
    return tuple(tuple(line[(7 * s + d) % len(line)] for d in range(days)) for s in starts)


@pytest.mark.parametrize("seed", range(3))
def test_a_turn_costs_what_it_adds_to_a_long_period(seed):
    random = Random(seed)
    text = "".join(random.choice("DDNN---") for _ in range(12)) + "--"
    rules = {name: random.randint(1, 9) for name in rotas.RULES if name not in UNLIKE_A_PERIOD}
    shorter, longer = (
        score(ward_of(["-1"], rules, days=days), laid_out(text, [0], days)).by_rule()
        for days in (14 * 12, 14 * 13)
    )
    added = {rule: cost - shorter.get(rule, 0) for rule, cost in longer.items()}
    assert len(added) >= 8
    assert turn(text, rules).by_rule() == {rule: cost for rule, cost in added.items() if cost}


def test_a_run_goes_on_across_the_join():
    (breach,) = turn("DDDD--- ---DDDD", {"flat": ""}, a=6).penalties
    assert (breach.days, breach.cost) == ((10, 11, 12, 13, 0, 1, 2, 3), 4)


def test_a_window_is_named_by_the_days_of_the_line():
    (breach,) = turn("DDD---- -----DD", {"rolling": ""}).penalties
    assert breach.message == "5 shifts from Sat of week 2 to Wed of week 1, at most 4"


@pytest.mark.parametrize(
    ("text", "rule", "cost"),
    [
        ("NN----- ------- NN-----", "fortnight", 1),  # weeks 3 and 1 have one night too many
        ("DDD---- DDD----", "average", 2),  # 48h is two started steps below the 60h of two weeks
        ("DDDDD-D DDDDDD-", "free", 1),
        ("NNN---- DDD----", "share", 1),
        ("-----D- ------D", "weekends", 3),  # the run never ends, and pays its flat cost once
        ("DDDDDDD", "capped", 5),
    ],
)
def test_costs_worked_out_on_paper(text, rule, cost):
    weight = "" if "costs" in rotas.RULES[rule] else 1
    assert turn(text, {rule: weight}).by_rule() == {rule: cost}


@pytest.mark.parametrize(("text", "rule"), [("NNNNNNN", "squared"), ("-------", "load")])
def test_what_never_ends_and_has_no_price_is_illegal(text, rule):
    assert not turn(text, {rule: 1}).legal


def test_a_design_pays_for_a_turn_in_each_week_and_for_each_in_a_team():
    ward = ward_of(rotas.SHAPES["teams"], {"flat": ""}, days=21)
    scored = score(ward, laid_out("DD----- -----DD", [0, 0, 1, 1], 21))
    assert scored.cost == 4 * 2 * 3


def test_someone_who_is_not_on_the_line_breaks_the_design():
    roster = laid_out("DD----- -----DD", [0, 0, 1, 0], 14)
    penalties = score(ward_of(rotas.SHAPES["teams"], {}, days=14), roster).penalties
    assert {(each.rule, each.person, each.hard) for each in penalties} == {("first", 3, True)}


def test_leave_and_locks_are_no_departures_from_a_kept_rota():
    tables = rotas.tables(["a1"], {"free": ""}) | {
        "leave": [{"employee": "P0", "day": 0}],
        "locked": [{"employee": "P0", "day": 1, "shift": "N"}],
    }
    ward = read_ward(rotas.spec(), tables)
    kept = with_rotas(ward, [Rota("first", line_of("DDD--D- -------"), {"P0": 0})])
    (penalty,) = score(kept, (line_of("-N---D-"),)).penalties
    assert (penalty.days, penalty.message) == ((2,), "off, where the rota has D")
