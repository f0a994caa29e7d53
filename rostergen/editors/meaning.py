"""Says in a sentence what the body of a rule judges. docs/language.md has the whole meaning."""

from typing import assert_never

from rostergen.lang import rules
from rostergen.lang.expr import Selector
from rostergen.lang.spec import Activity, Flexibility, Spec
from rostergen.score.wording import clock, counted, listed, pattern, selector, time

_ENTITIES = {
    "shift": "each shift",
    "step": "each shift but the first of its on-stretch",
    "day": "each day",
    "onstretch": "each unbroken run of days worked",
    "offstretch": "each unbroken run of days off",
    "workstretch": "each run of days worked, with the days off after it",
    "line": "the person's whole line, once",
}


def meaning(spec: Spec, body: rules.Body) -> str:
    words = _Words(spec)
    if isinstance(body, rules.AcrossBody):
        return words.across(body)
    exemption = getattr(body, "exemption", None)
    if exemption is None:
        return words.line(body)
    fate = "are excused" if exemption.excuses else "are left out"
    return f"{words.line(body)} Days of {words.selector(exemption.days)} {fate}."


def timings_meaning(flexible: Flexibility) -> str:
    starts, lengths = flexible.starts, flexible.lengths
    return (
        f"The solver chooses among {len(flexible.times):,} timings. The earliest start is "
        f"{clock(starts[0])} and the latest {clock(starts[-1])}, the shortest length is "
        f"{time(lengths[0])} and the longest {time(lengths[-1])}, and the latest end is "
        f"{clock(flexible.latest_end)}."
    )


def activity_meaning(activity: Activity) -> str:
    level = f" at level {activity.level}" if activity.level > 1 else ""
    who = f"Whoever has the skill `{activity.skill}`{level}" if activity.skill else "Anyone"
    length = f", for at least {time(activity.least)} at a time" if activity.least else ""
    return f"{who} can spend part of a shift on `{activity.name}`{length}."


