"""Lowers a spec's rules to trackers, which play a line day by day and never read one another."""

from collections.abc import Sequence
from typing import assert_never

from rostergen.codegen.trackers.attributes import AttributeLimit, AttributeSum
from rostergen.codegen.trackers.base import Tracker
from rostergen.codegen.trackers.blocks import BlockRequests
from rostergen.codegen.trackers.clock import DuringTracker, TimeInWindowTracker
from rostergen.codegen.trackers.cycles import CycleTracker
from rostergen.codegen.trackers.patterns import (
    SUCCESSIONS_PER_WORD,
    ListedSuccessionsTracker,
    PatternTracker,
    Successions,
    is_succession,
)
from rostergen.codegen.trackers.proportions import ProportionSide
from rostergen.codegen.trackers.repay import RepayTracker
from rostergen.codegen.trackers.rest import LongestRestTracker, NoOverlap, RestTracker
from rostergen.codegen.trackers.returning import Returning, returning_rules
from rostergen.codegen.trackers.rotas import RotaTracker
from rostergen.codegen.trackers.runs import run_tracker
from rostergen.codegen.trackers.same import SameTracker
from rostergen.codegen.trackers.totals import total_trackers
from rostergen.codegen.trackers.weekends import CompleteWeekendsTracker, IdenticalWeekendsTracker
from rostergen.lang import rules
from rostergen.lang.lower import lower_check
from rostergen.lang.lower.program import Sum
from rostergen.lang.spec import Spec


def trackers_of(spec: Spec) -> list[Tracker]:
    found: list[Tracker] = []
    successions = [rule for rule in spec.rules if is_succession(rule)]
    for first in range(0, len(successions), SUCCESSIONS_PER_WORD):
        found.append(Successions(successions[first : first + SUCCESSIONS_PER_WORD], spec))
    timed = {shift.standby for shift in spec.shifts if shift.start is not None}
    found += [NoOverlap(spec, standby) for standby in sorted(timed)]
    found += [Returning(*item) for item in returning_rules(spec.rules).items()]
    for rule in spec.rules:
        # A rule across people becomes rows.
        if not is_succession(rule) and not isinstance(rule.body, rules.AcrossBody):
            found += _trackers(rule, rule.body, spec)
    return [*found, BlockRequests()]


def _trackers(rule: rules.Rule, body: rules.LineBody, spec: Spec) -> Sequence[Tracker]:
    slots = spec.shifts_a_day
    match body:
        case rules.Total():
            return total_trackers(rule, body, spec)
        case rules.TimeInWindow():
            return [TimeInWindowTracker(rule, body, spec)]
        case rules.Proportion():
            assert isinstance(rule.limit, rules.Limit)
            ends = {True: rule.limit.low, False: rule.limit.high}
            return [ProportionSide(rule, body, under) for under, end in ends.items() if end]
        case rules.Run():
            return [run_tracker(rule, body, spec)]
        case rules.Rest():
            return [RestTracker(rule, body, slots)]
        case rules.LongestRest():
            return [LongestRestTracker(rule, body, spec)]
        case rules.Repay():
            return [RepayTracker(rule, body, slots)]
        case rules.During():
            return [DuringTracker(rule, body)]
        case rules.Pattern():
            return [PatternTracker(rule, body, spec)]
        case rules.ListedSuccessions():
            return [ListedSuccessionsTracker(rule, spec)]
        case rules.Same():
            return [SameTracker(rule, body, spec)]
        case rules.CompleteWeekends():
            return [CompleteWeekendsTracker(rule, body)]
        case rules.IdenticalWeekends():
            return [IdenticalWeekendsTracker(rule, body, len(spec.shifts))]
        case rules.AttributeCheck():
            program = lower_check(body, spec)
            if isinstance(program.goal, Sum):
                return [AttributeSum(rule, program, program.goal, slots)]
            return [AttributeLimit(rule, program, program.goal, slots)]
        case rules.Cycle():
            return [CycleTracker(rule, body, spec)]
        case rules.Rotate():
            return [RotaTracker(rule)]
        case rules.OnlyIfNeeded():
            return []  # it is a fee
        case _:
            assert_never(body)
