"""The shifts, days and stretches of a line, with the values of their attributes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from rostergen.data.selecting import matches_day, matches_duty
from rostergen.data.terms import Rulebook
from rostergen.errors import InternalError
from rostergen.lang.evaluate import evaluate
from rostergen.lang.expr import (
    AttributeRef,
    Column,
    Edge,
    Expr,
    Fact,
    HasSkill,
    Matches,
    Op,
    Stage,
    Value,
)
from rostergen.lang.spec import Attribute
from rostergen.score.timeline import Stretch, Timeline, Worked

Values = Mapping[str, int]


@dataclass(slots=True)
class Entity:
    """Something on which a rule is judged or an attribute updated, and what can be read there."""

    days: range
    shift: Worked | None = None
    last: Worked | None = None
    values: dict[Stage, Values] = field(default_factory=dict)
    stretches: dict[Stage, Stretch] = field(default_factory=dict)  # those that are not empty


class Entities:
    """Works out only the attributes that `expressions` need, so that no other can raise a fault.

    The faults are ZeroDivisionError and OverflowError.
    """

    def __init__(self, book: Rulebook, line: Timeline, expressions: Sequence[Expr]) -> None:
        self.book, self.line = book, line
        self._attributes = _needed(book.ward.spec.attributes, expressions)

    def of_kind(self, kind: str) -> Iterator[Entity]:
        """In order, history included."""
        match kind:
            case "shift":
                return (Entity(range(w.day, w.day + 1), w) for w in self.line.worked)
            case "step":
                parts = (self._components(Stage.ON, s) for on, s in self._stretches() if on)
                return (entity for part in parts for entity in part[1:])
            case "day":
                return self._days()
            case "onstretch":
                return (self._stretch(Stage.ON, s) for on, s in self._stretches() if on)
            case "offstretch":
                return (self._stretch(Stage.OFF, s) for on, s in self._stretches() if not on)
            case "workstretch":
                return self._work_stretches()
            case "line":
                values = None
                for entity in self._work_stretches():
                    values = self._updated(Stage.LINE, values, entity, max(entity.days[-1], 0))
                return iter([Entity(range(self.line.last + 1), values={Stage.LINE: values or {}})])
        raise InternalError(f"a rule cannot be judged on `{kind}`")

    def value(self, expr: Expr, entity: Entity, day: int) -> int:
        """With the staff columns of `day`."""
        value = evaluate(expr, lambda node: self._leaf(node, entity, day))
        assert isinstance(value, int)
        if not -(2**31) <= value < 2**31:
            raise OverflowError
        return int(value)

    def _stretches(self) -> Iterator[tuple[bool, Stretch]]:
        """Those that end on day -1 or later, and the on-stretch of the first work-stretch."""
        found = []
        for on, group in groupby(self.line.duties, lambda day: day not in self.line.off):
            days = list(group)
            found.append((on, Stretch(days[0], days[-1])))
        start = next(n for n, (_, stretch) in enumerate(found) if stretch.last >= -1)
        return iter(found[start if found[start][0] else max(start - 1, 0) :])

    def _work_stretches(self) -> Iterator[Entity]:
        parts = [self._stretch(Stage.ON if on else Stage.OFF, s) for on, s in self._stretches()]
        if Stage.OFF in parts[0].stretches:
            parts.insert(0, Entity(range(parts[0].days.start, parts[0].days.start)))
        if len(parts) % 2:
            parts.append(Entity(range(self.line.last + 1, self.line.last + 1)))
        for on, off in zip(parts[::2], parts[1::2], strict=True):
            days = range(on.days.start, off.days.stop)
            yield Entity(
                days, values=on.values | off.values, stretches=on.stretches | off.stretches
            )

    def _stretch(self, stage: Stage, stretch: Stretch) -> Entity:
        values = None
        for component in self._components(stage, stretch):
            values = self._updated(stage, values, component, component.days[-1])
        return Entity(stretch.days, values={stage: values or {}}, stretches={stage: stretch})

    def _components(self, stage: Stage, stretch: Stretch) -> list[Entity]:
        if stage is Stage.OFF:
            return [Entity(range(d, d + 1), stretches={stage: stretch}) for d in stretch.days]
        shifts = [shift for day in stretch.days for shift in self.line.worked_on(day)]
        return [
            Entity(range(shift.day, shift.day + 1), shift, last, stretches={stage: stretch})
            for shift, last in zip(shifts, [None, *shifts], strict=False)
        ]

    def _days(self) -> Iterator[Entity]:
        values = None
        for day in self.line.duties:
            entity = Entity(range(day, day + 1))
            values = entity.values[Stage.DAILY] = self._updated(Stage.DAILY, values, entity, day)
            yield entity

    def _updated(self, stage: Stage, before: Values | None, component: Entity, day: int) -> Values:
        attributes = self._attributes[stage]
        if before is None:
            return {a.name: self.value(a.starts, component, day) for a in attributes}
        component.values[stage] = before
        return {a.name: self.value(a.then, component, day) for a in attributes}

    def _leaf(self, node: Any, entity: Entity, day: int) -> Value:
        line = self.line
        if isinstance(node, AttributeRef):
            values = entity.values.get(node.stage)
            return values[node.name] if values else 0
        if isinstance(node, Column | HasSkill):
            return self.book.value(node, line.person, day)
        if isinstance(node, Edge):
            stretch = entity.stretches.get(node.stage)
            edge = line.first if node.side == "start" else line.last
            return stretch is not None and edge in stretch.days
        if node.of == "day":
            today = entity.days[-1]
            if isinstance(node, Fact):
                return self._day_fact(node.name, today)
            return matches_day(line.calendar, node.selector, line.duties[today], today, line.person)
        shift = entity.shift if node.of == "shift" else entity.last
        assert shift is not None
        if isinstance(node, Matches):
            return matches_duty(line.calendar, node.selector, shift.duty, shift.day, line.person)
        return self._shift_fact(node.name, shift)

    def _shift_fact(self, name: str, shift: Worked) -> int:
        match name:
            case "type":
                return shift.duty.shift
            case "role":
                post = -1 if shift.duty.role is None else shift.duty.role
                return post // max(1, len(self.book.ward.spec.posts.sites))
            case "start":
                return shift.start
            case "end":
                return shift.end
            case "length":
                return shift.end - shift.start
            case "paid":
                return shift.paid
        return self._day_fact("number" if name == "day" else name, shift.day)

    def _day_fact(self, name: str, day: int) -> int:
        calendar, duties = self.line.calendar, self.line.duties[day]
        match name:
            case "number":
                return day
            case "weekday":
                return calendar.weekday(day)
            case "week":
                return calendar.week(day)
            case "past":
                return day < 0
            case "worked":
                return bool(duties)
            case "shifts":
                return len(duties)
            case "paid":
                return sum(shift.paid for shift in self.line.worked_on(day))
        raise InternalError(f"a day has no `{name}`")


def _needed(
    attributes: Sequence[Attribute], expressions: Sequence[Expr]
) -> dict[Stage, list[Attribute]]:
    unread = {(attribute.stage, attribute.name): attribute for attribute in attributes}
    needed: dict[Stage, list[Attribute]] = {stage: [] for stage in Stage}
    waiting, seen = list(expressions), set()
    while waiting:
        node = waiting.pop()
        if isinstance(node, Op) and id(node) not in seen:
            seen.add(id(node))
            waiting += node.args
        elif isinstance(node, AttributeRef) and (read := unread.pop((node.stage, node.name), None)):
            needed[node.stage].append(read)
            waiting += [read.starts, read.then]
    return needed
