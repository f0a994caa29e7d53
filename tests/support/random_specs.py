"""Seeded random specs. Each round of ROUND seeds has every kind of rule and of ward."""

from dataclasses import dataclass
from functools import cache
from random import Random

from rostergen.lang import parse_spec
from rostergen.lang.spec import Spec
from tests.support.drafting import Draft, RandomColumn
from tests.support.random_attributes import ATTRIBUTE_RULES
from tests.support.random_rules import LINE_RULES, REST_RULES, TEAM_RULES

ROUND = 7
ALL_RULES = LINE_RULES + REST_RULES + ATTRIBUTE_RULES + TEAM_RULES

_CLOCKS = {
    "Early": ("07:00 to 15:00", "06:00 to 12:00, paid 5h30"),
    "Late": ("15:00 to 23:00", "14:30 to 22:30, paid 7h30"),
    "Night": ("22:00 to 07:00", "23:00 to 07:30", "22:00 to 06:00, paid 9h"),
}
_PAID = {"Early": "8h", "Late": "6h", "Night": "10h"}

# What is special about the ward, by the seed's place in its round.
_WARDS = (
    {"clock change"},
    {"roles"},
    {"two a day"},
    {"three shifts", "clock change"},
    {"no clocks"},
    {"roles", "two a day"},
    {"three shifts"},
)


@dataclass(frozen=True)
class RandomSpec:
    seed: int
    text: str
    spec: Spec
    columns: tuple[RandomColumn, ...]


@cache
def random_spec(seed, kinds=None):
    """`kinds`, a tuple of functions from ALL_RULES, chooses the rules instead of the seed."""
    random = Random(f"spec {seed}")
    kinds = kinds or _dealt(seed)
    ward = _WARDS[seed % ROUND]
    timed = "no clocks" not in ward or any(kind in REST_RULES for kind in kinds)
    shifts = list(_CLOCKS) if "three shifts" in ward else ["Early", "Night"]
    roles = ["Head", "Nurse"] if "roles" in ward else []
    draft = Draft(random, shifts, roles, timed, next_shape=4 * seed)

    rules = []
    for number, kind in enumerate(kinds):
        whom = f" for {draft.condition()}" if random.random() < 0.25 else ""
        rules.append(f"rule {kind.__name__}_{number}{whom}: {' '.join(kind(draft).split())}")

    head = [
        f"problem random_{seed}",
        'timezone "Europe/Copenhagen"' if "clock change" in ward else "",
        *(
            f"shift {s} {draft.pick(*_CLOCKS[s])}" if timed else f"shift {s}, paid {_PAID[s]}"
            for s in shifts
        ),
        f"shifts Daytime = {' or '.join(shifts[:-1])}",
        f"role {', '.join(roles)}" if roles else "",
        "allow 2 shifts a day" if "two a day" in ward else "",
        "days holiday",
        draft.maybe("weekend Fri to Sun", 0.25),
        draft.maybe("week starts Sun", 0.25),
        *(column.declaration() for column in draft.columns),
    ]
    text = "\n".join(filter(None, [*head, *draft.blocks, *rules])) + "\n"
    return RandomSpec(seed, text, parse_spec(text, f"random_{seed}.rdl"), tuple(draft.columns))


def _dealt(seed):
    """The kinds of rule are shuffled once a round, and dealt among its specs."""
    number, place = divmod(seed, ROUND)
    random = Random(f"round {number}")

    def shuffled(kinds):
        return random.sample(kinds, len(kinds))

    timed = [p for p, ward in enumerate(_WARDS) if "no clocks" not in ward]
    rests = dict(zip(shuffled(timed), REST_RULES, strict=False))
    hand = [
        kind
        for kinds in (LINE_RULES, ATTRIBUTE_RULES, TEAM_RULES)
        for kind in shuffled(kinds)[place::ROUND]
    ]
    return (*hand, rests[place]) if place in rests else tuple(hand)
