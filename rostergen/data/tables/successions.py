"""The `successions` table: which shift should not follow which, for `avoid successions`."""

from itertools import product

from rostergen.data.faults import quote
from rostergen.data.names import Names, split_list
from rostergen.data.table import Table
from rostergen.data.tables.context import Context
from rostergen.lang.rules import ListedSuccessions

Successions = dict[str, dict[tuple[int | None, int | None], int]]

_HEAVIEST = 1_000_000


def read_successions(context: Context, table: Table) -> Successions:
    """By rule, the weight of each pair. Rows that name the same pair add up."""
    rules = [rule.name for rule in context.spec.rules_of(ListedSuccessions)]
    names = Names("`avoid successions` rule", ((name, name) for name in rules))

    def days(text: str) -> set[int | None]:
        shifts = context.shifts
        found: set[int | None] = set()
        for item in split_list(text, shifts.shifts.__contains__):
            found |= {None} if shifts.is_off(item) else shifts.any_of(item)
        return found

    found: Successions = {name: {} for name in rules}
    for row in table.rows():
        rule = row.get("rule", names.find) or rules[0]
        if len(rules) > 1 and not row.given("rule"):
            row.fault("rule", "say whose row this is: " + " or ".join(map(quote, rules)))
        first, following = row.need("first", days), row.need("next", days)
        weight = row.get("weight", table.numbers.whole)
        if weight is not None and not 0 <= weight <= _HEAVIEST:
            row.fault("weight", f"a weight here is a whole number from 0 to {_HEAVIEST:,}")
        for pair in product(first or (), following or ()):
            found[rule][pair] = found[rule].get(pair, 0) + (1 if weight is None else weight)
    return found
