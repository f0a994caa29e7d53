"""Turns the text of a spec into one syntax tree for each statement."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from typing import Any

from lark import Token, Tree, UnexpectedCharacters, UnexpectedToken

from rostergen.lang import capacity, expected
from rostergen.lang.grammar import load_parser
from rostergen.lang.mistakes import Mistake, Mistakes
from rostergen.lang.names import BUILT_IN_SELECTORS, is_word, quote
from rostergen.lang.syntax import Node

_WORD = re.compile(r'"([^"\n]*)"|([^\s"#:,;{}()=]+)')
_EASILY_MISSED = {"COMMA": ",", "COLON": ":", "THEN": "then", "IN": "in", "PERCENT": "%"}
# These open a rule's body, unless they name a shift or a role that is being compared.
_OPENERS = ("cover", "repeat", "each", "group", "use", "at", "total", "balance", "stay")
_FIRST_OPENERS = (
    *("count", "paid", "run", "rest", "longest", "after", "before", "never", "complete"),
    *("identical", "always"),
)
_NAMING = ("shift", "group", "roles", "sites", "day_set", "define")  # a keyword can meet these
_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=", "in")


@dataclass
class Parsed:
    statements: list[Node] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)  # names that a broken statement may declare


def parse(text: str, mistakes: Mistakes) -> Parsed:
    parsed, declared = Parsed(), set[str]()
    # Declarations are read first, so that the names in them are known to the other statements.
    for start, end in sorted(_statements(text), key=lambda span: _reads_names(text[slice(*span)])):
        statement = text[start:end]
        try:
            tokens = _tokens(statement, start)
            tree = _node(_tree(list(_with_separators(tokens)), declared), depth=0)
            parsed.statements.append(
                Node(tree.kind, tree.start, tree.end, tree.parts, _on_one_line(tokens))
            )
            if tree.kind in _NAMING:
                declared.update(part.text for part in tree.parts if part.kind in ("NAME", "STRING"))
        except Mistake as mistake:
            mistakes.add(mistake)
            words = [a or b for a, b in _WORD.findall(statement)]
            if not statement.startswith("rule"):
                parsed.unread.update(words)
            elif "repeat" in words:
                parsed.unread.update(words[1:2])
    parsed.statements.sort(key=lambda node: node.start)
    return parsed


def continuations(text: str, declared: Collection[str]) -> tuple[list[str], set[str]]:
    """Returns the words of the statement that `text` breaks off in, and what may follow them.

    Nothing may follow in a comment, or after a mistake.
    """
    # The added letter stands for the next word, which may open a statement of its own.
    spans = list(_statements(text + "x"))
    if not spans or spans[-1][1] <= len(text):
        return [], set()
    start = spans[-1][0]
    try:
        tokens = list(_with_separators(_tokens(text[start:] + " x", start)))
    except Mistake:
        return [], set()
    if not tokens or tokens[-1].end_pos != len(text) + 2:
        return [], set()
    *tokens, following = tokens
    attempts = [tokens]
    if tokens[1:2] == ["{"] and following.line != tokens[-1].line:
        attempts.append([*tokens, Token.new_borrow_pos("SEMICOLON", ";", following)])
    acceptable = set[str]()
    for attempt in attempts:
        fed = max(_feed(attempt)[0], _feed(attempt, declared)[0], key=len) if attempt else []
        if len(fed) == len(attempt):
            acceptable |= _acceptable(fed)
    return list(map(str, tokens)), acceptable


def _reads_names(statement: str) -> bool:
    return re.match(r"(shifts?|role|site|days|define)\b(?!\s*\{)", statement) is None


def _new_parser(text: str = "") -> Any:
    """Lark's interactive parser, which has no type annotations."""
    return load_parser().parse_interactive(text)


def _statements(text: str) -> Iterator[tuple[int, int]]:
    """A statement takes in the lines that are indented further, or that close a bracket."""
    start = end = indent = -1
    for line in re.finditer(r"^([^\S\n]*)([^\s#]).*", text, re.MULTILINE):
        depth = len(line[1].expandtabs())
        if start < 0 or (depth <= indent and line[2] not in "})"):
            if start >= 0:
                yield start, end
            start, indent = line.start(2), depth
        end = line.end()
    if start >= 0:
        yield start, end


