import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.lang.expr import Shifts, TimeBounds
from rostergen.lang.spec import Activity, Break

FLEX = "shift Flex between 06:00 and 22:00, lasting 6h..13h"


def shift(text):
    return parse_spec(f"shift Flex {text}").shifts[0]


def test_a_family_is_one_shift_with_every_timing_that_fits():
    [flex] = parse_spec(f"{FLEX}, every 15min").shifts
    assert len(flex.timings) == 783
    assert (flex.start, flex.end) == (6 * 60, 22 * 60)
    assert flex.flexible.allows(435, 825) and not flex.flexible.allows(16 * 60, 22 * 60 + 15)


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("starting 00:00 or 06:00..07:00, lasting 8h, every 1h", [(0, 8), (6, 14), (7, 15)]),
        ("starting 09:00, lasting 4h or 7h..8h, every 1h", [(9, 13), (9, 16), (9, 17)]),
        ("between 23:00 and 08:00, lasting 7h, every 1h", [(23, 30), (24, 31), (25, 32)]),
        ("between 22:00 and 08:00, starting 01:00, lasting 6h..9h, every 1h", [(25, 31), (25, 32)]),
    ],
)
def test_timings(text, hours):
    assert shift(text).timings == [(60 * start, 60 * end) for start, end in hours]


def test_a_floating_break_moves_with_the_start_and_ends_before_the_shift_does():
    flex = shift(
        "starting 07:00..08:00, lasting 4h..8h, every 1h,"
        " unpaid break 30min after 3h..5h in shifts from 5h"
    )
    assert flex.at((420, 660)).breaks == ()
    assert flex.at((420, 720)).breaks == (Break(30, (600, 660)),)
    assert flex.at((480, 960)).breaks == (Break(30, (660, 720, 780)),)
    assert (flex.at((420, 660)).unpaid, flex.at((480, 960)).unpaid) == (0, 30)


def test_the_activities_of_one_line_share_its_terms():
    spec = parse_spec(f"{FLEX}\nactivity Till, Desk, at least 1h, needs cash level 2\nactivity Mop")
    alike = (Activity(name, 60, "cash", 2) for name in ("Till", "Desk"))
    assert spec.activities == (*alike, Activity("Mop"))


def test_a_selector_by_time_needs_bounds_only_for_flexible_shifts(rule):
    assert rule("count work ending after 22:00 <= 1").body.measure.selector == Shifts({1, 2})
    found = rule("count Flex starting before 08:00 ending at 14:00 <= 1", FLEX)
    bounds = TimeBounds(last_start=479, first_end=840, last_end=840)
    assert found.body.measure.selector == Shifts({3}, None, bounds)


def test_the_new_words_can_still_be_names():
    words = "activity", "between", "starting", "ending", "lasting", "every", "unpaid", "needs", "of"
    text = "".join(f"shift {word} 07:00 to 15:00\n" for word in words)
    text += "".join(f"rule r_{word}: never {word} then {word}\n" for word in words)
    assert len(parse_spec(text).rules) == len(words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("shift F between 06:00 and 22:00", "needs its lengths"),
        ("shift F lasting 8h", "when it may start"),
        ("shift F between 06:00 and 10:00, lasting 8h", "shortest length does not fit"),
        ("shift F starting 06:00..06:20, lasting 8h", "do not reach 06:20"),
        ("shift F starting 06:07, lasting 8h", "a multiple of 5 minutes"),
        ("shift F starting 06:00, lasting 8h..6h", "this range is empty"),
        ("shift F starting 06:00, lasting 8h, every 0min", "at least `5min`"),
        ("shift F starting 00:00..23:55, lasting 1h..20h, every 5min", "take a longer step"),
        ("shift F 07:00 to 15:00, break 30min after 3h", "has fixed times"),
        ("shift F between 20:00 and 12:00, lasting 4h\nshift G 00:00 to 01:00", "day's `G`"),
        (f"{FLEX}, starting 18:00", "does not fit between those times"),
        (f"{FLEX}, lasting 4h", "join them with `or`"),
        (f"{FLEX}, standby", "standby has fixed times"),
        (f"{FLEX}, break 30min at 12:00", "placed from its start"),
        (f"{FLEX}, break 30min after 13h", "too short to have this break"),
        (f"{FLEX}, break 1h after 2h..4h, break 1h after 4h30", "before another has ended"),
        (f"{FLEX}, paid 8h, unpaid break 30min after 3h", "states its paid time"),
        (f"{FLEX}\nactivity Till, till", "already an activity"),
        (f"{FLEX}\nactivity Till, at least 14h", "no shift is long enough"),
        (f"{FLEX}\nactivity Till\nrule r: cover workload of Til", "did you mean `Till`?"),
        (f"{FLEX}\nactivity Till\nrule r: cover tasks", "no time for tasks"),
        ("shift F 07:03 to 15:00\nactivity Till", "`F` has other times"),
        ("shift F\nactivity Till", "need a shift with clock times"),
        (f"{FLEX}\nrule r: never Flex ending after 22:00", "none of these shifts"),
        (f"{FLEX}\nrule r: never off starting before 08:00", "follows shifts"),
        ("shift N 22:00 to 07:00\nrule r: never N ending after 06:00", "`06:00 next day`"),
    ],
)
def test_refusal(text, words):
    with pytest.raises(InputError) as caught:
        parse_spec(text)
    assert words in str(caught.value)
