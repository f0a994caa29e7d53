"""`make lint` checks what the page imports. This checks that it reaches no further from there."""

import ast
from pathlib import Path

import rostergen.serve


def test_the_page_uses_no_private_member_of_another_object():
    private = [
        f"{file.name}: {ast.unparse(node)}"
        for file in Path(rostergen.serve.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Attribute) and node.attr.startswith("_")
        if ast.unparse(node.value) not in ("self", "os")
    ]
    assert private == []
