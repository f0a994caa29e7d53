"""Which rules can be judged on a line that has weekdays but no dates, and joins its own start."""

from collections.abc import Iterable
from dataclasses import replace
from enum import Enum, auto
from fractions import Fraction

from rostergen.data.calendar import DAY
from rostergen.data.terms.overrides import override_for
from rostergen.data.ward import Override, Person, Ward
from rostergen.lang import rules
from rostergen.lang.capacity import SHIFT_DAYS
from rostergen.lang.expr import AttributeRef, Column, Days, Fact, Op, Stage, Type
from rostergen.lang.rules import Rule, Scope
from rostergen.lang.spec import Spec
from rostergen.lang.walking import found_in

PERIOD_LENGTHS = Column("period", "days", Type.INT), Column("period", "weeks", Type.NUMBER)
_FROM_DAY_0 = ("day", "week", "number", "start", "end")  # the facts that grow with the date


class Reach(Enum):
    """Where a rule is judged for the people on a rota."""

    ROUND = auto()  # day by day round the line, and again on a period that follows it
    TURN = auto()  # on one whole turn of the line, and never on a period
    SHARED = auto()  # nowhere, since a rota gives everyone the same share
    PERIOD = auto()  # only on a period that follows the rota


def reach(ward: Ward, rule: Rule) -> Reach:
    """Where a rule on one person's line is judged, if that person is on a rota."""
    body = rule.body
    if isinstance(rule.limit, rules.FairShare):
        return Reach.SHARED
    if any(days.listed or days.dates for days in found_in(parts_of(ward.spec, rule), Days)):
        return Reach.PERIOD
    match body:
        case rules.Total(rules.DifferentSites(), scope):
            is_round = _is_weekly(scope) and not scope.rolls
        case rules.Total(_, Scope("period")) | rules.Proportion():
            return Reach.TURN
        case rules.Total(_, scope):
            is_round = _is_weekly(scope) or spans_whole_weeks(ward, scope)
        case rules.LongestRest(scope):
            is_round = _is_weekly(scope)
        case rules.Same(block=Scope() as scope):
            is_round = _is_weekly(scope) or scope.kind == "period"
        case rules.AttributeCheck():
            is_round = _reads_only_recent_days(ward.spec, rule)
        case rules.Cycle() | rules.OnlyIfNeeded() | rules.Rotate():
            is_round = False
        case _:
            is_round = True
    return Reach.ROUND if is_round else Reach.PERIOD


def own_rules(ward: Ward, *reaches: Reach) -> list[Rule]:
    """The rules on one person's line that have one of these reaches, and are on for anyone."""
    own = (rule for rule in ward.spec.rules if not isinstance(rule.body, rules.AcrossBody))
    personal = {name for person in ward.staff for name in person.overrides}
    on = (r for r in own if r.name in personal or override_for(ward, r.name).mode != "off")
    return [rule for rule in on if reach(ward, rule) in reaches]


def needs_the_period(rule: Rule) -> bool:
    """Whether a rule across people reads more of a line than each day's shifts."""
    match body := rule.body:
        case rules.Team():
            return body.counts_returning
        case rules.WardTotal() | rules.Balance():
            return any(isinstance(amount.measure, rules.Weekends) for amount in body.amounts)
    return isinstance(body, rules.PairTotal | rules.GroupSize | rules.CoverTasks)


def spans_whole_weeks(ward: Ward, scope: Scope) -> bool:
    """Whether each block is some whole calendar weeks."""
    if scope.rolls or scope.kind not in ("days", "weeks") or scope.most_days % 7:
        return False
    if scope.origin:
        return scope.origin.weekday() == ward.spec.week_starts
    return scope.kind == "weeks" or ward.first_weekday == ward.spec.week_starts


def memory(rule: Rule) -> int:
    """The most days that one window or pattern of the rule holds. Runs are not counted."""
    match rule.body:
        case rules.Total(rules.Occurrences(steps), scope):
            return scope.most_days + len(steps)
        case rules.Total(scope=scope) | rules.LongestRest(scope):
            return scope.most_days + SHIFT_DAYS
        case rules.TimeInWindow(minutes=minutes):
            return minutes // DAY + SHIFT_DAYS + 1
        case rules.Repay(days=days):
            return days + SHIFT_DAYS
        case rules.Pattern(given, wanted):
            return len(given) + len(wanted)
    return SHIFT_DAYS


def waived(ward: Ward, person: Person, lifted: Iterable[Rule]) -> Person:
    """The person without these rules. They still take their part of a fair share, at no cost."""
    overrides = dict(person.overrides)
    for rule in lifted:
        shares = isinstance(rule.limit, rules.FairShare)
        stays = shares and override_for(ward, rule.name, person).mode != "off"
        overrides[rule.name] = Override("soft", Fraction(0)) if stays else Override("off")
    return replace(person, overrides=overrides)


def _is_weekly(scope: Scope) -> bool:
    """Whether the same windows open in every week."""
    if scope.is_anchored or scope.kind == "period":
        return False
    return scope.rolls or scope.most_days in (1, 7)


def _reads_only_recent_days(spec: Spec, rule: Rule) -> bool:
    """Whether a rule on attributes reads only the last stretches, and neither dates nor totals."""
    assert isinstance(rule.body, rules.AttributeCheck)
    parts = parts_of(spec, rule)
    if any(ref.stage in (Stage.LINE, Stage.DAILY) for ref in found_in(parts, AttributeRef)):
        return False
    if any(column in PERIOD_LENGTHS for column in found_in(parts, Column)):
        return False
    cancelled = {id(arg) for op in found_in(parts, Op) if _date_cancels(op) for arg in op.args}
    dated = (fact for fact in found_in(parts, Fact) if fact.name in _FROM_DAY_0)
    return rule.body.at != "line" and all(id(fact) in cancelled for fact in dated)


def _date_cancels(op: Op) -> bool:
    """Whether it compares two times, as `shift.start - last.start` does."""
    times = all(isinstance(arg, Fact) and arg.name in ("start", "end") for arg in op.args)
    return times and op.name in ("-", "=", "!=", "<", "<=", ">", ">=")


def parts_of(spec: Spec, rule: Rule) -> list[object]:
    """The rule's body, and the attributes that it reads, directly or through others."""
    declared = {(each.stage, each.name): each for each in spec.attributes}
    parts: list[object] = [rule.body]
    for part in parts:
        for ref in found_in(part, AttributeRef) if declared else ():
            if attribute := declared.pop((ref.stage, ref.name), None):
                parts.append(attribute)
    return parts
