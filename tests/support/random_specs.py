"""Seeded random specs, in rounds of ROUND seeds that each have every kind of ward.

Even rounds have every kind of rule on shifts. Odd ones have the ground rules: workload, tasks,
cycles and optional staff, alone and among some of the others. The seeds from LAW on have the rules
on leave and the law's windows, in rounds of LAW_ROUND, with long, standby and hand-placed shifts.
Those from ACROSS on have sites, demand by time, and the rules across people that span time or days.
Those from FLEXIBLE on have flexible shifts, and every kind of rule in each round of FLEXIBLE_ROUND.
"""

from dataclasses import dataclass
from functools import cache
from random import Random

from rostergen.lang import parse_spec
from rostergen.lang.spec import Spec
from tests.support import random_ground_rules as ground
from tests.support import random_team_rules as across
from tests.support.drafting import Draft, RandomColumn
from tests.support.random_attributes import ATTRIBUTE_RULES
from tests.support.random_law_rules import CALENDAR_RULES, CLOCK_RULES
from tests.support.random_rules import LINE_RULES, REST_RULES
from tests.support.random_team_rules import TEAM_RULES

ROUND = 7
LAW, LAW_ROUND = 1_000_000, 4
LAW_SEEDS = range(LAW, LAW + LAW_ROUND)
LAW_RULES = CALENDAR_RULES + CLOCK_RULES
ALL_RULES = LINE_RULES + REST_RULES + ATTRIBUTE_RULES + TEAM_RULES + ground.GROUND_RULES
ALL_RULES += (*LAW_RULES, across.any_time, across.pairs, *across.SITE_RULES, *across.WARD_TOTALS)
ACROSS = 2_000_000
ACROSS_SEEDS = range(ACROSS, ACROSS + 3)
FLEXIBLE, FLEXIBLE_ROUND = 3_000_000, 8

_CLOCKS = {
    "Early": ("07:00 to 15:00", "06:00 to 12:00, paid 5h30"),
    "Late": ("15:00 to 23:00", "14:30 to 22:30, paid 7h30"),
    "Night": ("22:00 to 07:00", "23:00 to 07:30", "22:00 to 06:00, paid 9h"),
}
_BREAKS = {
    "Early": ("30min at 09:00 or 10:00", "20min at 08:00 or 08:32, break 1h at 10:30 or 11:00"),
    "Late": ("30min at 18:00", "45min at 17:00 or 17:30 or 19:00"),
    "Night": ("30min at 01:45 or 02:30", "1h at 23:30 or 03:00"),
}
# Each has few timings, so that brute force can try them all.
_FAMILIES = {
    "Early": (
        "between 06:00 and 14:00, lasting 4h..6h, every 2h",
        "starting 05:00 or 09:30, lasting 3h or 8h30, unpaid break 30min after 4h..4h15",
    ),
    "Late": ("15:00 to 23:00", "starting 14:30, lasting 6h..8h, every 2h, paid 7h"),
    "Night": (
        "between 22:00 and 08:00, lasting 7h, every 90min, break 1h after 3h..4h30",
        "starting 20:00 or 23:00, lasting 3h or 10h",
        "22:00 to 07:00",
    ),
}
_BY_TIME = (
    *("(Early starting before 08:00)", "(work ending after 13:00)", "(work starting after 07:00)"),
    "(Daytime ending before 13:00)",
)
_LONG = ("20:00 for 30h", "07:00 to 11:00 next day", "22:00 for 55h, paid 20h")
_STANDBY = ("05:00 for 26h", "12:00 to 08:00, paid 2h")
_DUTIES = (None, "long", "standby", "by hand")  # by a seed's place in its round of LAW_ROUND
_NEED_CLOCKS = REST_RULES + CLOCK_RULES + ground.TIMED_RULES
_NEED_CLOCKS += (across.any_time, across.any_time_at_each_site)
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

