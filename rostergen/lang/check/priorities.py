"""Checks the `priority` statements, which rank a ward's aims."""

from collections.abc import Sequence
from dataclasses import replace

from rostergen.lang.check import literals
from rostergen.lang.check.scope import Scope
from rostergen.lang.mistakes import Mistake
from rostergen.lang.spec import BUILT_IN_RULES, Priority
from rostergen.lang.syntax import Node

_LAST_NUMBER = 20


def check_priorities(statements: Sequence[Node], scope: Scope) -> tuple[Priority, ...]:
    """Those without mistakes, in order of their numbers."""
    rules = [node.parts[0].text for node in statements if node.kind == "rule"]
    ranking = _Ranking(scope, [*rules, *BUILT_IN_RULES])
    found = []
    for node in (node for node in statements if node.kind == "priority"):
        with scope.mistakes.collect():
            found.append(ranking.priority(node))
    found = [replace(each, rules=_members(each.rules, scope)) for each in found]
    return tuple(sorted(found, key=lambda priority: priority.number))


def _members(rules: Sequence[str], scope: Scope) -> tuple[str, ...]:
    """The name of a rule `for each` shift or day ranks all the rules that it stands for."""
    return tuple(member for rule in rules for member in scope.rule_families.get(rule, [rule]))


class _Ranking:
    def __init__(self, scope: Scope, rules: Sequence[str]) -> None:
        self._scope = scope
        self._rules = {name.casefold(): name for name in rules}
        self._statements: dict[int, Node] = {}
        self._numbers: dict[str, int] = {}  # the priority of each rule that is ranked so far

    def priority(self, node: Node) -> Priority:
        written, *names = (part for part in node.parts if part.kind != "ranked")
        number = literals.whole(written, "a priority", 1, _LAST_NUMBER)
        if (first := self._statements.setdefault(number, node)) is not node:
            message = f"priority {number} is already on line {self._scope.mistakes.line(first)}"
            raise Mistake(written, message, "list all its rules there, with commas between them")
        ranked = node.find("ranked")
        rules = tuple(self._rule(name, number) for name in (ranked.parts if ranked else ()))
        return Priority(number, self._name(names[0], bool(rules)) if names else None, rules)

    def _name(self, name: Node, has_rules: bool) -> str:
        if name.text.isdigit():
            raise Mistake(name, "a table could take this name for a number", "choose a word")
        if not has_rules and name.text.casefold() in self._rules:
            advice = f"to rank that rule, put a colon before `{name.text}`"
            raise Mistake(name, "this names the priority after a rule, but ranks no rule", advice)
        return self._scope.declare("a priority", name, any_case=True)

    def _rule(self, name: Node, number: int) -> str:
        rule = self._rules.get(name.text.casefold())
        if rule is None:
            advice = "name a rule of this spec, or `cover`, `requests`, `leave` or `roles`"
            raise self._scope.unknown(name, "rule", self._rules.values(), advice)
        if rule in ("shifts", "locked"):
            raise Mistake(name, f"`{rule}` is hard, so it comes before every priority", "remove it")
        if rule in self._numbers:
            message = f"`{rule}` already has priority {self._numbers[rule]}"
            raise Mistake(name, message, "a rule has one priority; remove one of them")
        self._numbers[rule] = number
        return rule
