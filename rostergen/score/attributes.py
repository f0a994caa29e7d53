"""Rules on attributes."""

from collections.abc import Iterator

from rostergen.errors import InputError
from rostergen.lang.expr import Type
from rostergen.lang.rules import AttributeCheck
from rostergen.score import wording
from rostergen.score.binding import Binding
from rostergen.score.breach import Breach, breaches, shortfalls
from rostergen.score.entities import Entities, Entity
from rostergen.score.penalty import Penalty
from rostergen.score.timeline import Timeline

_NOUNS = {
    "shift": "this shift",
    "step": "this shift and the one before",
    "day": "this day",
    "onstretch": "these days of work",
    "offstretch": "these days off",
    "workstretch": "this stretch of work and rest",
    "line": "the whole period",
}


def judge_attributes(rule: Binding, line: Timeline, check: AttributeCheck) -> Iterator[Penalty]:
    try:
        yield from _judge(rule, line, check)
    except (ZeroDivisionError, OverflowError) as fault:
        cause = "divides by zero" if isinstance(fault, ZeroDivisionError) else "overflows 32 bits"
        place = f"{rule.spec.path}:{rule.rule.line}"
        raise InputError(
            f"{place}: rule `{rule.rule.name}` for {line.person.name} {cause}"
        ) from None


def _judge(rule: Binding, line: Timeline, check: AttributeCheck) -> Iterator[Penalty]:
    entities = Entities(rule.book, line, [e for e in (check.value, check.when, check.factor) if e])
    for entity in entities.of_kind(check.at):
        last = entity.days[-1]
        # That a stretch ended with history is the roster's doing, but its content is not.
        just_ended = last == -1 and check.at.endswith("stretch")
        day = 0 if just_ended else last
        terms = rule.terms(day)
        if terms is None or (terms.under is None and (just_ended or terms.over is None)):
            continue
        if check.when is not None and not entities.value(check.when, entity, day):
            continue
        value = entities.value(check.value, entity, day)
        for breach in (shortfalls if just_ended else breaches)(terms, value):
            if check.factor is not None and breach.cost is not None:
                factor = entities.value(check.factor, entity, day)
                breach = breach._replace(cost=breach.cost * factor)
            yield rule.penalty(breach, _marked(entity), _described(check, breach))


def _marked(entity: Entity) -> list[int]:
    return [*entity.days, entity.last.day] if entity.last else list(entity.days)


def _described(check: AttributeCheck, breach: Breach) -> str:
    if check.value.type is Type.BOOL:
        return f"does not hold for {_NOUNS[check.at]}"
    spell = wording.time if check.value.type is Type.DURATION else str
    # The miss, unlike the value, means the same when the limit itself reads attributes.
    side = "below the minimum" if breach.under else "above the maximum"
    return f"{spell(breach.miss)} {side} for {_NOUNS[check.at]}"
