"""A random body, with its cost, for the rules on leave, the law's windows and long duty."""

from tests.support.random_rules import (
    least_rest,
    limited,
    measure,
    pattern,
    run_with_edges,
    wanted,
    weekend_days,
    weekends,
)


def leave(draft):
    return draft.pick("leave", "leave", "leave", "annual leave", "(leave on weekday)")


def exempting(draft, days=None):
    return f", {draft.pick('skipping', 'excusing')} {days or leave(draft)}"


def rich_selector(draft):
    shift = draft.pick(*draft.shifts)
    return draft.pick(
        *("leave", "rest day", "sick leave", f"({shift} or leave)", "(not rest day)"),
        f"(not {shift} and not leave)",
        "(off on not holiday)",
        "(work on (weekday and not (holiday or Mon)))",
        "(any on 2027-03-26 to 2027-10-30 and not off)",
    )


def leave_count(draft):
    return limited(draft, f"count {rich_selector(draft)}", (0, 1, 2), (0, 1, 2, 3))


def total_around_leave(draft):
    value, lows, highs, unit = draft.pick(
        measure(draft), ("count off", (1, 3), (2, 4), ""), ("count weekends off", (1, 2), (1,), "")
    )
    scope = draft.pick("", "", "per week", "per 3 days", "in any 3 days")
    option = f", excusing {leave(draft)}" if "any" in scope else exempting(draft)
    return limited(draft, f"{value} {scope}", lows, highs, unit, option)


def share_around_leave(draft):
    value = draft.pick(f"count {draft.shift_selector()}", "paid time")
    cost = draft.cost("in ", time=value == "paid time")
    return f"{value} in fair share by 1{exempting(draft)} {cost}"


def run_around_leave(draft):
    of = draft.pick("work", "off", "off", draft.selector(), rich_selector(draft))
    limit = draft.limit((1, 2, 3, 4), (1, 2, 3))
    days = draft.pick(leave(draft), leave(draft), "any on holiday", draft.shifts[0])
    edges = "", "", ", closed at start", ", closed at both ends", ", open at end"
    return f"run of {of} {limit}{exempting(draft, days)}{draft.pick(*edges)} {draft.cost(limit)}"


def ended_run(draft):
    limit = draft.limit((1, 2, 3), (0, 1, 2))
    return f"run of {draft.selector()} {limit}, open at end {draft.cost(limit)}"


def weekend_run_around_leave(draft):
    body = run_with_edges(draft, f"run of {weekends(draft)}", (1, 2), (0, 1, 1))
    body, costs, cost = body.partition(" costs")
    return f"{body}{exempting(draft)}{costs}{cost}"


def weekend_around_leave(draft):
    shape = draft.pick("complete", "identical")
    return f"{shape} weekends{weekend_days(draft)}{exempting(draft)} {draft.cost()}"


def pattern_around_leave(draft):
    body = draft.pick(f"never {pattern(draft, 2, 3)}", f"after off, always {wanted(draft)}")
    return f"{body}, excusing {leave(draft)} {draft.cost()}"


def cycle_around_leave(draft):
    group = draft.maybe(f", in group {draft.column('int', 1, 2, None)}")
    return f"repeat 2 work then off{group}, excusing {leave(draft)} {draft.cost()}"


def dated_scope(draft):
    return draft.pick(
        *("per month", "per month from 2027-01-27", "per 3 months"),
        *("per 5 days from 2027-03-14", "per 2 weeks from 2027-01-06"),
    )


def dated_total(draft):
    value, lows, highs, unit = measure(draft)
    return limited(draft, f"{value} {dated_scope(draft)}", lows, highs, unit)


def stepped_total(draft):
    value, lows, highs, unit = measure(draft)
    scope = draft.pick("2 calendar weeks", "10 days", "3 calendar weeks", "2 months")
    return limited(draft, f"{value} in any {scope}", lows, highs, unit)


