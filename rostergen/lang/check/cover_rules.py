"""Checks the rules on workload and tasks."""

from fractions import Fraction

from rostergen.lang import capacity
from rostergen.lang.check import literals
from rostergen.lang.check.activities import named_activities
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.scope import Scope
from rostergen.lang.check.typed import expect, same_for_all
from rostergen.lang.expr import Expr, Type
from rostergen.lang.mistakes import Mistake
from rostergen.lang.rules import CoverTasks, CoverWorkload, WithinWorkload
from rostergen.lang.syntax import Node


def check_workload(
    node: Node, costs: Node | None, expressions: Expressions
) -> CoverWorkload | WithinWorkload:
    expressions.scope.count("rules that cover workload", capacity.WORKLOAD_RULES, node)
    _need_a_timed_shift(node, expressions.scope)
    if costs and not _is_by_time(costs):
        message = "uncovered work is priced by the hour, for each person missing"
        advice = "write `costs 10 an hour`"
        if node.kind == "within_workload":
            message = "an excess is priced by the hour, for each person too many"
        elif costs.find("sided"):
            advice += "; a second rule, `stay within workload`, prices people who are not needed"
        raise Mistake(costs, message, advice)
    margin, delay = node.find("margin"), node.find("delay")
    plus = _margin(margin.parts[0], expressions) if margin else None
    late = _delay(delay.parts[0], expressions) if delay else None
    named = node.find("of_activities")
    activities = named_activities(named, expressions.scope) if named else None
    if node.kind == "workload":
        return CoverWorkload(plus, late, activities)
    stated = node.find("stated_max") is not None
    return WithinWorkload(plus, late, stated, activities=activities)


def check_tasks(node: Node, costs: Node | None, scope: Scope) -> CoverTasks:
    if scope.covers_tasks:
        message = f"the rule on line {scope.mistakes.line(scope.covers_tasks)} already covers tasks"
        raise Mistake(node, message, "the tasks table can give each task a `weight` of its own")
    scope.covers_tasks = node
    if scope.activities:
        message = "activities fill the whole of a shift, so they leave no time for tasks"
        raise Mistake(node, message, "make each task an activity, with rows in the workload table")
    _need_a_timed_shift(node, scope)
    if costs and not _is_linear(costs):
        message = "a task is priced for each person that it lacks"
        raise Mistake(costs, message, "write `costs 100 each`")
    return CoverTasks()


def _need_a_timed_shift(node: Node, scope: Scope) -> None:
    if scope.shifts and not scope.unread and all(shift.start is None for shift in scope.shifts):
        advice = "give the shifts their times, as in `shift Early 07:00 to 15:00`"
        raise Mistake(node, "only a shift with clock times can cover this, and none has", advice)


def _is_linear(costs: Node) -> bool:
    price = costs.parts[0]
    return price.kind == "each" and not price.find("squared") and not price.find("cap")


def _is_by_time(costs: Node) -> bool:
    price = costs.parts[0]
    return price.kind == "each" and price.find("cost_step") is not None and not price.find("cap")


def _margin(node: Node, expressions: Expressions) -> Expr:
    margin = same_for_all(expect(expressions.check(node), Type.NUMBER, "before `%`"), "a margin")
    if isinstance(margin.value, int | Fraction) and not 0 <= margin.value <= capacity.MARGIN:
        raise Mistake(node, f"a margin is from 0 to {capacity.MARGIN:,}%")
    return margin.expr


def _delay(node: Node, expressions: Expressions) -> Expr:
    delay = same_for_all(expect(expressions.check(node), Type.DURATION, "before `late`"), "a delay")
    minutes, step = delay.value, capacity.WORKLOAD_STEP
    if isinstance(minutes, int | Fraction) and (minutes % step or not 0 <= minutes <= literals.DAY):
        raise Mistake(node, f"a delay is a multiple of {step}min, from 0 to 24h")
    return delay.expr
