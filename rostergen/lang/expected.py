"""Words a syntax error in the user's terms."""

import re
import unicodedata
from itertools import pairwise

from lark import Token

from rostergen.lang import capacity
from rostergen.lang.mistakes import Mistake, listing, suggest
from rostergen.lang.names import is_word, quote
from rostergen.lang.syntax import Node

_TERMINALS = {
    "NAME": "a name",
    "STRING": "text in double quotes",
    "NUMBER": "a number",
    "DURATION": "a duration such as `8h`",
    "CLOCK": "a time such as `07:00`",
    "$END": "the end of the statement",
}

_UNITS = {
    "calendar",
    *(
        unit + plural
        for unit in ("day", "week", "weekend", "month", "year")
        for plural in ("", "s")
    ),
}

# When everything in a set could follow, its phrase stands for all of it. Operators that would
# only continue what is already complete have no phrase, since they are rarely what is missing.
_PHRASES: list[tuple[set[str], str | None]] = [
    ({"NAME", "STRING", "NUMBER", "DURATION", "(", "-", "if", "true", "false"}, "a value"),
    ({"NAME", "STRING", "(", "not", "rest", "that"}, "a shift, `work` or `off`"),
    ({"NAME", "STRING", "(", "not", "NUMBER", "that"}, "a weekday, a set of days or a date"),
    ({"NAME", "STRING"}, "a name"),
    ({"+", "-", "*", "/", "div", "mod"}, None),
    ({"<=", ">=", "=", "!=", "<", ">", "in"}, "a comparison"),
    ({"<=", ">=", "=", "in"}, "a limit (`<=`, `>=`, `=` or `in`)"),
    ({"and", "or"}, None),
    ({"is", "has", "(", "."}, None),
    ({"(", "."}, None),
    ({"starting", "ending"}, None),
    ({"as", "on", "leave"}, None),
    (_UNITS, "`days`, `weeks`, `calendar weeks`, `weekends`, `months`, `years`"),
    ({"as", "on"}, None),
]

_LOOK_ALIKES = {
    **dict.fromkeys("'\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb`", '"'),
    **dict.fromkeys("\u2013\u2014\u2212", "-"),
    "\u2264": "<=",
    "\u2265": ">=",
    "\u2260": "!=",
    "\u00d7": "*",
    "\u2026": "..",
    "&": "and",
    "|": "or",
    "!": "not",
}

_STATEMENTS = {
    "problem": "problem ward",
    "timezone": 'timezone "Europe/Copenhagen"',
    "shift": "shift Night 22:00 to 07:30, paid 9h",
    "activity": "activity Till, at least 1h, needs till",
    "shifts": "shifts Daytime = Early or Late",
    "define": "define heavy = Night or Late on weekend",
    "role": "role Head, Nurse",
    "site": "site North, South",
    "days": "days midweek = Tue to Thu",
    "weekend": "weekend Fri to Sun",
    "week": "week starts Sun",
    "allow": "allow 2 shifts a day",
    "staff": "staff max_nights: int = 4",
    "period": "period budget: duration",
    "priority": "priority 1: cover, nights",
    "rule": "rule nights: count Night <= 4 costs 20 each",
}

# By the word that opens the body.
_RULES = {
    "count": "count Night per week <= 2",
    "paid": "paid time in any 7 days <= 48h",
    "run": "run of work in 2..5",
    "rest": "rest between shifts >= 11h",
    "longest": "longest rest per week >= 35h",
    "after": "after Night, run of off >= 2",
    "repay": "repay each rest < 11h with rest >= 12h within 7 days",
    "same": "same shift per week",
    "avoid": "avoid successions costs 5 each",
    "before": "before Night, rest >= 24h",
    "never": "never Late then Early",
    "on": "on each shift Night, people(staff.agency) <= 2",
    "at": "at any time, people(staff.agency) <= people(not staff.agency)",
    "total": "total paid time * staff.wage <= period.budget",
    "balance": "balance count Night by staff.fte costs 10 each",
    "stay": "stay within workload costs 2 an hour",
    "complete": "complete weekends (Fri to Sun)",
    "identical": "identical weekends (Fri to Sun)",
    "cover": "cover workload plus 20% or 15min late costs 1 an hour",
    "repeat": "repeat 6 work then 3 off, from 2027-01-04, in group staff.group",
    "each": "each pair shares Night <= 1` or `each group of cycle in 15..16",
    "group": "group 1 of cycle <= 15",
    "use": "use only if needed costs 500",
    "rotate": "rotate by staff.team over 7 weeks",
}

