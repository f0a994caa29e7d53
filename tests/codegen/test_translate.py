import math
import re

import pytest

from rostergen.codegen import translate
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.solve.problem import EQUAL, HIGHER, IGNORE, LOWER
from tests.codegen.comparing import assert_directions_hold
from tests.codegen.playing import Fault, player_of

SHIFTS = "shift Day 07:00 to 15:00\nshift Night 22:00 to 07:00\n"


def test_numbers_and_sets_of_shifts_do_not_reach_the_c():
    def sources(n, m, shift):
        text = f"""{SHIFTS}
rule a: run of {shift} in {n}..{m} costs {n} each
rule b: after {n} or more {shift}, rest >= {m}h costs table {n}, {m}
rule c: count {shift} in any 7 days <= {m} costs {n} each up to {m}
rule d: never {shift} then Day costs {m}
onstretch {{ x: starts {n}, then x + (if shift is {shift} then {m} else {n}) }}
line {{ y: sum {n} * onstretch.x }}
rule e: onstretch.x <= {m} when onstretch.days > {n}
rule f: line.y <= {m}
"""
        return translate(parse_spec(text)).sources

    assert sources(1, 1, "Day") == sources(2, 5, "Night")


@pytest.mark.parametrize(
    ("body", "stage"),
    [
        ("run of work <= 5", "on_stretch"),
        ("never Night then Day", "on_stretch"),
        ("rest between shifts >= 11h", "on_stretch"),
        ("onstretch.paid <= 48h", "on_stretch"),
        ("run of off >= 2", "work_stretch"),
        ("after Night, run of off >= 2", "work_stretch"),
        ("after Night, always off", "work_stretch"),
        ("workstretch.days <= 9", "work_stretch"),
        ("never off then Night", "roster_line"),
        ("run of not Night >= 6", "roster_line"),
        ("complete weekends", "roster_line"),
        ("longest rest per week >= 35h", "roster_line"),
        ("count Night <= 4", "roster_line"),
    ],
)
def test_a_rule_extends_the_label_of_the_first_stage_that_can_judge_it(body, stage):
    sources = translate(parse_spec(f"{SHIFTS}rule r: {body}")).sources
    assert [name for name, text in sources.items() if "rule_r(JUDGE" in text] == [f"{stage}.h"]
    assert "rule_r(JUDGE" in sources[f"{stage}.h"].partition(f"void extend_{stage}(")[2]


def test_a_rolling_total_with_many_states_is_a_counter_for_each_day():
    rules = (
        "rule a: paid time in any 7 days <= 30h costs 1 each\nrule b: count Day in any 7 days <= 9"
    )
    history = [{"employee": "Ana", "day": -1, "shift": "Night"}]
    player = player_of(SHIFTS + rules, days=9, history=history)
    assert [placed.tracker.title for placed in player.layout.counted] == ["a"] * 7
    # The windows that end on days 3 to 6 hold 33, 33, 41 and 32 hours, and the next ones 32 and 24.
    assert player.line_cost(0, [0, 1, 1, 1, 0, 1, 0, 0, 0]) == 3 + 3 + 11 + 2 + 2


def test_a_carried_run_keeps_what_it_has_done_towards_its_minimum():
    rule = "rule r: run of work >= 3, excusing leave, closed at start costs 1 each"
    carry = [{"employee": "Ana", "rule": "r", "start": 2}]
    assert player_of(SHIFTS + rule, days=2, carry=carry).line_cost(0, [0, 0]) == 1


def test_any_name_is_safe_in_c():
    names = ["int", "*/ #error /*", "??/", "夜勤", "日勤", "a b", "a_b", "a b add shift", "x\\"]
    rules = [f'rule "{name}": onstretch."{name}" <= 1 costs 1' for name in names]
    attributes = "; ".join(f'"{name}": sum 1' for name in names)
    player = player_of(f"{SHIFTS}onstretch {{ {attributes} }}\n" + "\n".join(rules))
    assert player.line_cost(0, [1, 1, 0, 0, 0, 0, 0]) == len(names)
    assert all(text.isascii() for text in player.translation.sources.values())


def test_an_additive_chain_needs_no_state():
    text = f"""{SHIFTS}
onstretch {{ early: sum if shift.day < 14 then shift.paid else 0 }}
workstretch {{ early: onstretch.early }}
line {{ early: sum workstretch.early; balance: sum onstretch.days - offstretch.days }}
rule early: line.early <= 40h
rule balance: line.balance >= 0
"""
    player = player_of(text, days=28)
    assert [(p.number, p.tracker.counter_grows) for p in player.layout.counted] == [
        (0, True),
        (0, False),
    ]
    assert len(player.problem.employees[0].contract.facts) == 2


def test_days_stay_alike_when_times_are_compared():
    player = player_of(f"{SHIFTS}rule turn: shift.start - last.start >= 23h", days=28)
    assert len(player.problem.employees[0].contract.facts) == 2  # the last day, and all others


