"""The `rules` table, and its effect on the built-in rules."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from rostergen.data.faults import quote
from rostergen.data.names import Names
from rostergen.data.table import Row, Table
from rostergen.data.tables.context import Context
from rostergen.data.terms.overrides import overridden_weight, override_for
from rostergen.data.ward import Demand, Override, Person, Request, Ward
from rostergen.lang.rules import ACROSS_PEOPLE, AmongPeople, FairShare, Rule
from rostergen.lang.spec import BUILT_IN_RULES

Overrides = dict[str | None, dict[str, Override]]  # by person, with None for everyone

_MODES = Names("mode", ((mode, mode) for mode in ("off", "soft", "hard")))


def read_rules(context: Context, table: Table) -> Overrides:
    rules = {rule.name: rule for rule in context.spec.rules}
    rules |= {rule.family: rule for rule in context.spec.rules if rule.family}
    names = Names("rule", ((name, name) for name in (*rules, *BUILT_IN_RULES)))
    rows: dict[tuple[str | None, str], Row] = {}
    found: Overrides = defaultdict(dict)
    for row in table.rows():
        name, person = row.need("rule", names.find), row.get("employee", context.person)
        override = Override(row.get("mode", _MODES.find), row.get("weight", table.numbers.weight))
        if row.text("weight").lower() == "hard":
            row.fault("weight", "`hard` belongs in the column `mode`")
        if not name or not row.sound or override == Override(None):
            continue
        if (other := rows.setdefault((person, name), row)) is not row:
            row.fault("rule", f"row {other.number} already sets {quote(name)}")
        found[person][name] = override
    for (person, name), row in rows.items():
        shared = found[None].get(name) if person else None
        if not table.misspelt:
            _check(row, name, rules.get(name), found[person][name], shared)
    # The name of a rule `for each` shift or day sets all of its rules that have no row themselves.
    for own, rule in product(found.values(), context.spec.rules):
        if rule.family and rule.family in own:
            own.setdefault(rule.name, own[rule.family])
    return found


def with_edits(context: Context, edited: Table, shared: dict[str, Override]) -> dict[str, Override]:
    """Each sound row of `edited` replaces the ward's. One that sets nothing restores the spec's."""
    found = read_rules(context, edited)[None]
    names = [row.text("rule") for row in edited.rows() if row.origin not in edited.rejected]
    kept = {name: override for name, override in shared.items() if name not in names}
    return kept | {name: found[name] for name in names if name in found}


def _check(row: Row, name: str, rule: Rule | None, own: Override, shared: Override | None) -> None:
    across = name == "cover" or (rule is not None and isinstance(rule.body, ACROSS_PEOPLE))
    softened = shared is not None and shared.mode == "soft"
    hard = hard_sides(rule) if rule else [True] if name == "locked" else [False]
    if name == "shifts":
        row.fault("rule", "`shifts` is always hard; the spec can say `allow 2 shifts a day`")
    elif row.given("employee") and across and not (rule and isinstance(rule.body, AmongPeople)):
        row.fault(
            "employee", f"{quote(name)} is about everyone, so it cannot be set for one person"
        )
    elif row.given("employee") and across and own.mode != "off":
        row.fault("mode", f"{quote(name)} is across people, so for one person it can only be `off`")
    elif own.mode == "soft" and own.weight is None and (any(hard) or not rule) and not softened:
        row.fault("weight", f"a weight is needed to make {quote(name)} soft")
    elif own.mode is None and all(hard) and not softened:
        row.fault("mode", f"{quote(name)} is hard, so a weight needs the mode `soft`")


def hard_sides(rule: Rule) -> list[bool]:
    """For each side that has a limit, whether it is hard."""
    limit = rule.limit
    ends = (limit, limit) if isinstance(limit, FairShare) else (limit.low, limit.high)
    return [cost is None for end, cost in zip(ends, (rule.under, rule.over), strict=True) if end]


def apply_overrides(ward: Ward) -> Ward:
    """The ward with its overrides of `cover`, `requests`, `leave` and `locked` carried out."""
    staff = tuple(replace(p, requests=tuple(_requests(ward, p))) for p in ward.staff)
    return replace(ward, staff=staff, demand=tuple(_demand(ward)))


def _requests(ward: Ward, person: Person) -> Iterable[Request]:
    overrides = {name: override_for(ward, name, person) for name in BUILT_IN_RULES}
    for request in person.requests:
        override = overrides[request.rule]
        if override.mode != "off":
            weight = overridden_weight(request.rule, request.weight, override)
            yield request if weight is request.weight else replace(request, weight=weight)


def _demand(ward: Ward) -> Iterable[Demand]:
    if "cover" not in ward.overrides:
        return ward.demand
    override = ward.overrides["cover"]
    return (
        replace(
            row,
            under=None if row.low is None else overridden_weight("cover", row.under, override),
            over=None if row.high is None else overridden_weight("cover", row.over, override),
        )
        for row in ward.demand
        if override.mode != "off"
    )