def rolling_weekends(draft):
    which = draft.pick(weekends(draft), f"weekends without {draft.shift_selector()}")
    scope, option = (
        f"in any {draft.pick(1, 2, 2, 3)} weekends",
        draft.maybe(", excusing leave", 0.3),
    )
    return limited(draft, f"count {which} {scope}", (0, 1, 2), (0, 1, 1), after=option)


def counted_pattern(draft):
    scope = draft.pick("", "", "per week", "in any 4 days", "in any 2 calendar weeks")
    return limited(draft, f"count {pattern(draft, 2, 2, 3)} {scope}", (0, 1, 2), (0, 1, 2))


def percentage(draft):
    part, whole = draft.pick(
        (f"count {draft.shift_selector()}", "work"),
        (f"count days {draft.selector()}", "any"),
        (f"paid time of {draft.shift_selector()}", draft.pick("work", "paid time")),
    )
    low, high = draft.column("number", "25", "45", "33.3", None), draft.pick(50, 55, 70)
    limit = draft.pick(f"in {low}%..{high}%", f"in {low}%..{high}%", f">= {low}%", f"<= {high}%")
    return f"{part} {limit} of {whole} {draft.cost(limit, time=part.startswith('paid'))}"


def same(draft):
    aspect = draft.pick("shift", "role") if draft.roles else "shift"
    aspect = "start" if draft.by_time else aspect
    only = draft.maybe(" of work on weekday", 0.25)
    blocks = "", "per week", "per 3 days", "per run of work", "per run of not rest day"
    return f"same {aspect}{only} {draft.pick(*blocks, dated_scope(draft))} {draft.cost()}"


def listed_successions(draft):
    return f"avoid successions {draft.cost()}"


def repay_by_day(draft):
    debt = draft.pick("work on weekend", draft.shift_selector())
    repayment = draft.pick("rest day", "off", "off on not Sun", draft.shifts[0])
    return _repay(draft, debt, repayment)


def repay_by_rest(draft):
    short, long = f"rest < {draft.pick(11, 17)}h", f"rest >= {draft.pick(17, 24, 33, 41)}h"
    return _repay(draft, *draft.pick((short, long), (short, long), (short, "off"), ("Night", long)))


def _repay(draft, debt, repayment):
    within = f"within {draft.pick(1, 2, 3, 5)} days{draft.maybe(', closed at end', 0.3)}"
    return f"repay each {debt} with {repayment} {within} {draft.cost()}"


def hours_window(draft):
    of, hours = draft.maybe(f" of {draft.shift_selector()}", 0.3), draft.pick(20, 24, 30, 48, 72)
    most = draft.bound((9, 12, 17, 24), "h")
    return f"paid time{of} in any {hours}h <= {most} {draft.cost(time=True)}"


def rolling_rest(draft):
    scopes = "in any 2 days", "in any 4 days", "per 3 days", "in any 2 calendar weeks"
    return least_rest(
        draft, f"longest rest {draft.pick(*scopes, dated_scope(draft))}", 17, 24, 35, 48
    )


def rest_after_each(draft):
    return least_rest(draft, f"after each {draft.shift_selector()}, rest", 12, 17, 24, 40)


def daily_rest(draft):
    return least_rest(draft, "rest between days", 8, 11, 17, 24)


def during_leave(draft):
    return f"never {draft.pick('work', 'Night')} during {leave(draft)} {draft.cost(time=True)}"


CLOCK_RULES = (repay_by_rest, hours_window, rolling_rest, rest_after_each, daily_rest, during_leave)
CALENDAR_RULES = (
    *(leave_count, total_around_leave, share_around_leave, run_around_leave, ended_run),
    *(weekend_run_around_leave, weekend_around_leave, pattern_around_leave, cycle_around_leave),
    *(dated_total, stepped_total, rolling_weekends, counted_pattern, percentage),
    *(same, listed_successions, repay_by_day),
)