_PERCENT = (
    "a share of one's own shifts is `count Day in 45%..55% of work`; anywhere else multiply, as in"
    " `0.5 * staff.hours`"
)
_REMAINDER = "; the remainder of a division is `mod`"
_BEFORE_PATTERN = ("count", "never", "after", "always", "repeat", "then")
_FLEXIBLE = {"between", "starting", "lasting", "every", "after", "unpaid"}
_TIME_UNITS = {"h", "hr", "hrs", "hour", "hours", "m", "min", "mins", "minutes"}


def place(token: Token) -> Node:
    return Node(token.type, token.start_pos or 0, token.end_pos or 0)


def too_deep(at: Node) -> Mistake:
    message = f"this is nested more than {capacity.NESTING} levels deep"
    return Mistake(at, message, "each bracket, operator and formula that it reads adds a level")


def too_long(at: Node) -> Mistake:
    return Mistake(at, f"a name can have at most {capacity.NAME_LENGTH} characters")


def stray(rest: str, start: int) -> Mistake:
    """`rest` opens with something that is no word, number or sign of the language."""
    if number := re.match(r"[0-9][\w.]{0,40}", rest):
        return Mistake(
            Node("", start, start + number.end()),
            f"`{number[0]}` is not a number, a duration or a name",
            "durations look like `8h`, `7h30` or `450min`, and a name that starts with a digit "
            "needs double quotes",
        )
    at, sign = Node("", start, start + 1), rest[0]
    if sign == '"':
        return Mistake(at, "this quote is never closed", 'add a `"` on the same line')
    shown = f"`{sign}`" if sign.isprintable() else f"the character U+{ord(sign):04X}"
    plain = _LOOK_ALIKES.get(sign, unicodedata.normalize("NFKC", sign))
    advice = f"write `{plain}`" if plain != sign else "in a name, it needs double quotes"
    return Mistake(at, f"{shown} has no meaning here", advice)


def unexpected(
    token: Token | None, before: list[Token], acceptable: set[str], missing: str | None = None
) -> Mistake:
    """`token` is None at the end of the statement."""
    if token is not None and token == "%" and "mod" in acceptable:
        return Mistake(place(token), "`%` has no meaning here", _PERCENT + _REMAINDER)
    if token is None:
        end = place(before[-1]).end
        at, found = Node("", end, end + 1), "but the statement ends here"
    else:
        at, found = place(token), f"found `{token[: capacity.NAME_LENGTH]}`"
    wanted = _wanted(acceptable) if before else "a declaration, a rule or a block of attributes"
    advice = f"add `{missing}` before it" if missing else _advice(token, before, acceptable)
    return Mistake(at, f"expected {wanted}, {found}", advice or _example(before))


def _wanted(acceptable: set[str]) -> str:
    if "never" in acceptable:
        return "a rule such as `count ...`, `run of ...`, `rest ...` or `never ...`"
    left, phrases = set(acceptable), []
    for members, phrase in _PHRASES:
        if members <= left:
            left -= members
            phrases += [phrase] if phrase else []
    if "a value" in phrases:
        left.discard("not")
    phrases += [f"`{word}`" for word in sorted(left - _TERMINALS.keys())]
    phrases += [phrase for name, phrase in _TERMINALS.items() if name in left]
    return listing(phrases)


