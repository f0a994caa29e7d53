"""The answer to a wish, as the object that `--json` prints and as text."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from rostergen.lang.rules import OnlyIfNeeded
from rostergen.reasons import wording
from rostergen.reasons.causes import asked
from rostergen.reasons.granting import Answer
from rostergen.reoptimisation.changes import Change, differences, rearrangements
from rostergen.report import as_json
from rostergen.report.cells import CellTexts
from rostergen.report.labels import details_in_words, written_day
from rostergen.report.period import Period
from rostergen.report.wording import (
    amount,
    cost_in_words,
    counted,
    difference,
    lower_bound,
    plain_number,
    printable,
)
from rostergen.score import Penalty
from rostergen.score.priorities import is_better, ranked_costs

_NOT_PROVEN_BEST = "The given roster is not proven the best, so the wish itself may cost more."


def verdict(answer: Answer) -> str:
    if answer.granted.roster is None:
        return "impossible" if answer.granted.status == "infeasible" else "unknown"
    return "granted" if answer.granted.roster == answer.roster else "possible"


def answer_json(answer: Answer) -> dict[str, Any]:
    """A roster's usual object, so that `check` reads it, with the comparison added."""
    ward, after, baseline = answer.ward, answer.granted.score, answer.baseline
    days = Period(ward).days
    rosters = answer.roster, answer.granted.roster or answer.roster

    def moved(change: Change) -> dict[str, Any]:
        return {
            "employee": ward.staff[change.person].name,
            "day": change.day,
            "date": (date := days[change.day].date) and date.isoformat(),
            "before": written_day(ward, change.before) or None,
            "after": written_day(ward, change.after) or None,
        }

    explanation = {
        "answer": verdict(answer),
        "from": answer.first,
        "cost_before": plain_number(answer.score.cost),
        "extra_cost": after and plain_number(after.cost - answer.score.cost),
        "proven": answer.granted.status != "unknown" and _is_proven(answer),
        "fewest_changes": answer.fewest_changes,
        "best_without": baseline and baseline.score and plain_number(baseline.score.cost),
        "rules": [
            {"rule": rule, "before": plain_number(old), "after": plain_number(new)}
            for rule, old, new in _by_rule(answer)
        ],
        "people": [
            {"employee": ward.staff[person].name, "extra_cost": plain_number(extra)}
            for person, extra in _by_person(answer).items()
        ],
        "changes": list(map(moved, differences(*rosters))),
    }
    if ward.spec.priorities:
        explanation["priorities"] = [
            {"priority": each.priority, "before": plain_number(before), "after": each.cost}
            for each, before in zip(
                answer.granted.priorities, ranked_costs(ward, answer.score), strict=False
            )
        ]
    if ward.spec.has_details:
        explanation["rearranged"] = list(map(moved, rearrangements(*rosters)))
    return {**as_json(answer.granted), "explanation": explanation}


def answer_text(answer: Answer) -> str:
    return "\n".join(map(printable, _lines(answer)))


def _is_proven(answer: Answer) -> bool:
    return verdict(answer) != "possible" or answer.granted.status == "optimal"


def _lines(answer: Answer) -> Iterator[str]:
    ward, (person, requests), granted = answer.ward, answer.wish, answer.granted
    period, name = Period(ward), ward.staff[person].name
    when = wording.days(period, (day for request in requests for day in request.days))
    what = f"{asked(ward.spec, requests[0])} on {when}"
    if answer.first:
        yield f"The days before {period.when((answer.first,))} stay as they are."
    if granted.conflict:
        yield f"No legal roster has {name} {what}."
        yield ""
        yield from granted.conflict.lines()
    elif granted.status == "infeasible":
        yield f"No roster has {name} {what} without worsening a breach that the past has forced."
    elif granted.score is None:
        yield f"Time ran out before a roster was found with {name} {what}. One may still exist."
    elif granted.roster == answer.roster:
        yield f"{name} is already {what}."
    elif granted.priorities:
        yield f"To have {name} {what} costs"
        for each, old in zip(granted.priorities, ranked_costs(ward, answer.score), strict=True):
            change = f"{difference(each.cost - old)} ({amount(old)} becomes {amount(each.cost)})"
            yield f"  {each.label}: {'nothing' if each.cost == plain_number(old) else change}"
        yield from _certainty_in_order(answer)
        yield from _effects(answer, period)
    else:
        before, after = answer.score.cost, granted.score.cost
        price = f"{amount(abs(after - before))} {'more' if after > before else 'less'}"
        price = "nothing" if after == before else price
        yield f"To have {name} {what} costs {price}: {amount(before)} becomes {amount(after)}."
        yield from _certainty(answer, after)
        yield from _effects(answer, period)