def _tokens(statement: str, offset: int) -> list[Token]:
    parser = _new_parser(statement)
    tokens: list[Token] = []
    try:
        for token in parser.lexer_thread.lex(parser.parser_state):
            token.start_pos += offset
            token.end_pos += offset
            if token.type == "NAME" and not is_word(token):
                odd = next(i for i in range(len(token)) if not is_word(token[: i + 1]))
                raise expected.stray(token[odd:], token.start_pos + odd)
            if token.type == "NAME" and len(token) > capacity.NAME_LENGTH:
                raise expected.too_long(expected.place(token))
            if len(tokens) == capacity.STATEMENT_WORDS:
                message = f"a statement can have at most {len(tokens):,} words and signs"
                raise Mistake(expected.place(token), message)
            tokens.append(token)
    except UnexpectedCharacters as error:
        at = error.pos_in_stream or 0
        raise expected.stray(statement[at:], offset + at) from None
    return tokens


def _tree(tokens: list[Token], declared: set[str]) -> Tree[Token]:
    fed, tree = _feed(tokens)
    if tree is None and not declared.isdisjoint(tokens):
        # A word that the spec declares may have become a keyword here in a later release.
        other, tree = _feed(tokens, declared)
        fed = max(fed, other, key=len)
    if tree:
        return tree
    acceptable, rest = _acceptable(fed), tokens[len(fed) :]
    steps = {*declared, *BUILT_IN_SELECTORS, "leave", "not", "rest", "("}
    # Often one small word is all that is missing.
    for kind, text in _EASILY_MISSED.items():
        if text == "then" and rest and rest[0].type != "NUMBER" and rest[0] not in steps:
            continue  # any word could be a step of a pattern, but only these are likely to
        if rest and text in acceptable and fed[-1] != text:
            added = Token.new_borrow_pos(kind, text, rest[0])
            if _feed([*fed, added, *rest])[1]:
                raise expected.unexpected(rest[0], fed, acceptable, missing=text)
    raise expected.unexpected(rest[0] if rest else None, fed, acceptable)


def _feed(
    tokens: list[Token], names: Collection[str] = ()
) -> tuple[list[Token], Tree[Token] | None]:
    """The tokens that the parser took, and the tree if they make a statement.

    Each of `names` is read as a name wherever the first release did so.
    """
    parser = _new_parser()
    fed: list[Token] = []
    try:
        for token, following in zip_longest(tokens, tokens[1:]):
            named = token in _OPENERS and following in _COMPARISONS
            if fed and token in names and "NAME" in parser.choices():
                named = not _always_keyword(token, fed[-1], following)
            if is_word(token) and (named or token.type not in parser.choices()):
                token = Token.new_borrow_pos("NAME", token.value, token)
            parser.feed_token(token)
            fed.append(token)
        return fed, parser.feed_eof(fed[-1])
    except UnexpectedToken:
        return fed, None


def _always_keyword(word: str, previous: str, following: str | None) -> bool:
    """Whether a word stays a keyword here although the spec declares it as a name."""
    if word in _FIRST_OPENERS and previous in (":", ","):
        return True
    if word == "rest":
        return following in ("day", "days")
    if word == "each":
        return previous == "on"
    return quote(word) != word and (word, previous) != ("not", "on")


def _with_separators(tokens: list[Token]) -> Iterator[Token]:
    """In a block, a line that opens with `NAME:` starts the next attribute."""
    in_block = len(tokens) > 1 and tokens[1] == "{"
    for i, token in enumerate(tokens):
        if (
            in_block
            and i > 2
            and token.line != tokens[i - 1].line
            and tokens[i + 1 : i + 2] == [":"]
        ):
            yield Token.new_borrow_pos("SEMICOLON", ";", token)
        yield token


def _acceptable(fed: list[Token]) -> set[str]:
    """What could follow: keywords and signs as written, and other terminals by their name."""
    # The parser that failed has already reduced on the wrong token, and so forgotten some choices.
    parser = _new_parser()
    for token in fed:
        parser.feed_token(token)
    written = {t.name: t.pattern.value for t in load_parser().terminals if t.pattern.type == "str"}
    return {written.get(name, name) for name in parser.accepts()}


def _node(tree: Tree[Token] | Token, depth: int) -> Node:
    if isinstance(tree, Token):
        at = expected.place(tree)
        text = tree[1:-1].replace('""', '"') if tree.type == "STRING" else str(tree)
        return Node(tree.type, at.start, at.end, text=text)
    start, end = tree.meta.start_pos, tree.meta.end_pos
    if depth > capacity.NESTING:
        raise expected.too_deep(Node("", start, end))
    parts = tuple(_node(child, depth + 1) for child in tree.children)
    return Node(str(tree.data), start, end, parts, parts[0].text if parts else "")


def _on_one_line(tokens: list[Token]) -> str:
    gaps = [" " if a.end_pos != b.start_pos else "" for a, b in pairwise(tokens)]
    return "".join(gap + token for gap, token in zip(["", *gaps], tokens, strict=True))
