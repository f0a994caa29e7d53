"""Conditions as the user wrote them: a line of the spec, or a row of a table."""

from collections.abc import Hashable, Iterable, Mapping, Sequence

from rostergen.data.terms.overrides import override_for
from rostergen.data.ward import Person, Request, Ward
from rostergen.lang.expr import Off
from rostergen.lang.spec import Spec
from rostergen.reasons import wording
from rostergen.reasons.conditions import Condition
from rostergen.reasons.wishes import ASKED
from rostergen.report.period import Period
from rostergen.report.reasons import Cause
from rostergen.score.wording import is_work, listed, selector

_TABLES = {"leave": "leave", "locked": "the locked days", "requests": "the requests"}


def causes(
    ward: Ward, conditions: Iterable[Condition], remarks: Mapping[Condition, str] | None = None
) -> tuple[Cause, ...]:
    """One for each rule of the spec and each row of a table, first those that ask for people.

    A remark says why a task, or a stretch of workload, cannot be covered.
    """
    period = Period(ward)
    timed: dict[tuple[str, str, str, str], list[int]] = {}
    groups: dict[Hashable, list[Condition]] = {}
    for condition in sorted(conditions, key=_order):
        rule, person, row, maximum, task, stretch = condition
        remark = (remarks or {}).get(condition, "")
        if task is not None:
            own = ward.tasks[task]
            timed.setdefault((rule, own.place, wording.task(ward, own), remark), []).append(own.day)
        elif stretch:
            place, what = rule_place(ward, rule), wording.stretch(period.calendar, rule, stretch)
            timed.setdefault((rule, place, what, remark), []).append(stretch.day)
        else:
            rows = ward.demand if person is None else ward.staff[person].requests
            key = rule if row is None else (rule, person, rows[row].place, maximum)
            groups.setdefault(key, []).append(condition)
    first = [_timed(period, *key, days) for key, days in timed.items()]
    return (*first, *(_cause(period, group) for group in groups.values()))


def rule_place(ward: Ward, name: str) -> str:
    return next(f"{ward.spec.path}:{r.line}" for r in ward.spec.rules if r.name == name)


def subjects(conditions: Iterable[Condition]) -> str:
    """Such as "leave and `block`", for conditions on one person."""
    ordered = sorted(conditions, key=lambda condition: condition.row is None)
    words = [
        f"`{c.rule}`" if c.row is None else _TABLES.get(c.rule, f"the {c.rule}") for c in ordered
    ]
    return listed(dict.fromkeys(words)) if words else "the days of the period"


def asked(spec: Spec, request: Request) -> str:
    """Such as "off", "on Night" or "not on Night"."""
    if isinstance(request.selector, Off) or is_work(spec, request.selector):
        return "off" if isinstance(request.selector, Off) == request.wanted else "at work"
    return f"{'on' if request.wanted else 'not on'} {selector(spec, request.selector)}"


def _order(condition: Condition) -> tuple[bool, bool, int, int]:
    rule, person, row, *_ = condition
    return rule != "cover", row is not None, person or 0, row or 0


def _timed(period: Period, rule: str, place: str, what: str, remark: str, days: list[int]) -> Cause:
    message = f"{what} on {wording.days(period, days)}{remark and ', but '}{remark}"
    return Cause(rule=rule, place=place, employees=(), days=tuple(days), message=message)


def _cause(period: Period, group: Sequence[Condition]) -> Cause:
    ward, (name, person, row, maximum, *_) = period.ward, group[0]
    people = list(dict.fromkeys(c.person for c in group if c.person is not None))
    rows = [c.row for c in group if c.row is not None]
    days: list[int] = []
    if row is None:
        place, message = _rule(ward, name, people)
    elif person is None:
        demand, days = ward.demand[row], [ward.demand[each].day for each in rows]
        limit = (wording.takes if maximum else wording.needs)(ward, demand)
        place, message = demand.place, f"{limit} on {wording.days(period, days)}"
    else:
        requests = ward.staff[person].requests
        days = sorted({day for each in rows for day in requests[each].days})
        state = {"leave": "has leave", "locked": "is locked"}.get(name, "must be")
        state = "must be" if requests[row].place == ASKED else state
        # One row of a grid locks each day to something else.
        wishes: dict[str, list[int]] = {}
        for request in (requests[each] for each in rows):
            what = "" if name == "leave" else f"{asked(ward.spec, request)} "
            wishes.setdefault(what, []).extend(request.days)
        parts = (f"{what}on {wording.counted_days(period, when)}" for what, when in wishes.items())
        place, message = (
            requests[row].place,
            f"{ward.staff[person].name} {state} {'; '.join(parts)}",
        )
    employees = tuple(ward.staff[each].name for each in people)
    return Cause(rule=name, place=place, employees=employees, days=tuple(days), message=message)


def _rule(ward: Ward, name: str, people: list[int]) -> tuple[str, str]:
    whom = f" (for {wording.names(ward, people)})" if people else ""
    concerned: list[Person | None] = [ward.staff[person] for person in people]
    if any(override_for(ward, name, person).mode == "hard" for person in concerned or [None]):
        whom += ", which the rules table makes hard"
    for rule in ward.spec.rules:
        if rule.name == name:
            return rule_place(ward, name), " ".join(rule.text.split()) + whom
    return "staff", f"a role needs its skill{whom}"
