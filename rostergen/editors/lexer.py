"""The Pygments lexer for specs. It takes its patterns from the shipped TextMate grammar."""

import json
import re
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, bygroups
from pygments.token import (
    Comment,
    Error,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
)

from rostergen.editors.textmate import shipped_path

_TOKENS = {
    "comment.line.number-sign.rdl": Comment.Single,
    "constant.language.rdl": Keyword.Constant,
    "constant.numeric.rdl": Number,
    "entity.name.function.rdl": Name.Function,
    "entity.name.type.rdl": Name.Class,
    "keyword.operator.rdl": Operator,
    "keyword.other.rdl": Keyword,
    "meta.name.rdl": Name,
    "punctuation.accessor.rdl": Punctuation,
    "punctuation.separator.rdl": Punctuation,
    "storage.type.rdl": Keyword.Type,
    "string.quoted.double.rdl": String.Double,
    "support.class.rdl": Name.Builtin,
    "support.function.rdl": Name.Builtin,
    "variable.other.rdl": Name.Attribute,
}


def _rule(pattern: dict[str, Any]) -> tuple[str, Any]:
    regex = pattern["match"]
    if "name" in pattern:
        return regex, _TOKENS[pattern["name"]]
    groups = [pattern["captures"].get(str(n + 1)) for n in range(re.compile(regex).groups)]
    return regex, bygroups(*(_TOKENS[group["name"]] if group else Whitespace for group in groups))


def _rules() -> list[tuple[str, Any]]:
    patterns = json.loads(shipped_path().read_text("utf-8"))["patterns"]
    return [*map(_rule, patterns), (r"\n|[^\S\n]+", Whitespace), (".", Error)]


class RdlLexer(RegexLexer):  # type: ignore[misc]
    """Highlights rostergen's rule language."""

    name = "rostergen rules"
    aliases = ("rdl", "rostergen")
    filenames = ("*.rdl",)
    tokens: ClassVar = {"root": _rules()}
