"""Breaks the long lines of rendered C. It changes nothing but white space."""

import re
from collections.abc import Iterator

WIDTH = 100
_INDENT = 4
_DEEPEST = 56  # brackets that open beyond this column start a new line
# From the loosest to the tightest. A comma ends its line, and an operator starts the next.
_BREAKS = (
    re.compile(r"(?<=,) "),
    re.compile(r" (?=[?:] )"),
    re.compile(r" (?=\|\| )"),
    re.compile(r" (?=&& )"),
    re.compile(r" (?=(?:[=!<>]=|[<>]) )"),
    re.compile(r" (?=[-+] )"),
    re.compile(r" (?=\* )"),
)


def wrapped(source: str) -> str:
    lines = []
    for line in source.split("\n"):
        code = line.lstrip()
        column = len(line) - len(code)
        as_it_is = code.startswith(("#", "*")) or "/*" in code
        lines.append(line if as_it_is else line[:column] + _statement(code, column))
    return "\n".join(lines)


def _statement(code: str, column: int) -> str:
    if column + len(code) <= WIDTH:
        return code
    deeper = column + _INDENT
    if code.startswith(("if (", "for (")):
        end = next(_brackets(code))[1]
        if (body := code[end + 2 :]) not in ("", "{"):
            return (
                _statement(code[: end + 1], column) + _new_line(deeper) + _statement(body, deeper)
            )
    target, equals, value = code.partition(" = ")
    if equals and "(" not in target:
        return f"{target} ={_new_line(deeper)}{_expression(value, deeper, deeper, 0)}"
    return _expression(code, column, column, 0)


def _expression(code: str, column: int, margin: int, tail: int) -> str:
    """It starts at `column`, on a line indented by `margin`, and `tail` characters follow it."""
    if column + len(code) + tail <= WIDTH:
        return code
    brackets = list(_brackets(code))
    outside = list(code)
    for start, end in brackets:
        outside[start:end] = "_" * (end - start)
    for pattern in _BREAKS:
        if spaces := [found.start() for found in pattern.finditer("".join(outside))]:
            ends = zip([-1, *spaces], [*spaces, len(code)], strict=True)
            return _filled([code[after + 1 : end] for after, end in ends], column, tail)
    if not brackets:
        return code
    start, end = max(brackets, key=lambda pair: pair[1] - pair[0])
    head, inner, rest = code[: start + 1], code[start + 1 : end], code[end:]
    column += len(head)
    if column > _DEEPEST:
        column = margin = margin + _INDENT
        head += _new_line(column)
    return head + _expression(inner, column, margin, tail + len(rest)) + rest


def _filled(parts: list[str], column: int, tail: int) -> str:
    """As many parts on each line as fit, all lines starting in one column."""
    lines: list[str] = []
    for position, part in enumerate(parts, 1):
        after = tail if position == len(parts) else 0
        if lines and "\n" not in lines[-1] and column + len(f"{lines[-1]} {part}") + after <= WIDTH:
            lines[-1] += f" {part}"
        else:
            lines.append(_expression(part, column, column, after))
    return _new_line(column).join(lines)


def _brackets(code: str) -> Iterator[tuple[int, int]]:
    """Where each outermost pair opens and closes."""
    opened = []
    for found in re.finditer(r"[(){}]", code):
        if found[0] in "({":
            opened.append(found.start())
        elif opened:
            start = opened.pop()
            if not opened:
                yield start, found.start()


def _new_line(column: int) -> str:
    return "\n" + " " * column
