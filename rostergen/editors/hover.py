"""What the editor shows for a place in a spec, as Markdown."""

from collections.abc import Iterator

from rostergen.codegen import Translation
from rostergen.codegen.dominance import kept_by
from rostergen.editors.document import Document
from rostergen.editors.meaning import activity_meaning, meaning, timings_meaning
from rostergen.editors.names import Name, name_at
from rostergen.lang.rules import AcrossBody, Rule
from rostergen.lang.spec import Spec
from rostergen.lang.syntax import Node
from rostergen.score.wording import listed

_SIDES = {"under": "Below the minimum", "over": "Above the maximum"}


def hover_text(document: Document, offset: int) -> str | None:
    """A declared name shows its declaration. Any other place in a rule explains the rule."""
    name = name_at(document, offset)
    statement = name.statement if name and name.statement else document.statement_at(offset)
    if statement and statement.kind == "rule":
        return "\n\n".join(_rule(document, statement)) or None
    if name and name.statement:
        declaration = f"```rdl\n{document.written(name.statement)}\n```"
        return "\n\n".join([declaration, *_declared(document.spec, name)])
    return None


def _declared(spec: Spec | None, name: Name) -> list[str]:
    """What the declaration of a flexible shift or an activity comes to."""
    if spec and name.kind == "shift":
        named = (shift for shift in spec.shifts if shift.name == name.text)
        return [timings_meaning(shift.flexible) for shift in named if shift.flexible]
    if spec and name.kind == "activity":
        return [activity_meaning(each) for each in spec.activities if each.name == name.text]
    return []


def _rule(document: Document, statement: Node) -> Iterator[str]:
    spec, line = document.spec, document.line_of(statement)
    rules = [rule for rule in spec.rules if rule.line == line] if spec else []
    if not spec or not rules:
        return
    rule = rules[0]
    if rule.family:
        others = listed(f"`{each.name}`" for each in rules)
        yield f"This stands for {others}. The first is described here."
    yield f"**{rule.name}**: {meaning(spec, rule.body)}"
    if condition := statement.find("for"):
        yield f"It applies to those for whom `{document.written(condition.parts[0])}` holds."
    yield _costs(document, statement.find("costs"), rule)
    if document.translation:
        yield _dominance(document.translation, rule)


def _costs(document: Document, costs: Node | None, rule: Rule) -> str:
    if costs is None:
        return "It is **hard**: no roster may break it."
    sided = {part.parts[1].text: part.parts[0] for part in costs.parts if part.kind == "sided"}
    if not sided:
        return f"It is **soft**: {_price(document, costs.parts[0])}."
    sentences = [f"{_SIDES[side]}, {_price(document, price)}." for side, price in sided.items()]
    for side, bound in ("under", "low"), ("over", "high"):
        if side not in sided and getattr(rule.limit, bound, True) is not None:
            sentences.append(f"{_SIDES[side]} it is **hard**.")
    return " ".join(["It is **soft**.", *sentences])


def _price(document: Document, price: Node) -> str:
    written = f"`{document.written(price)}`"
    if price.kind == "flat":
        return f"a miss of any size costs {written}"
    if price.kind == "cost_table":
        return f"a miss of n costs the nth entry of {written}, or the last"
    growth = "the square of its size" if price.find("squared") else "its size"
    return f"a miss costs {written}, in proportion to {growth}"


def _dominance(translation: Translation, rule: Rule) -> str:
    if isinstance(rule.body, AcrossBody):
        return "**Dominance**: none is inferred, since the rule becomes rows of the master problem."
    rows = [
        "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |"
        for placed in translation.layout.placed
        if rule in placed.tracker.rules
        for row in kept_by(placed.tracker)
    ]
    if not rows:
        return "**Dominance**: a label keeps nothing for this rule."
    heading = ["**Dominance**", "", "| a label keeps | better | why |", "|---|---|---|"]
    return "\n".join([*heading, *rows])
