"""A random body, with its cost, for each kind of rule across people."""


def team(draft, test):
    selector = draft.pick("", "", " Daytime", f" {draft.pick(*draft.shifts)}")
    if draft.roles:
        selector = draft.pick(selector, selector, f" work as {draft.roles[0]}")
    days = draft.maybe(f" on {draft.days()}", 0.25)
    convex = ", ".join(str(miss * (miss + 1) // 2) for miss in range(1, 25))
    weight = draft.weight()
    cost = draft.pick("", f"{weight} each", f"{weight} each squared", f"table {convex}")
    return f"on each {draft.pick('shift', 'day')}{selector}{days}, {test} {cost and 'costs'} {cost}"


def head_count(draft):
    who = draft.pick("people", f"people({draft.condition()})")
    return team(draft, f"{who} {draft.limit((0, 1), (1, 2), table='period')}")


def ratio(draft):
    times = draft.pick("", "2 * ")
    junior = draft.column("bool", "yes", "no")
    return team(draft, f"people({junior}) <= {times}people({draft.condition()})")


def returning(draft):
    tests = "returning >= 1", f"returning({draft.condition()}) >= 1", "2 * returning >= people"
    return team(draft, draft.pick(*tests, "returning <= 1"))


def together(draft):
    return team(draft, f"together by {draft.column('text', 'red', 'red', 'red', 'blue', None)}")


def apart(draft):
    return team(draft, f"apart by {draft.column('int', 1, 1, 1, 2, None)}")


def only_with_tutor(draft):
    return team(draft, f"only with {draft.column('people', 'others', None)}")


def only_with_people(draft):
    return team(draft, f"only with people({draft.condition()})")


TEAM_RULES = (head_count, ratio, returning, together, apart, only_with_tutor, only_with_people)


def _convex(draft, step="each"):
    weight = draft.weight()
    return draft.pick(
        "", f"costs {weight} {step}", f"costs {weight} {step}", f"costs {weight} {step} squared"
    )


def _test(draft):
    """What must hold for those on duty."""
    return draft.pick(
        lambda: f"people {draft.limit((0, 1), (1, 2), table='period')}",
        lambda: f"people({draft.column('bool', 'yes', 'no')}) <= people({draft.condition()})",
        lambda: f"together by {draft.column('text', 'red', 'red', 'red', None)}",
        lambda: f"apart by {draft.column('int', 1, 1, 1, 2, None)}",
        lambda: f"only with {draft.column('people', 'others', None)}",
    )()


def _window(draft):
    return draft.pick("", "", "per week", "per 2 days", "in any 3 days")


def any_time(draft, at=""):
    shifts = draft.pick("", "", draft.shift_selector())
    days = draft.maybe(f"on {draft.days()}", 0.25)
    hours = draft.pick("", "", "from 06:30 to 16:00", "from 21:00 to 08:10")
    cost = _convex(draft, draft.pick("an hour", "per 30min"))
    return f"at any time {shifts} {days} {hours}, {at} {_test(draft)} {cost}"


def any_time_at_each_site(draft):
    return any_time(draft, "at each site,")


def at_each_site(draft):
    return team(draft, f"at each site, {draft.pick(_test(draft), 'returning >= 1')}")


def different_sites(draft):
    limit = draft.limit((1, 2), (0, 1, 1))
    window = draft.pick("", "per week", "per 2 days")
    return f"count different sites {window} {limit} {draft.cost(limit)}"


def shifts_at_a_site(draft):
    limit = draft.limit((1, 2), (0, 1, 2))
    return (
        f"count {draft.pick('work', 'Night', 'work as Head')} at South {limit} {draft.cost(limit)}"
    )


def ward_count(draft):
    measure = draft.pick(f"count {draft.selector()}", f"count days {draft.selector()}")
    more = draft.maybe(f"+ count {draft.shift_selector()}", 0.3)
    limit = draft.limit((1, 3), (2, 4, 6), table="period")
    return f"total {measure} {more} {_window(draft)} {limit} {_convex(draft)}"


def ward_weekends(draft):
    which = draft.pick("worked", "(Fri to Mon) worked", "with Night")
    limit = draft.limit((1, 2), (0, 1, 2), table="period")
    return f"total count weekends {which} {draft.pick('', 'per week')} {limit} {_convex(draft)}"


def ward_hours(draft):
    limit = draft.limit((10, 25), (20, 45), "h", table="period")
    return f"total paid time {_window(draft)} {limit} {_convex(draft, 'an hour')}"


def budget(draft):
    wage = draft.column("number", "10", "12.35", "20", None)
    limit = draft.limit((100, 250), (300, 700), table="period")
    cost = draft.pick("", "costs 1 each", "costs 0.1 each")
    return f"total paid time * {wage} + count Night * 7.5 {_window(draft)} {limit} {cost}"


def balance(draft):
    measure = draft.pick(f"count {draft.selector()}", "count work", "count weekends worked")
    by = draft.maybe(f"by {draft.column('number', '1', '1', '0.5', '0.8', '0', None)}")
    within = draft.pick("", "", "within 0", "within 0.5")
    return f"balance {measure} {by} {within} {draft.maybe(', skipping leave')} {_convex(draft)}"


def balance_hours(draft):
    by = draft.maybe(f"by {draft.column('duration', '40h', '30h', '20h')}")
    return f"balance paid time {by} within {draft.pick('2h', '7h30')} {_convex(draft, 'an hour')}"


def pairs(draft):
    which = draft.pick(
        lambda: "",
        lambda: "",
        lambda: f"by {draft.column('int', 1, 1, 1, 2, None)}",
        lambda: f"with {draft.column('people', 'others', None)}",
    )()
    limit = draft.limit((1, 2), (0, 1, 1), table="period")
    shifts = draft.shift_selector()
    return f"each pair {which} shares {shifts} {_window(draft)} {limit} {_convex(draft)}"


SITE_RULES = (at_each_site, any_time_at_each_site, different_sites, shifts_at_a_site)
WARD_TOTALS = (ward_count, ward_weekends, ward_hours, budget, balance, balance_hours)
