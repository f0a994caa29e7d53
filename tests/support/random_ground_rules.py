"""A random body, with its cost, for workload, tasks, cycles and optional staff."""

# Whoever keeps to one of these can be told from the other groups.
_DISTINCT = (
    *("work then off", "2 work then off", "work then 2 off", "2 work then 2 off"),
    *("Early then Night then off", "(not Night) then Night"),
)


def hourly(draft):
    weight = draft.pick(6, 10, 1.5, draft.column("number", "3", "12", "0", None, table="period"))
    return draft.maybe(f"costs {weight} an hour", 0.85)


def workload(draft):
    return f"cover workload {hourly(draft)}"


def robust_workload(draft):
    plus = f"plus {draft.column('int', 20, 50, 100, None, table='period')}%"
    late = f"{draft.column('duration', '5min', '30min', '9h', None, table='period')} late"
    return f"cover workload {draft.pick(plus, late, *[f'{plus} or {late}'] * 2)} {hourly(draft)}"


def within_workload(draft):
    return f"stay within workload {draft.pick('', 'plus 50%', '30min late')} {hourly(draft)}"


def workload_max(draft):
    return f"stay within workload max {hourly(draft)}"


def squared_workload(draft):
    return f"cover workload costs {draft.weight()} per 15min squared"


def squared_excess(draft):
    return f"stay within workload costs {draft.weight()} an hour squared"


def tasks(draft):
    return f"cover tasks {draft.maybe(f'costs {draft.weight()} each', 0.7)}"


def repeat(draft, pattern, cost):
    origin = draft.maybe(", from 2027-01-06", 0.3)
    group = draft.maybe(f", in group {draft.column('int', 1, 2, None, None, None)}")
    return f"repeat {pattern}{origin}{group} {cost}"


def cycle(draft):
    steps = (draft.selector() for _ in range(draft.pick(1, 2, 2, 3)))
    return repeat(draft, " then ".join([*steps, draft.pick("off", "work")]), draft.cost())


def staggered_cycle(draft):
    return repeat(draft, draft.pick(*_DISTINCT), draft.pick("", f"costs {draft.weight()} each"))


def group_size(draft):
    """Needs a staggered_cycle among the rules before it."""
    name = next(name for name in draft.rules if name.startswith("staggered_cycle"))
    which = draft.pick("each group", "each group", "group 1", "group 2")
    limit, weight = draft.limit((0, 1, 1), (0, 1, 1, 2), table="period"), draft.weight()
    cost = draft.pick("", f"costs {weight} each", f"costs {weight} each squared")
    return f"{which} of {name} {limit} {cost}"


def if_needed(draft):
    fee = draft.pick(draft.weight(), draft.column("number", "0", "2", "7.5", "30", None))
    return f"use only if needed costs {fee}"


# These need clock times, and see breaks.
TIMED_RULES = (workload, robust_workload, within_workload, workload_max, tasks)
TIMED_RULES += (squared_workload, squared_excess)
WHOLE_WARD_RULES = (*TIMED_RULES, group_size)  # these take no `for`
GROUND_RULES = (*TIMED_RULES, cycle, staggered_cycle, group_size, if_needed)
