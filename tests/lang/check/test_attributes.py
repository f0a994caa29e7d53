import pytest

from rostergen.lang.evaluate import evaluate
from rostergen.lang.expr import AttributeRef, Column, Const, Fact, Stage, Type
from rostergen.lang.rules import Limit

ZERO = Const(0, Type.INT)


def value(expr, **leaves):
    return evaluate(expr, lambda leaf: leaves[leaf.name])


@pytest.mark.parametrize(
    ("body", "at"),
    [
        ("shift.paid <= 9h", "shift"),
        ("shift.one <= 1", "shift"),
        ("last is Night", "step"),
        ("last.one <= 1", "step"),
        ("staff.n <= 3 when day is off", "day"),
        ("onstretch.at_end", "onstretch"),
        ("offstretch.days >= 2", "offstretch"),
        ("offstretch.days >= 2 costs onstretch.days", "workstretch"),
        ("workstretch.on <= 2", "workstretch"),
        ("line.total <= 2", "line"),
    ],
)
def test_what_a_rule_is_judged_on(rule, body, at):
    blocks = "shift { one: 1 }\nworkstretch { on: onstretch.days }\nline { total: sum 1 }"
    assert rule(body, blocks).body.at == at


def test_a_shift_formula_is_written_out_for_the_shift_that_is_read(rule):
    check = rule("shift.b - last.b <= 1", "shift { b: a; a: shift.day }").body
    assert check.value.args == (Fact("shift", "day", Type.INT), Fact("last", "day", Type.INT))


def test_only_attributes_that_are_read_remain(spec):
    ward = spec(
        "line { a: sum workstretch.days; b: starts 0, then a; unused: sum onstretch.shifts }\n"
        "rule r: line.b <= 1"
    )
    assert [(a.stage, a.name) for a in ward.attributes] == [
        (Stage.ON, "days"),
        (Stage.OFF, "days"),
        (Stage.LINE, "a"),
        (Stage.LINE, "b"),
    ]


def test_a_second_shift_on_a_day_adds_no_day_to_the_stretch(spec):
    (days,) = spec("allow 2 shifts a day\nrule r: onstretch.days <= 5").attributes
    state = {AttributeRef(Stage.ON, "days", Type.INT): 3, Fact("last", "day", Type.INT): 8}
    assert [evaluate(days.then, lambda leaf, d=d: state.get(leaf, d)) for d in (8, 9)] == [3, 4]


@pytest.mark.parametrize(
    ("definitions", "kind"),
    [
        ("a: starts 0, then a", Type.INT),
        ("a: starts 0, then max(a, shift.paid)", Type.DURATION),
        ("a: starts 0, then 2 * b; b: starts 0, then c; c: sum shift.paid", Type.DURATION),
        ("a: starts 0, then b div 1h; b: starts 0, then shift.paid", Type.INT),
        ("a: sum shift is Night", Type.INT),
        ("a: starts false, then a or shift is Night", Type.BOOL),
        ("a: starts false, then b; b: sum shift.past", Type.INT),
        ("a: starts shift.type, then a", Type.SHIFT),
    ],
)
def test_inferred_type(spec, definitions, kind):
    ward = spec(f"onstretch {{ {definitions} }}\nrule r: onstretch.a = onstretch.a")
    assert ward.attributes[0].type is kind


@pytest.mark.parametrize("text", ["onstretch.days < 5", "(onstretch.days <= 4)"])
def test_a_condition_is_at_least_one(rule, text):
    checked = rule(text)
    assert checked.limit == Limit(Const(1, Type.INT), None)
    assert [value(checked.body.value, days=days) for days in (4, 5)] == [True, False]


def test_a_limit_on_columns_stays_a_limit(rule):
    limit = rule("onstretch.days in staff.spare..staff.part").limit
    assert limit == Limit(Column("staff", "spare", Type.INT), Column("staff", "part", Type.NUMBER))


def test_a_limit_that_reads_attributes_becomes_a_difference(rule):
    single = rule("onstretch.shifts <= onstretch.days")
    assert (single.limit, value(single.body.value, shifts=7, days=5)) == (Limit(None, ZERO), 2)
    both = rule("onstretch.shifts in 2..onstretch.days")
    assert both.limit == Limit(ZERO, ZERO)
    assert [value(both.body.value, shifts=n, days=4) for n in range(7)] == [-2, -1, 0, 0, 0, 1, 2]


def test_a_weight_that_reads_attributes_becomes_a_factor(rule):
    checked = rule("onstretch.days <= 3 costs (onstretch.shifts - 2) * staff.part each")
    assert checked.over.weight == Column("staff", "part", Type.NUMBER)
    assert [value(checked.body.factor, shifts=n) for n in (1, 5)] == [0, 3]


def test_each_side_keeps_its_own_factor(rule):
    factor = rule("onstretch.days in 2..3 costs onstretch.shifts under, 5 over").body.factor
    assert [value(factor, days=days, shifts=9) for days in (1, 4)] == [9, 1]


def test_a_blank_condition_counts_as_zero_beside_an_attribute(rule):
    assert value(rule("onstretch.days + staff.flag <= 3").body.value, days=2, flag=None) == 2


def test_names_take_the_type_of_what_they_are_compared_with(spec):
    ward = spec('shift "8"\nshift Sun\nrule r: "8" = shift.type or shift.weekday = Sun')
    holds = ward.rules[0].body.value
    cases = [(3, 0), (0, 6), (4, 4)]
    assert [value(holds, type=t, weekday=w) for t, w in cases] == [True, True, False]
