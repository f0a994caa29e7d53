"""Checks what follows a rule's body after commas, such as `, skipping leave`."""

from dataclasses import replace

from rostergen.lang.check import selectors
from rostergen.lang.check.scope import Scope
from rostergen.lang.mistakes import Mistake, listing
from rostergen.lang.rules import Exemption
from rostergen.lang.syntax import Node

# A rule can have one option of each of these groups.
_GROUPS = {"closed": "closed", "open": "open", "skipping": "exemption", "excusing": "exemption"}
_EXAMPLES = {
    "closed": "`closed at end`",
    "open": "`open at end`",
    "skipping": "`skipping leave`",
    "excusing": "`excusing leave`",
}


class Options:
    """`body` is the node without its options. `what` names the rule in messages."""

    def __init__(self, node: Node, what: str, *allowed: str) -> None:
        self.body = replace(node, parts=tuple(p for p in node.parts if p.kind != "option"))
        self._what = what
        self._given: dict[str, Node] = {}
        for option in (part.parts[0] for part in node.parts if part.kind == "option"):
            if option.kind not in allowed:
                others = [_EXAMPLES[kind] for kind in allowed]
                advice = f"it takes {listing(others)}" if others else "remove this"
                raise Mistake(option, f"{what} cannot have `{option.kind}`", advice)
            if self._given.setdefault(_GROUPS[option.kind], option) is not option:
                raise Mistake(option, "the rule already has one of these", "remove one of them")

    def find(self, group: str) -> Node | None:
        return self._given.get(group)

    def exemption(self, scope: Scope, only_leave: bool = False) -> Exemption | None:
        if (node := self.find("exemption")) is None:
            return None
        if only_leave:
            days = selectors.leave_selector(node.parts[0], scope, f"`{node.kind}` in {self._what}")
        else:
            days = selectors.selector(node.parts[0], scope)
        return Exemption(days, excuses=node.kind == "excusing")