def _advice(token: Token | None, before: list[Token], acceptable: set[str]) -> str | None:
    keywords = sorted(word for word in acceptable if word.islower())
    if ".." in acceptable and "NAME" not in acceptable and before[0] != "shift":
        return "a range is written `in 2..5`"
    if token is None:
        if "}" in acceptable or ")" in acceptable:
            return "close the bracket, or indent the lines that belong inside it"
        if before[-1] == "%":
            return _PERCENT
        return _about_previous(before, at_number=False) if len(before) > 2 else None
    if not before:
        if token in ("costs", "when", "and", "or", "then"):
            return "to continue the statement above, indent this line"
        return suggest(token, keywords, "statements start with")
    previous = before[-1]
    if token.line != previous.line and "$END" in acceptable and token not in ("}", ")"):
        return "an indented line continues the statement above it; a new one is not indented"
    if token in ("<", ">") and "<=" in acceptable and "<" not in acceptable:
        return f"a limit includes its end: write `{token}=`"
    if token == "=" and previous == "=":
        return "a single `=` compares"
    if token in ("<", "<=", ">", ">=") and previous in ("=", "<"):
        return "the comparisons are `<=`, `>=`, `<`, `>`, `=` and `!=`"
    if token in ("<", "<=", ">", ">=") and "and" in acceptable:
        return "for a range, write `X in A..B`"
    if "%" in before[-3:] and token != "to":
        return _PERCENT
    if advice := _about_later_words(token, before, acceptable):
        return advice
    if previous.type == "NUMBER" and token in _TIME_UNITS:
        return f"write `{previous}{'h' if token.startswith('h') else 'min'}`"
    if previous.type == "NUMBER" and acceptable == {"-"}:
        return "a date is written with the year first: `2027-03-14`"
    if token.type in ("NUMBER", "DURATION") and {"NAME", "STRING"} <= acceptable:
        return f'a name that starts with a digit needs double quotes: `"{token}"`'
    if token == "-" and "to" in acceptable:
        return "write `to`"
    if is_word(token) and (near := suggest(token, keywords)):
        return near
    return _about_previous(before, token.type == "NUMBER")


def _about_later_words(token: Token, before: list[Token], acceptable: set[str]) -> str | None:
    """Advice on windows, leave and rules for each shift."""
    if "month" in acceptable and (token.type == "DURATION" or token in ("consecutive", "rolling")):
        return "a window by the clock is written `in any 168h`"
    if "month" in acceptable and token == "fortnight":
        return "write `2 weeks`"
    if "month" in acceptable and "run" in acceptable:
        return "for a block of days worked, write `per run of work`; for a term, `per 4 weeks`"
    if "skipping" in acceptable and not suggest(token, acceptable):
        return "`, skipping leave` leaves those days out; `, excusing leave` forgives them"
    if token == "," and "costs" in before and before[0] == "rule":
        return "`, skipping ...`, `, excusing ...` and `, closed at ...` stand before `costs`"
    if before[-2:] == ["for", "each"] or (before[-1] == "each" and token == "weekday"):
        return (
            "write `for each shift` or `for each day`, and `that shift` or `that day` in the rule"
        )
    if before[-1] == "rest" and acceptable == {"day", "days"}:
        return "a day with neither a shift nor leave is a `rest day`"
    if before[0] == "shifts" and token in ("on", "as", "and"):
        return "a group holds shifts only; write `define` in place of `shifts`"
    return None


def _about_previous(before: list[Token], at_number: bool) -> str | None:
    """The parser often stops one word late, having taken a name for a keyword or the reverse."""
    previous = before[-1]
    for opening, number in list(pairwise(before))[-2:]:
        in_pattern = opening in _BEFORE_PATTERN and number.type == "NUMBER"
        if in_pattern and before[0] == "rule" and previous in (number, "then", "costs"):
            return f'a shift called {number} needs double quotes: `"{number}"`'
    if previous.type == "NAME" and len(before) > 1:
        if before[-2] == ":" and before[0] == "rule":
            return suggest(previous, _RULES, "rules start with an attribute or with")
        if before[-2] == ":" and before[1] == "{":
            return suggest(previous, ["starts", "sum"])
        if before[-2] in ("count", "of"):
            return suggest(previous, ["weekends", "days"])
        if len(before) == 2 and not at_number:
            return "a name with spaces or signs in it needs double quotes"
    elif is_word(previous) and quote(previous) != previous:
        return f"if `{previous}` is a name here, write `{quote(previous)}`"
    return None


def _example(before: list[Token]) -> str | None:
    if len(before) > 1 and before[1] == "{":
        return "attributes look like `days_on: sum 1` or `top: starts 0, then max(top, 1)`"
    body = next((word for colon, word in pairwise(before) if colon == ":"), "")
    example = _RULES.get(body) if before and before[0] == "rule" else None
    if before and before[0] == "shift" and "break" in before[2:]:
        example = "shift Early 06:00 to 15:00, break 30min at 09:30 or 10:00"
    if before and before[0] == "shift" and not _FLEXIBLE.isdisjoint(map(str, before[2:])):
        example = "shift Flex between 06:00 and 22:00, lasting 6h..10h, break 30min after 3h..5h"
    example = example or (_STATEMENTS.get(before[0]) if before else None)
    return example and f"for example, `{example}`"
