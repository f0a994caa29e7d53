"""Lowers a spec's rules to trackers, which play a line day by day and never read one another."""

from typing import assert_never

from rostergen.codegen.trackers.attributes import AttributeLimit, AttributeSum
from rostergen.codegen.trackers.base import Tracker
from rostergen.codegen.trackers.blocks import BlockRequests
from rostergen.codegen.trackers.cycles import CycleTracker
from rostergen.codegen.trackers.patterns import (
    SUCCESSIONS_PER_WORD,
    PatternTracker,
    Successions,
    is_succession,
)
from rostergen.codegen.trackers.rest import LongestRestTracker, NoOverlap, RestTracker
from rostergen.codegen.trackers.returning import Returning, returning_rules
from rostergen.codegen.trackers.runs import OverlappingRuns, RunTracker
from rostergen.codegen.trackers.totals import BlockTotal, RollingTotal
from rostergen.codegen.trackers.weekends import CompleteWeekendsTracker, IdenticalWeekendsTracker
from rostergen.lang import rules
from rostergen.lang.lower import lower_check
from rostergen.lang.lower.program import Sum
from rostergen.lang.overlap import may_overlap
from rostergen.lang.spec import Spec


def trackers_of(spec: Spec) -> list[Tracker]:
    found: list[Tracker] = []
    successions = [rule for rule in spec.rules if is_succession(rule)]
    for first in range(0, len(successions), SUCCESSIONS_PER_WORD):
        found.append(Successions(successions[first : first + SUCCESSIONS_PER_WORD], spec))
    if any(shift.start is not None for shift in spec.shifts):
        found.append(NoOverlap())
    found += [Returning(*item) for item in returning_rules(spec.rules).items()]
    for rule in spec.rules:
        if not is_succession(rule) and (tracker := _tracker(rule, spec)):
            found.append(tracker)
    return [*found, BlockRequests()]


def _tracker(rule: rules.Rule, spec: Spec) -> Tracker | None:
    body, slots = rule.body, spec.shifts_a_day
    if isinstance(body, rules.AcrossBody):
        return None  # a rule across people becomes rows
    match body:
        case rules.Total():
            return (RollingTotal if body.scope.kind == "rolling" else BlockTotal)(rule, body)
        case rules.Run(of, after):
            if (
                after
                and not isinstance(of, rules.Weekends)
                and may_overlap(after.selector, of, spec)
            ):
                return OverlappingRuns(rule, body, spec)
            return RunTracker(rule, body, spec)
        case rules.Rest():
            return RestTracker(rule, body, slots)
        case rules.LongestRest():
            return LongestRestTracker(rule, slots)
        case rules.Pattern():
            return PatternTracker(rule, body, spec)
        case rules.CompleteWeekends(weekend):
            return CompleteWeekendsTracker(rule, weekend)
        case rules.IdenticalWeekends(weekend):
            return IdenticalWeekendsTracker(rule, weekend, len(spec.shifts))
        case rules.AttributeCheck():
            program = lower_check(body, spec)
            if isinstance(program.goal, Sum):
                return AttributeSum(rule, program, program.goal, slots)
            return AttributeLimit(rule, program, program.goal, slots)
        case rules.Cycle():
            return CycleTracker(rule, body, spec)
        case rules.OnlyIfNeeded():
            return None  # a fee
        case _:
            assert_never(body)