@pytest.mark.parametrize(
    ("rule", "states"),
    [
        ("run of work <= 3", 4),
        ("run of work <= 3 costs 1 each", 4),
        ("run of work >= 3", 4),
        ("onstretch.days <= 3", 4),
        ("onstretch.days <= 3 costs 1 each", 4),
        ("offstretch.days >= 2 costs 9", 3),
        ("count work in any 7 days <= 7", 1),
        ("rest between shifts >= 11h", 3),
    ],
)
def test_values_are_cut_off_where_they_stop_mattering(rule, states):
    player = player_of(f"{SHIFTS}rule r: {rule}", days=28)
    assert len(player.reachable(player.problem.employees[0])[20]) <= states


def test_many_successions_share_a_word():
    shifts = "".join(f"shift S{n}\n" for n in range(33))
    rules = "".join(f"rule r{n}: never S{n} then S0 costs {n + 1}\n" for n in range(33))
    player = player_of(shifts + rules, days=4)
    assert player.layout.words == 3  # with the one for block requests
    assert player.line_cost(0, [32, 1, 33, 1]) == 32 + 33


ARITHMETIC = f"""{SHIFTS}
staff n: int
rule first: count Day <= 7
onstretch {{ big: starts 1, then big * staff.n }}
rule huge: onstretch.big >= 0
rule ratio: (if offstretch.days > 2 then 6 div (staff.n - 70000) else 0) >= 0
daily {{ down: sum -1 }}
rule floor: daily.down div 2 * 2 + daily.down mod 2 = daily.down and daily.down mod 2 >= 0
"""


@pytest.mark.parametrize(
    ("line", "fault"), [([1, 1, 1, 0], (1, "huge")), ([0, 0, 0, 1], (2, "ratio"))]
)
def test_a_fault_names_its_rule_and_only_where_it_is_reached(line, fault):
    player = player_of(ARITHMETIC, days=4, staff=[{"employee": "Ana", "n": 70000}])
    assert player.line_cost(0, [1, 1, 0, 0]) == 0
    with pytest.raises(Fault) as raised:
        player.line_cost(0, line)
    assert raised.value.args == fault


def test_a_fault_in_history_is_bad_input():
    history = [{"employee": "Ana", "day": day, "shift": "Day"} for day in (-3, -2, -1)]
    with pytest.raises(InputError, match="rule `huge` for Ana overflows 32 bits in the history"):
        player_of(ARITHMETIC, staff=[{"employee": "Ana", "n": 70000}], history=history)


DIRECTED = f"""{SHIFTS}
staff low: optional int
staff high: optional int
onstretch {{ load: sum if shift is Night then 2 else 1 }}
workstretch {{ strain: max(0, onstretch.load - 2 * offstretch.days) }}
line {{ worst: starts workstretch.strain, then max(worst, workstretch.strain) }}
rule worst: line.worst in staff.low..staff.high costs 5 each
"""


@pytest.mark.parametrize(
    ("columns", "load", "days"),
    [
        ({"high": 2}, LOWER, HIGHER),
        ({"low": 2}, HIGHER, LOWER),
        ({"low": 1, "high": 2}, EQUAL, EQUAL),
        ({}, IGNORE, IGNORE),
    ],
)
def test_the_data_settle_directions_through_all_stages(columns, load, days):
    player = player_of(DIRECTED, staff=[{"employee": "Ana", **columns}])
    [placed] = [p for p in player.layout.placed if p.tracker.title == "worst"]
    ways = player.problem.employees[0].contract.directions
    found = {word.name: ways[at.start] for word, at in placed.word_ranges()}
    assert (found["line_worst"], found["on_load"], found["off_days"]) == (load, load, days)
    assert (assert_directions_hold(player) > 0) == (load in (LOWER, HIGHER))


def test_describe_gives_reasons_for_the_spec_and_for_each_person():
    staff = [{"employee": "Ana", "high": 2}, {"employee": "Ben"}, {"employee": "Cy", "high": 3}]
    player = player_of(DIRECTED, staff=staff)
    describe = player.translation.describe
    assert re.search(r"onstretch.load \(additive\) +equal .*a minimum and a maximum", describe())
    assert re.search(r"offstretch.days.* higher .*falls", describe(player.ward, "Ana"))
    assert re.findall("For (.*):", describe(player.ward)) == ["Ana, Cy", "Ben"]
    with pytest.raises(InputError, match="nobody called Di"):
        describe(player.ward, "Di")


def test_a_hard_maximum_is_broken_before_its_stretch_ends():
    player = player_of(f"{SHIFTS}rule r: workstretch.days <= 1")
    employee = player.problem.employees[0]
    cost, state, _ = player.step(employee, 0, 0, employee.state.tolist())
    assert (cost, player.step(employee, 1, 0, state)[0]) == (0, math.inf)
