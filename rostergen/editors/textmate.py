"""Derives the TextMate grammar from the Lark grammar.

After a change to the syntax, `python -m rostergen.editors.textmate` rewrites the shipped file.
Its patterns mean the same to Python as to Oniguruma, so the Pygments lexer reads them too.
"""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rostergen.resources import resource_folder

_PUNCTUATION = frozenset("(){},:;.")


def shipped_path() -> Path:
    return resource_folder("grammar") / "textmate" / "rdl.tmLanguage.json"


def textmate_grammar() -> dict[str, Any]:
    from rostergen.lang.check.declarations import COLUMN_TYPES
    from rostergen.lang.check.expressions import FUNCTIONS
    from rostergen.lang.check.literals import WEEKDAYS
    from rostergen.lang.grammar import load_parser
    from rostergen.lang.names import BUILT_IN_SELECTORS

    terminals = load_parser().terminals
    # Only the groups that `captures` numbers may capture.
    regex = {t.name: re.sub(r"(?<!\\)\((?!\?)", "(?:", t.pattern.value) for t in terminals}
    fixed = {t.pattern.value for t in terminals if t.pattern.type == "str"}
    keywords = {text for text in fixed if text.isalpha()}
    name = regex["NAME"]

    def words(texts: Iterable[str]) -> str:
        return rf"{_one_of(texts)}(?![A-Za-z0-9_]|[^\s -~])"

    # A keyword can be a name too, so the places where a word is surely a name come first.
    patterns = [
        _whole("comment.line.number-sign", "#.*"),
        _whole("string.quoted.double", regex["STRING"]),
        _parts(rf"^(\s*)(rule)(\s+)({name})", None, "keyword.other", None, "entity.name.function"),
        _parts(
            rf"^(problem|shifts?|define|role|site|days)([ \t]+)({name})",
            *("keyword.other", None, "entity.name.type"),
        ),
        _parts(rf"({name})(\.)({name})", "support.class", "punctuation.accessor", "variable.other"),
        _whole("variable.other", rf"(?:(?<=[{{;] )|(?<=[{{;])|(?<=\s\s)|(?<=\t)){name}(?=:)"),
        _whole("constant.numeric", "|".join(regex[t] for t in ("CLOCK", "DURATION", "NUMBER"))),
        _whole("support.function", words([*FUNCTIONS, "people", "returning"]) + r"(?=\()"),
        _whole("constant.language", words(["true", "false", *BUILT_IN_SELECTORS, *WEEKDAYS])),
        _whole("keyword.other", words(keywords)),
        _whole("storage.type", words(COLUMN_TYPES)),
        _whole("meta.name", name),
        _whole("keyword.operator", _one_of(fixed - keywords - _PUNCTUATION)),
        _whole("punctuation.separator", _one_of(_PUNCTUATION)),
    ]
    return {
        "name": "rostergen rules",
        "scopeName": "source.rdl",
        "fileTypes": ["rdl"],
        "patterns": patterns,
    }


def _one_of(texts: Iterable[str]) -> str:
    longest_first = sorted(set(texts), key=lambda text: (-len(text), text))
    return f"(?:{'|'.join(map(re.escape, longest_first))})"


def _whole(scope: str, regex: str) -> dict[str, Any]:
    return {"name": f"{scope}.rdl", "match": regex}


def _parts(regex: str, *scopes: str | None) -> dict[str, Any]:
    named = {str(n): {"name": f"{scope}.rdl"} for n, scope in enumerate(scopes, 1) if scope}
    return {"match": regex, "captures": named}


if __name__ == "__main__":
    from rostergen.files import write_whole

    write_whole(shipped_path(), json.dumps(textmate_grammar(), indent=2) + "\n")
