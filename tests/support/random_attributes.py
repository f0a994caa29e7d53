"""Random attributes at each stage, and a rule on them. Their values stay small."""

from tests.support.random_rules import limited


def shift_value(draft, of="shift"):
    shift = draft.pick(*draft.shifts)
    return draft.pick(
        lambda: f"({of} is {draft.shift_selector()})",
        lambda: f"(if {of} is {shift} then 2 else 1)",
        lambda: f"(if {of}.type = {shift} then -1 else 2)",
        lambda: f"({of}.paid div 4h)",
        lambda: f"(({of}.day + {of}.week) mod 3)",
        lambda: f"(if {of}.past then 0 else 1 + ({of}.weekday = Sun))",
        lambda: f"({draft.column('int', -1, 0, 1, 2)} * ({of} is {shift}))",
    )()


def step_value(draft):
    values = ["(shift.type != last.type)", f"({shift_value(draft)} - {shift_value(draft, 'last')})"]
    values += ["(shift.start - last.end < 16h)"] * draft.timed
    values += ["(shift.role != last.role)"] * bool(draft.roles)
    return draft.pick(*values)


def day_value(draft):
    return draft.pick(
        lambda: f"(day is {draft.selector()})",
        lambda: "(if day.worked then 1 else -1)",
        lambda: "(day.shifts + (day.weekday = Sat))",
        lambda: "(day.paid div 4h)",
        lambda: f"(if day.past then 0 else 1 + (day is {draft.selector()}))",
    )()


def day_off_value(draft):
    return draft.pick(
        "1", "(day.number mod 3)", "(1 + (day.weekday = Sun))", f"(day is off on {draft.days()})"
    )


def accumulated(draft, block, first, later=None):
    """Declare an attribute, most often one that is not a sum, and give the way to read it."""
    name, later = draft.name("a"), later or first
    update = draft.pick(
        f"{name} + {later}",
        f"max({name}, {later})",
        f"min({name}, {later})",
        f"max(0, {name} + {later} - 1)",
        f"min(4, {name} + {later})",
        f"(2 * {name} + {later}) mod 4",
        f"abs({name} - {later})",
        f"{later} - {name}",
        f"if {later} > 0 then {name} + 1 else 0",
        f"lookup({name} + {later}, 2, 0, 3, 1)",
        f"{name} div 2 + {later}",
    )
    definition = (
        f"sum {first}" if draft.random.random() < 0.15 else f"starts {first}, then {update}"
    )
    if draft.random.random() < 0.25:
        # A second attribute that reads the first, as it was before the component.
        reader = draft.name("a")
        combined = draft.pick(
            f"max({reader}, {name})", f"{name} + {later}", f"{reader} + ({name} > 1)"
        )
        draft.blocks.append(
            f"{block} {{ {name}: {definition}; {reader}: starts 0, then {combined} }}"
        )
        return f"{block}.{reader}"
    draft.blocks.append(f"{block} {{ {name}: {definition} }}")
    return f"{block}.{name}"


def on_value(draft):
    if draft.random.random() < 0.25:
        return draft.pick("onstretch.days", "onstretch.shifts", "(onstretch.paid div 8h)")
    first = shift_value(draft)
    if draft.random.random() < 0.3:
        name = draft.name("a")
        draft.blocks.append(f"shift {{ {name}: {first} }}")
        first = f"shift.{name}"
    return accumulated(draft, "onstretch", first, draft.pick(first, step_value(draft)))


def off_value(draft):
    if draft.random.random() < 0.3:
        return "offstretch.days"
    return accumulated(draft, "offstretch", day_off_value(draft))


def work_value(draft):
    on, off, name = on_value(draft), off_value(draft), draft.name("a")
    formula = draft.pick(
        f"max(0, {on} - {off})",
        f"{on} + {off}",
        f"min({on}, 3) * min({off}, 2)",
        f"if offstretch.at_end then {on} else abs({on} - {off})",
        f"(offstretch.last_day - onstretch.first_day + {on} + {off}) mod 3",
    )
    draft.blocks.append(f"workstretch {{ {name}: {formula} }}")
    return f"workstretch.{name}"


def judged(draft, value, others, conditions):
    """`others` are further values that the entity has, for limits and weights that read them."""
    when = draft.maybe(f" when {draft.pick(*conditions)}", 0.35)
    other = draft.pick(*others)
    match draft.random.randrange(7):
        case 0:
            return f"{value} mod 2 = 0 and {other} != 3{when} {draft.cost()}"
        case 1:
            return f"{value} <= {other}{when} {draft.cost()}"
        case 2:
            limit = draft.limit((0, 1, 2), (0, 1, 2))
            return f"{value} {limit}{when} costs {draft.pick(1, 3)} * {other} each"
    return limited(draft, value, (0, 1, 2), (0, 1, 2, 3), after=when)


def shift_rule(draft):
    return judged(draft, shift_value(draft), ["(shift.day mod 2)"], ["shift.weekday != Sat"])


def step_rule(draft):
    if draft.timed and draft.random.random() < 0.5:
        return limited(draft, "shift.start - last.start", (16, 23, 24), (24, 30), "h")
    return judged(draft, step_value(draft), ["(last.day mod 2)"], ["not last.past"])


def daily_rule(draft):
    value = accumulated(draft, "daily", day_value(draft))
    return judged(draft, value, ["(1 + day.shifts)"], ["day.worked", "day.weekday = Sun"])


def onstretch_rule(draft):
    conditions = ["not onstretch.at_end", "not onstretch.at_start", "onstretch.days >= 2"]
    conditions += ["onstretch.end - onstretch.start > 30h"] * draft.timed
    return judged(
        draft, on_value(draft), ["onstretch.days", "(onstretch.last_day mod 3)"], conditions
    )


def offstretch_rule(draft):
    conditions = ["not offstretch.at_end and not offstretch.at_start", "offstretch.first_day > 0"]
    return judged(draft, off_value(draft), ["offstretch.days"], conditions)


def workstretch_rule(draft):
    others = ["offstretch.days", "onstretch.days", "(workstretch.days div 2)"]
    return judged(draft, work_value(draft), others, ["not offstretch.at_end", "onstretch.days > 0"])


def line_rule(draft):
    value = accumulated(
        draft, "line", draft.pick(work_value, work_value, on_value, off_value)(draft)
    )
    name = draft.name("a")
    draft.blocks.append(f"line {{ {name}: sum onstretch.days > 0 }}")
    return judged(draft, value, [f"line.{name}"], [f"line.{name} >= 2"])


ATTRIBUTE_RULES = (
    *(shift_rule, step_rule, daily_rule),
    *(onstretch_rule, offstretch_rule, workstretch_rule, line_rule),
)
