"""Checks `rotate`."""

from rostergen.lang import capacity
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS, Checked, refuse_empty
from rostergen.lang.check.team_rules import check_key
from rostergen.lang.check.typed import Typed, expect, never_blank, same_for_all
from rostergen.lang.expr import Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import Rotate
from rostergen.lang.syntax import Node


def check_rotate(node: Node, expressions: Expressions) -> Checked:
    teams = [part for part in node.parts if part.kind == "rota_teams"]
    lengths = [part for part in node.parts if part.kind != "rota_teams"]
    for again in teams[1:] + lengths[1:]:
        raise Mistake(again, "the rota already has one of these", "remove one of them")
    by = check_key(teams[0].parts[0], expressions) if teams else None
    ends = [_weeks(end, expressions) for length in lengths for end in length.parts]
    if len(ends) == 2:
        refuse_empty(ends[0], ends[1], lengths[0])
    weeks = (ends[0].expr, ends[-1].expr) if ends else None
    return Rotate(by, weeks, fewest=bool(lengths) and len(ends) != 1), NO_FAULTS


def _weeks(node: Node, expressions: Expressions) -> Typed:
    weeks = expect(expressions.check(node), Type.INT, "as the number of weeks")
    weeks = never_blank(same_for_all(weeks, "the length of a rota"), "as the number of weeks")
    if weeks.value is not None and weeks.value not in range(1, capacity.ROTA_WEEKS + 1):
        raise Mistake(node, f"a rota has from 1 to {capacity.ROTA_WEEKS:,} weeks")
    return weeks
