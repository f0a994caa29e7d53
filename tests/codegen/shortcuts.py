"""Random rules aimed at what the compiler flattens, saturates, pays early or makes relative."""

from tests.support.random_attributes import day_off_value, day_value, shift_value, step_value
from tests.support.random_rules import limited


def _declared(draft, block, definition):
    name = draft.name("a")
    draft.blocks.append(f"{block} {{ {name}: {definition.replace('@', name)} }}")
    return f"{block}.{name}"


def _additive(draft, block, first, later):
    return _declared(
        draft,
        block,
        draft.pick(
            f"sum {first}",
            f"starts {draft.pick(0, 1)}, then {later} + @",
            f"starts {first}, then if {later} > 0 then @ + 1 else @",
            f"starts {first}, then @ + 1 - {later}",
        ),
    )


def _growing(draft, block, condition):
    update = draft.pick(f"@ + {condition}", "@ + 1", f"max(@, 3 * {condition})")
    return _declared(draft, block, f"starts {draft.pick(0, 1, 2)}, then {update}")


def _linear_or_any(draft, value):
    if draft.random.random() < 0.5:
        return limited(draft, value, (0, 1, 2), (0, 1, 2, 3))
    return f"{value} {draft.limit((0, 1, 2), (0, 1, 3))} {draft.pick('', 'costs 3 each')}"


def flattened(draft):
    on = _additive(draft, "onstretch", shift_value(draft), step_value(draft))
    off = _additive(draft, "offstretch", day_off_value(draft), day_off_value(draft))
    factor = draft.pick(2, draft.column("int", -1, 2, table="period"), draft.column("int", 1, 2))
    part = draft.pick(
        f"({on} + {off})",
        f"({factor} * {on} - offstretch.days + 1)",
        "workstretch.days",
        f"(onstretch.days + min({off}, 2))",
    )
    one, other = _additive(draft, "line", part, part), _declared(draft, "line", f"sum {on}")
    value = draft.pick(one, f"{one} - {other} + {draft.column('int', 0, 1)}", f"2 * {one}")
    when = draft.maybe(f" when {draft.condition()}", 0.2)
    return limited(draft, value, (0, 2, 5), (3, 6, 12), after=when)


def rising_stretch(draft):
    on = _growing(draft, "onstretch", f"(shift is {draft.shift_selector()})")
    off = _growing(draft, "offstretch", "(day.weekday = Sun)")
    values = on, off, f"{on} + {off}", "workstretch.days", "onstretch.days", f"{on} + {on}"
    return _linear_or_any(draft, draft.pick(*values))


def rising_line(draft):
    on = _growing(draft, "onstretch", f"(shift is {draft.shift_selector()})")
    worst = _declared(draft, "line", f"starts {on}, then max(@, {on})")
    total = _declared(draft, "line", f"sum {draft.pick(on, f'({on} >= 2)')}")
    return _linear_or_any(draft, draft.pick(worst, f"{worst} + {total}", f"min({total}, 4)"))


def chained(draft):
    one, other = draft.name("a"), draft.name("a")
    read = draft.pick(one, f"min({one}, 2)", f"lookup({one}, 0, 0, 2)")
    draft.blocks.append(f"onstretch {{ {one}: sum 1; {other}: starts 0, then {other} + {read} }}")
    value = draft.pick(f"onstretch.{other}", f"onstretch.{one} + onstretch.{other}")
    return _linear_or_any(draft, value)


def streak(draft):
    value = _declared(draft, "daily", f"starts 0, then if {day_value(draft)} > 0 then @ + 1 else 0")
    return _linear_or_any(draft, draft.pick(value, f"({value} > {draft.column('int', 0, 2)})"))


def handed_over(draft):
    values = [
        f"(if last.weekday = Sat then {draft.column('int', 0, 3)} else 1) + (shift is Night)",
        f"shift.day - last.day + (last is {draft.shift_selector()})",
        "(last.day + 2 * shift.day) mod 3",
    ]
    values += [
        f"(shift.start >= last.end + {draft.column('duration', '8h', '16h')})",
        "(shift.end - last.start + shift.start) div 1h mod 4",
        "(2 * shift.start - last.start - last.end) div 12h",
    ] * draft.timed
    return limited(draft, draft.pick(*values), (0, 1, 2), (0, 1, 2))


def overlapping(draft):
    series = f"{draft.pick('', '2 or more ', '1..2 ')}{draft.pick(*draft.shifts)}"
    run = f"after {series}, run of {draft.pick('work', 'any', '(not Early)')}"
    limit = draft.limit((1, 2, 3), (1, 2, 4))
    cost = draft.pick("costs 2 each squared", draft.cost(limit))
    return f"{run} {limit}{draft.maybe(', closed at end')} {cost}"


SHORTCUTS = (flattened, rising_stretch, rising_line, chained, streak, handed_over, overlapping)