# The ground rules of an odd round's specs, and how many rules on shifts join them.
_STAGGERED = (ground.staggered_cycle, ground.group_size)
_GROUND_HANDS = (
    ((ground.workload, ground.robust_workload, *_STAGGERED), 0),
    ((ground.tasks, ground.if_needed), 0),
    ((ground.robust_workload, ground.tasks, ground.cycle, ground.if_needed), 3),
    ((ground.workload, ground.robust_workload), 5),
    ((*_STAGGERED, ground.group_size, ground.if_needed), 2),
    ((ground.tasks,), 5),
    ((ground.if_needed, ground.if_needed), 5),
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
    dealers = (FLEXIBLE, _dealt_flexible), (ACROSS, _dealt_across), (LAW, _dealt_law), (0, _dealt)
    kinds = kinds or next(dealt for first, dealt in dealers if seed >= first)(seed)
    flexible = seed >= FLEXIBLE
    number, place = divmod(seed, ROUND)
    # Ground rules keep their places, so the wards move on to meet them all.
    ward = _WARDS[(place + number // 2 * (number % 2)) % ROUND]
    timed = flexible or "no clocks" not in ward or any(k in _NEED_CLOCKS for k in kinds)
    duty = _DUTIES[seed % LAW_ROUND] if seed >= LAW and timed else None
    sites = any(kind in across.SITE_RULES for kind in kinds)
    if sites:  # with more shifts too, a day would have too many choices for brute force
        ward = ward & {"clock change"} | {"roles"}
    if duty == "long" and (flexible or any(kind in ground.TIMED_RULES for kind in kinds)):
        duty = None
    if duty == "by hand" and seed >= ACROSS:
        duty = None  # it leaves most wards without a roster, and no rule across people sees it
    shifts = list(_CLOCKS) if "three shifts" in ward else ["Early", "Night"]
    roles = ["Head", "Nurse"] if "roles" in ward else []
    draft = Draft(random, shifts, roles, timed, next_shape=4 * seed)
    draft.by_time = _BY_TIME if flexible else ()

    rules = []
    for number, kind in enumerate(kinds):
        narrowed = random.random() < 0.25 and kind not in ground.WHOLE_WARD_RULES
        whom = f" for {draft.condition()}" if narrowed else ""
        draft.rules.append(f"{kind.__name__}_{number}")
        rules.append(f"rule {draft.rules[-1]}{whom}: {' '.join(kind(draft).split())}")

    def declared(shift):
        if not timed:
            return f"shift {shift}, paid {_PAID[shift]}"
        if flexible:
            return f"shift {shift} {draft.pick(*_FAMILIES[shift])}"
        clocks = _LONG if (duty, shift) == ("long", "Night") else _CLOCKS[shift]
        text = f"shift {shift} {draft.pick(*clocks)}"
        text += ", by hand" if (duty, shift) == ("by hand", "Early") else ""
        if any(kind in ground.TIMED_RULES for kind in kinds):
            text += draft.maybe(f", break {draft.pick(*_BREAKS[shift])}", 0.7)
        return text

    head = [
        f"problem random_{seed}",
        'timezone "Europe/Copenhagen"' if "clock change" in ward else "",
        *map(declared, shifts),
        f"shift Call {draft.pick(*_STANDBY)}, standby" if duty == "standby" else "",
        f"shifts Daytime = {' or '.join(shifts[:-1])}",
        f"role {', '.join(roles)}" if roles else "",
        "site North, South" if sites else "",
        "allow 2 shifts a day" if "two a day" in ward else "",
        "days holiday",
        draft.maybe("weekend Fri to Sun", 0.25),
        draft.maybe("week starts Sun", 0.25),
        *(column.declaration() for column in draft.columns),
    ]
    text = "\n".join(filter(None, [*head, *draft.blocks, *rules])) + "\n"
    text = text.replace("per 4h", "per whole 4h") if LAW <= seed < ACROSS else text
    return RandomSpec(seed, text, parse_spec(text, f"random_{seed}.rdl"), tuple(draft.columns))


def _dealt_flexible(seed):
    """A workload becomes rows only beside tasks, so the first spec of a round has them all."""
    number, place = divmod(seed - FLEXIBLE, FLEXIBLE_ROUND)
    if place == 0:
        timed = ground.tasks, ground.squared_workload, ground.squared_excess
        return (*timed, across.any_time, *REST_RULES)
    random = Random(f"round {number}")
    by_clock = (*REST_RULES, *CLOCK_RULES, across.any_time, across.any_time, across.pairs)
    others = (*LINE_RULES, *CALENDAR_RULES, *TEAM_RULES, *across.WARD_TOTALS)
    return tuple(
        kind
        for kinds in (by_clock, ATTRIBUTE_RULES, others)
        for kind in random.sample(kinds, len(kinds))[place - 1 :: FLEXIBLE_ROUND - 1]
    )


def _dealt_across(seed):
    number, place = divmod(seed - ACROSS, len(ACROSS_SEEDS))
    totals = Random(f"round {number}").sample(across.WARD_TOTALS, len(across.WARD_TOTALS))
    hands = (
        (across.any_time, across.any_time, across.pairs),
        (*across.SITE_RULES, across.pairs),
        (ground.workload, ground.within_workload, ground.workload_max, ground.if_needed),
    )
    return (*hands[place], *totals[place :: len(hands)])


def _dealt_law(seed):
    """Two of the other rules join each hand, so that they too meet long shifts and standby."""
    number, place = divmod(seed, LAW_ROUND)
    random = Random(f"round {number}")
    kinds = CALENDAR_RULES, CLOCK_RULES, REST_RULES, random.sample(LINE_RULES, LAW_ROUND)
    return tuple(k for each in kinds for k in random.sample(each, len(each))[place::LAW_ROUND])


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
    hand += [rests[place]] if place in rests else []
    if number % 2 == 0:
        return tuple(hand)
    kinds, others = _GROUND_HANDS[place]
    return (*kinds, *shuffled(hand)[:others])
