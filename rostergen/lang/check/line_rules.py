"""Hands each rule on one line to its checker."""

from collections.abc import Callable

from rostergen.lang import rules
from rostergen.lang.check.expressions import Expressions
from rostergen.lang.check.limits import NO_FAULTS, Checked
from rostergen.lang.check.pattern_rules import check_pattern_rule, check_same, check_weekend_rule
from rostergen.lang.check.rest_rules import (
    check_during,
    check_longest_rest,
    check_repay,
    check_rest,
)
from rostergen.lang.check.rota_rules import check_rotate
from rostergen.lang.check.run_rules import check_run
from rostergen.lang.check.total_rules import check_total
from rostergen.lang.syntax import Node

# By the name that the grammar gives to a body.
_CHECKERS: dict[str, Callable[[Node, Expressions], Checked]] = {
    "total": check_total,
    "run": check_run,
    "rest": check_rest,
    "longest_rest": check_longest_rest,
    "repay": check_repay,
    "during": check_during,
    "never": check_pattern_rule,
    "always": check_pattern_rule,
    "successions": lambda *_: (rules.ListedSuccessions(), NO_FAULTS),
    "same": check_same,
    "rotate": check_rotate,
    "complete": check_weekend_rule,
    "identical": check_weekend_rule,
    "only_if_needed": lambda *_: (rules.OnlyIfNeeded(), NO_FAULTS),
}


def check_line_rule(node: Node, expressions: Expressions) -> Checked:
    return _CHECKERS[node.kind](node, expressions)
