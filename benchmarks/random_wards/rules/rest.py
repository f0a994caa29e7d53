"""Rest between shifts, and the longest rest of a week."""

from dataclasses import dataclass

from benchmarks.random_wards.judge import Judge
from benchmarks.random_wards.logic import no
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.base import Rule
from benchmarks.random_wards.rules.runs import series_ends, series_text
from benchmarks.random_wards.selectors import OFF, Selector
from benchmarks.random_wards.ward import DAY, Terms


@dataclass(frozen=True)
class Rest(Rule):
    """`after` is modelled for one shift a day only."""

    after: Selector | None = None
    least: int = 1
    before: Selector | None = None
    in_time = True

    def body(self) -> str:
        if self.after is not None:
            return f"{series_text(self.after, self.least)}, rest {self.limit()}"
        if self.before is not None:
            return f"before {self.before}, rest {self.limit()}"
        return f"rest between shifts {self.limit()}"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        timed = list(model.timed())
        for number, (_, end, day, shift) in enumerate(timed):
            first = [model.works(person, day, shift)]
            if self.after is not None:
                if not self.after.names(shift):
                    continue
                first += series_ends(model, person, self.after, self.least, day)
            between = []
            for start, _, later, other in timed[number + 1 :]:
                if start - end >= terms.low:
                    break
                if start < end or (later == day and model.shape.shifts_a_day == 1):
                    continue
                second = model.works(person, later, other)
                if model.shape.shifts_a_day == 1:
                    between = [model.matches(person, d, OFF) for d in range(day + 1, later)]
                if later >= 0 and (self.before is None or self.before.names(other)):
                    judge.breach([*first, *between, second], terms.low - (start - end))
                between.append(no(second))


@dataclass(frozen=True)
class WeeklyRest(Rule):
    """Its cost is flat."""

    in_time = True

    def body(self) -> str:
        return f"longest rest per week {self.limit()}"

    def judge_by(self, model: Model, person: int, terms: Terms, judge: Judge) -> None:
        timed = list(model.timed())
        for week in model.ward.weeks():
            if week[0] not in model.ward.known or week[-1] not in model.ward.known:
                continue
            opens, latest = week.start * DAY, week.stop * DAY - terms.low
            starts = {opens} | {end for _, end, _, _ in timed if opens <= end <= latest}
            judge.breach(
                model.any_of(
                    model.works(person, day, shift)
                    for start, end, day, shift in timed
                    if start < rest + terms.low and rest < end
                )
                for rest in sorted(starts)
            )