class _Words:
    def __init__(self, spec: Spec) -> None:
        self.spec = spec

    def selector(self, chosen: Selector) -> str:
        return f"`{selector(self.spec, chosen)}`"

    def pattern(self, steps: tuple[Selector, ...]) -> str:
        return f"`{pattern(self.spec, steps)}`"

    def line(self, body: rules.LineBody) -> str:
        match body:
            case rules.Total(measure, scope):
                return f"Limits each person's {self.measure(measure)} {_window(scope)}."
            case rules.TimeInWindow(chosen, minutes):
                return (
                    f"Limits the paid time of {self.selector(chosen)} within the {time(minutes)} "
                    "before the end of each such shift."
                )
            case rules.Proportion(part, whole):
                return (
                    f"Limits each person's {self.measure(part)}, as a share of their "
                    f"{self.measure(whole)} over the period."
                )
            case rules.Run():
                return self.run(body)
            case rules.Rest():
                return self.rest(body)
            case rules.LongestRest(scope):
                return f"Limits the longest time without work {_window(scope)}."
            case rules.Repay(debt, repayment, days):
                return (
                    f"Each {self.event(debt, 'shorter than')} needs a later "
                    f"{self.event(repayment, 'of at least')} of its own, within "
                    f"{counted(days, 'day')}."
                )
            case rules.During(shifts, leave):
                return (
                    f"A shift of {self.selector(shifts)} must not run into a later day of "
                    f"{self.selector(leave)}."
                )
            case rules.Pattern(given, ()):
                return f"Is broken wherever consecutive days match {self.pattern(given)}."
            case rules.Pattern(given, wanted):
                start = f"After {self.pattern(given)}" if given else "From each of the stated days"
                return f"{start}, the days must match {self.pattern(wanted)}."
            case rules.ListedSuccessions():
                return "Is broken where the `successions` table lists a shift and the next day's."
            case rules.Same(_, chosen, block):
                within = (
                    _window(block)
                    if isinstance(block, rules.Scope)
                    else f"in each run of {self.selector(block)}"
                )
                return (
                    f"Is broken by each change of {body.aspect} from one "
                    f"{self.selector(chosen)} to the next, {within}."
                )
            case rules.CompleteWeekends():
                return "Each weekend is worked on all of its days, or on none."
            case rules.IdenticalWeekends():
                return "A shift that is worked in a weekend is worked on all of its days."
            case rules.AttributeCheck(at, when=when):
                return f"Is judged on {_ENTITIES[at]}{', if `when` holds' if when else ''}."
            case rules.Cycle(steps):
                return f"The days follow a cycle of {counted(len(steps), 'day')} round and round."
            case rules.Rotate(by):
                each = "team" if by else "person"
                return f"These people share one line of weeks, each {each} a week further on."
            case rules.OnlyIfNeeded():
                return "These people are optional. The rule is missed once by each who is used."
            case _:
                assert_never(body)

    def run(self, body: rules.Run) -> str:
        of = body.of
        days = self.weekends(of) if isinstance(of, rules.Weekends) else self.selector(of)
        if body.after:
            return f"Limits the length of the run of {days} that follows {self.series(body.after)}."
        closed = {"first": body.closed_start, "last": body.closed_end}
        edges = " or ".join(edge for edge, is_closed in closed.items() if not is_closed)
        lenience = f" A run that holds the {edges} known day has no minimum." if edges else ""
        return f"Limits the length of each unbroken run of {days}.{lenience}"

    def rest(self, body: rules.Rest) -> str:
        earlier, later = "each shift", "the next shift"
        if body.after:
            earlier = self.series(body.after)
        elif body.after_each:
            earlier = f"each {self.selector(body.after_each)}"
        elif body.before:
            earlier, later = "a shift", f"the next, if that is {self.selector(body.before)}"
        elif body.daily:
            later = "the next, if that is on a later day"
        return f"Limits the time from the end of {earlier} to the start of {later}."

    def across(self, body: rules.AcrossBody) -> str:
        match body:
            case rules.Team():
                return self.team(body)
            case rules.WardTotal(amounts, scope):
                what = " and the ".join(self.measure(amount.measure) for amount in amounts)
                priced = "money for the " if body.in_money else ""
                return f"Limits the {priced}{what}, summed over everyone, {_window(scope)}."
            case rules.Balance(measure):
                return (
                    f"Keeps each person's {self.measure(measure)} near their share of what "
                    "everyone has over the period."
                )
            case rules.PairTotal(chosen, scope):
                return (
                    f"Limits the shifts of {self.selector(chosen)} that each pair of people both "
                    f"work, {_window(scope)}."
                )
            case rules.GroupSize(cycle, group):
                which = "each group" if group is None else f"group {group}"
                return f"Limits the number of people in {which} of the cycle `{cycle}`."
            case rules.CoverWorkload(activities=activities):
                busy = self.busy(activities)
                return f"At each moment, at least as many people are {busy} as the workload needs."
            case rules.WithinWorkload(stated=stated, activities=activities):
                busy = self.busy(activities)
                most = "table's `max` allows" if stated else "needs"
                return f"At each moment, no more people are {busy} than the workload {most}."
            case rules.CoverTasks():
                return "Each task gets the people that it needs."
            case _:
                assert_never(body)

    def busy(self, activities: frozenset[int] | None) -> str:
        if activities is None:
            return "at work, or on each activity," if self.spec.activities else "at work"
        return "on " + listed(f"`{self.spec.activities[n].name}`" for n in sorted(activities))

    def team(self, body: rules.Team) -> str:
        when = "At any time" if body.hours else f"On each {'shift' if body.each_shift else 'day'}"
        when += ", on the stated days" if body.days else ""
        when += ", at each site" if body.each_site else ""
        on_duty = f"on duty for {self.selector(body.selector)}"
        match body.test:
            case rules.HeadCount():
                return f"{when}, limits the number of people {on_duty}."
            case rules.Together():
                return f"{when}, people with the same value are all {on_duty}, or none is."
            case rules.Apart():
                return f"{when}, at most one of the people with the same value is {on_duty}."
            case rules.OnlyWith():
                return f"{when}, whoever is {on_duty} needs one of the stated people there too."
            case _:
                assert_never(body.test)

    def measure(self, measure: rules.Measure) -> str:
        match measure:
            case rules.Count(chosen, whole_days):
                return f"number of {'days of ' if whole_days else ''}{self.selector(chosen)}"
            case rules.PaidTime(chosen):
                return f"paid time of {self.selector(chosen)}" if chosen else "paid time"
            case rules.Weekends():
                return f"number of {self.weekends(measure)}"
            case rules.Occurrences(steps):
                return f"number of matches of {self.pattern(steps)}"
            case rules.DifferentSites():
                return "number of different sites"
            case _:
                assert_never(measure)

    def weekends(self, weekends: rules.Weekends) -> str:
        joint = "with" if weekends.worked else "without"
        return f"weekends {joint} {self.selector(weekends.weekend.selector)}"

    def series(self, series: rules.Series) -> str:
        least, most = series.least, series.most
        if most is None:
            length = f"{least} or more " if least > 1 else ""
        else:
            length = f"{least} " if least == most else f"{least} to {most} "
        return f"a run of {length}{self.selector(series.selector)}"

    def event(self, event: Selector | int, comparison: str) -> str:
        if isinstance(event, int):
            return f"rest {comparison} {time(event)}"
        return f"day of {self.selector(event)}"


def _window(scope: rules.Scope) -> str:
    if scope.kind == "period":
        return "over the period"
    units = {"rolling": "day", "weeks": "calendar week"}
    unit = units.get(scope.kind, scope.kind.removesuffix("s"))
    if scope.length == 1:
        return f"in each {unit}"
    if scope.rolls:
        return f"in any {scope.length} consecutive {unit}s"
    return f"in each block of {scope.length} {unit}s"
