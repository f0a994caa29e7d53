"""A random body, with its cost, for each kind of rule in the rule layer."""


def limited(draft, value, lows, highs, unit="", after=""):
    limit = draft.limit(lows, highs, unit)
    return f"{value} {limit}{after} {draft.cost(limit, time=bool(unit))}"


def measure(draft):
    """What is totalled, with minimums, maximums and a unit that suit a few days."""
    return draft.pick(
        (f"count {draft.selector()}", (0, 1, 2), (1, 2, 3), ""),
        (f"count days {draft.selector()}", (0, 1, 2), (1, 2, 3), ""),
        ("paid time", (0, 8, 15), (12, 17, 24, 30), "h"),
        (f"paid time of {draft.shift_selector()}", (0, 8), (8, 16, 20), "h"),
    )


def total(draft, scope):
    value, lows, highs, unit = measure(draft)
    return limited(draft, f"{value} {scope}", lows, highs, unit)


def count(draft):
    return limited(
        draft, f"count {draft.maybe('days ', 0.3)}{draft.selector()}", (0, 1, 3), (1, 2, 4)
    )


def paid_time(draft):
    return limited(draft, "paid time", (0, 16, 24), (17, 25, 32, 48), "h")


def weekly_total(draft):
    return total(draft, draft.pick("per week", "per week", "per 2 weeks"))


def block_total(draft):
    return total(draft, f"per {draft.pick('day', '2 days', '3 days', '4 days')}")


def rolling_total(draft):
    return total(draft, f"in any {draft.pick(2, 3, 4, 5)} days")


def weekend_days(draft):
    return draft.maybe(draft.pick(" (Fri to Sun)", " (Sat to Mon)", " (Fri to Mon)"), 0.3)


def weekends(draft):
    which = draft.pick("worked", "worked", "off", f"with {draft.shift_selector()}")
    return f"weekends{weekend_days(draft)} {which}"


def weekend_total(draft):
    scope = draft.pick("", "", "per 2 weeks", "per week", "in any 2 weeks")
    return limited(draft, f"count {weekends(draft)} {scope}", (0, 1), (0, 1, 1))


def fair_share(draft):
    value = draft.pick(f"count {draft.shift_selector()}", "paid time", "count weekends worked")
    unit = "h" if value == "paid time" else ""
    amount = draft.maybe(f" of {40 if unit else 5}{unit}", 0.3)
    by, within = draft.column("number", "1", "1", "0.5", "0.8"), draft.maybe(f" within 1{unit}")
    return f"{value} in fair share{amount} by {by}{within} {draft.cost('in ', time=bool(unit))}"


def closed(draft):
    return draft.maybe(f", closed at {draft.pick('start', 'end', 'both ends')}")


def run_with_edges(draft, value, lows, highs):
    limit = draft.limit(lows, highs)
    edges = "" if limit.startswith("<=") else closed(draft)
    return f"{value} {limit}{edges} {draft.cost(limit)}"


def work_run(draft):
    return run_with_edges(
        draft, f"run of {draft.pick('work', 'work', 'off')}", (1, 2, 3), (2, 3, 4)
    )


def run(draft):
    return run_with_edges(draft, f"run of {draft.selector()}", (0, 2, 2, 3), (1, 2, 3))


def weekend_run(draft):
    return run_with_edges(draft, f"run of {weekends(draft)}", (1, 2), (0, 1, 1, 2))


def series(draft, selector):
    return f"after {draft.pick('', '', '2 or more ', '2 ', '1..2 ', '2..3 ')}{selector},"


def run_after(draft):
    first, other = draft.random.sample(draft.shifts, 2)
    before, then = draft.pick(
        *((draft.shift_selector(), "off"), (first, "off"), ("off", "work"), (first, other)),
        (first, "work"),  # a second series can end inside the run that follows the first
    )
    limit = draft.limit((1, 2, 2, 3), (1, 2, 3))
    edge = "" if limit.startswith("<=") else draft.maybe(", closed at end", 0.3)
    return f"{series(draft, before)} run of {then} {limit}{edge} {draft.cost(limit)}"


def least_rest(draft, value, *hours):
    return f"{value} >= {draft.bound(hours, 'h')} {draft.cost(time=True)}"


def rest(draft):
    return least_rest(draft, "rest between shifts", 8, 11, 16, 17, 24, 40)


def rest_after(draft):
    return least_rest(draft, f"{series(draft, draft.shift_selector())} rest", 12, 24, 40, 48, 63)


def rest_before(draft):
    return least_rest(draft, f"before {draft.shift_selector()}, rest", 11, 16, 24, 40)


def longest_rest(draft):
    return least_rest(draft, "longest rest per week", 24, 35, 40, 48, 64)


def pattern(draft, *lengths):
    steps = (draft.maybe("2 ", 0.1) + draft.selector() for _ in range(draft.pick(*lengths)))
    return " then ".join(steps)


def never(draft):
    return f"never {pattern(draft, 1, 2, 2, 2, 3)} {draft.cost()}"


def wanted(draft):
    """Without days, which could make it impossible to keep whatever the roster."""
    choices = "off", "work", "Daytime", f"(not {draft.shifts[-1]})", f"({draft.shifts[0]} or off)"
    return " then ".join(draft.pick(*choices) for _ in range(draft.pick(1, 2)))


def always_after(draft):
    return f"after {pattern(draft, 1, 2)}, always {wanted(draft)} {draft.cost()}"


def always_on(draft):
    return f"on {draft.days()}, always {wanted(draft)} {draft.cost()}"


def complete_weekends(draft):
    return f"complete weekends{weekend_days(draft)} {draft.cost()}"


def identical_weekends(draft):
    return f"identical weekends{weekend_days(draft)} {draft.cost()}"


LINE_RULES = (
    *(count, paid_time, weekly_total, block_total, rolling_total, weekend_total, fair_share),
    *(work_run, run, weekend_run, run_after),
    *(never, always_after, always_on, complete_weekends, identical_weekends),
)
REST_RULES = (rest, rest_after, rest_before, longest_rest)