def _certainty(answer: Answer, cost: Fraction) -> Iterator[str]:
    bound, baseline = answer.granted.bound, answer.baseline
    if answer.granted.status == "optimal":
        yield "This is proven: no roster that grants it costs less."
    else:
        floor = "" if bound is None else f", but none below {lower_bound(bound)}"
        yield f"This is not proven: a cheaper roster may grant it{floor}."
    if baseline and baseline.score and baseline.score.cost < answer.score.cost:
        yield (
            f"The given roster is not the best: one of cost {amount(baseline.score.cost)} exists,"
            f" and against that the wish costs {amount(cost - baseline.score.cost)}."
        )
    elif answer.score.cost and not (baseline and baseline.status == "optimal"):
        yield _NOT_PROVEN_BEST


def _certainty_in_order(answer: Answer) -> Iterator[str]:
    ward, baseline = answer.ward, answer.baseline
    if unproven := [each.label for each in answer.granted.priorities if not each.proven]:
        yield f"This is not proven: a roster that grants it may cost less for {unproven[0]}."
    else:
        yield "This is proven: no roster that grants it is better, taking the priorities in order."
    if baseline and baseline.score and is_better(ward, baseline.score, answer.score):
        yield f"The given roster is not the best: one costs {cost_in_words(ward, baseline.score)}."
    elif answer.score.cost and not (baseline and baseline.status == "optimal"):
        yield _NOT_PROVEN_BEST


def _effects(answer: Answer, period: Period) -> Iterator[str]:
    ward = answer.ward
    if rules := _by_rule(answer):
        yield ""
        yield "By rule"
        for rule, old, new in rules:
            yield f"  {rule}: {difference(new - old)} ({amount(old)} becomes {amount(new)})"
    changes, people = differences(answer.roster, answer.granted.roster or ()), _by_person(answer)
    penalties = _changed_penalties(answer)
    fewest = "the fewest" if answer.fewest_changes else "not proven the fewest"
    yield ""
    yield (
        f"{counted(len(changes), 'day changes', 'days change')} for"
        f" {counted(len(people), 'person', 'people')}, {fewest} at this cost"
    )
    for person in [*people, None]:
        own = [(sign, each) for sign, each in penalties if _bearer(each, people) == person]
        if person is not None:
            yield f"  {ward.staff[person].name}"
        elif own:
            yield "  The ward"
        for change in (change for change in changes if change.person == person):
            yield f"    {_becoming(period, change)}"
        for sign, penalty in own:
            place = f"{penalty.rule}, {period.when(penalty.days)}"
            gone = "" if sign > 0 else "no longer "
            yield f"    {difference(sign * penalty.cost)} {place}: {gone}{penalty.message}"
    if moved := rearrangements(answer.roster, answer.granted.roster or ()):
        yield ""
        yield f"Other {details_in_words(ward.spec)}, in the same shifts"
        yield from (f"  {ward.staff[c.person].name}, {_becoming(period, c)}" for c in moved)


def _becoming(period: Period, change: Change) -> str:
    was, now = CellTexts(period.ward).was_and_now(change.before, change.after)
    return f"{period.days[change.day].label}: {was} becomes {now}"


def _bearer(penalty: Penalty, people: dict[int, Fraction]) -> int | None:
    return penalty.person if penalty.person in people else None


def _by_rule(answer: Answer) -> list[tuple[str, Fraction, Fraction]]:
    before, after = answer.score.by_rule(), (answer.granted.score or answer.score).by_rule()
    none = Fraction(0)
    rows = [(rule, before.get(rule, none), after.get(rule, none)) for rule in before | after]
    return sorted((row for row in rows if row[1] != row[2]), key=lambda row: row[1] - row[2])


def _by_person(answer: Answer) -> dict[int, Fraction]:
    """Those whose days change, the asker first, with the rise in their own penalties."""
    changed = {c.person for c in differences(answer.roster, answer.granted.roster or answer.roster)}
    people = dict.fromkeys(sorted(changed, key=lambda p: (p != answer.wish.person, p)), Fraction(0))
    for sign, penalty in _changed_penalties(answer):
        if (person := _bearer(penalty, people)) is not None:
            people[person] += sign * penalty.cost
    return people


def _changed_penalties(answer: Answer) -> list[tuple[int, Penalty]]:
    before = Counter(answer.score.penalties)
    after = Counter((answer.granted.score or answer.score).penalties)
    new, gone = (after - before).elements(), (before - after).elements()
    changed = [(1, penalty) for penalty in new] + [(-1, penalty) for penalty in gone]
    # Someone optional who is used either way pays the same fee, on whichever days.
    fees = {rule.name for rule in answer.ward.spec.rules_of(OnlyIfNeeded)}
    paid = Counter((each.rule, each.person) for _, each in changed if each.rule in fees)
    return [(sign, each) for sign, each in changed if paid[each.rule, each.person] != 2]
