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
