"""The kinds of leave, such as `annual` and `sick`, under the names that wards give them."""

import re

from rostergen.data.names import fold

_SYNONYMS = {
    "annual": "al, a/l, holiday, holidays, vacation, vacations, pto",
    "sick": "sickness, ill, illness, off sick",
}
_USUAL = {word: kind for kind, words in _SYNONYMS.items() for word in words.split(", ")}
_FILLERS = re.compile(r"\b(?:on leave|leave|absences?|absent|days?)\b")

# These need no declaring, since they can hardly mean anything else.
USUAL_KINDS = frozenset(
    (
        *("annual", "sick", "study", "training", "maternity", "paternity", "parental", "adoption"),
        *("compassionate", "bereavement", "carers", "carer's", "special", "unpaid", "toil"),
    )
)


def leave_kind(text: str) -> str:
    """The one spelling of a kind: `Annual leave`, `annual_leave` and `AL` all give `annual`.

    Plain `leave` has no kind, and gives "".
    """
    words = " ".join(_FILLERS.sub(" ", fold(text).replace("_", " ")).split()).strip("-: ()")
    return _USUAL.get(words, words)


def sounds_like_leave(text: str) -> bool:
    """Whether a description, such as `Jury leave` or `Bank holiday`, is that of leave."""
    return leave_kind(text) in USUAL_KINDS or bool(
        re.search(r"\b(?:leave|absence|holiday|lieu)\b", fold(text))
    )
