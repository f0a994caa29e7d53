"""What a rota's line costs, and what that adds to the period in which the rota is designed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from rostergen.data.rotas.crews import crews_to_design
from rostergen.data.rotas.following import day_name, into_week
from rostergen.data.rotas.inference import inferred
from rostergen.data.rotas.reach import Reach, own_rules
from rostergen.data.rotas.turns import regular, terms_by_rule, turning_ward
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Person, Rota, Ward
from rostergen.score.breach import Breach
from rostergen.score.penalty import Penalty, Score
from rostergen.score.rotas.departures import departures
from rostergen.score.rotas.line import Judge, judge_line
from rostergen.score.timeline import Timeline


def judge_designs(book: Rulebook, lines: Sequence[Timeline], judge: Judge) -> Iterator[Penalty]:
    """Reads each rota that the tables do not give off the roster, and judges it."""
    ward, roster = book.ward, tuple(line.period for line in lines)
    for crew in crews_to_design(book):
        rota, unseen = inferred(ward, crew, roster)
        if unseen:
            message = f"nobody is on {day_name(ward, unseen[0])}, so the line is not known"
            yield Breach(len(unseen), None).penalty(rota.rule, None, [0], message)
            continue
        for position in crew.people:
            for day, message in departures(ward, rota, lines[position]):
                yield Breach(1, None).penalty(rota.rule, position, [day], message)
        for penalty in line_penalties(ward, rota, judge):
            yield _for_all_turns(ward, rota, penalty)


def turn_costs(ward: Ward, judge: Judge) -> Iterator[Penalty]:
    """The soft totals over a turn of each new rota that the period follows.

    The period cannot judge these rules itself, so it pays for them as a design does.
    """
    for rota in (rota for rota in ward.rotas.values() if rota.is_new):
        totals = {rule.name for rule in own_rules(ward, Reach.TURN)}
        for penalty in line_penalties(ward, rota, judge):
            if penalty.rule in totals and not penalty.hard:
                yield _for_all_turns(ward, rota, penalty)


def _for_all_turns(ward: Ward, rota: Rota, penalty: Penalty) -> Penalty:
    """A breach of the line, paid once for each turn that its people together work in the period."""
    on_it = sum(start is not None for start in rota.starts.values())
    turns = Fraction(on_it * ward.days, len(rota.line))
    return in_period(ward, rota, replace(penalty, cost=penalty.cost * turns))


def line_penalties(ward: Ward, rota: Rota, judge: Judge) -> list[Penalty]:
    """The breaches of one turn. Where the people's rules differ, each cost is their mean."""
    rule = next(rule for rule in ward.spec.rules if rule.name == rota.rule)
    book = Rulebook(ward)
    people = [regular(book, rule, p) for p in rota.people if rota.starts[p.name] is not None]
    terms = terms_by_rule(turning_ward(ward, people, len(rota.line) // 7, 7))
    distinct = {id(each): tuple(each.values()) for each in terms}  # hashing them all would be slow
    numbers = {key: list(distinct.values()).index(kind) for key, kind in distinct.items()}
    kinds = [numbers[id(each)] for each in terms]
    examples: dict[int, Person] = dict(zip(kinds, people, strict=True))
    costs: dict[Penalty, Fraction] = {}
    for kind, count in Counter(kinds).items():
        for penalty, times in Counter(judge_line(ward, examples[kind], rota.line, judge)).items():
            share = penalty.cost * times * count / len(people)
            key = replace(penalty, cost=Fraction(0))
            costs[key] = costs.get(key, Fraction(0)) + share
    return [replace(penalty, cost=cost) for penalty, cost in costs.items()]


def in_period(ward: Ward, rota: Rota, penalty: Penalty) -> Penalty:
    """A breach of the line, marked for the first person who meets it in the period."""
    length, first = len(rota.line), penalty.days[0]
    if len(penalty.days) == length:
        return replace(
            penalty, person=None, days=(0,), message=f"on `{rota.rule}`: {penalty.message}"
        )
    offsets = {
        position: 7 * start + into_week(ward)
        for position, person in enumerate(ward.staff)
        if (start := rota.starts.get(person.name)) is not None
    }
    position = min(offsets, key=lambda each: (first - offsets[each]) % length)
    opens = (first - offsets[position]) % length
    days = sorted(opens + (day - first) % length for day in penalty.days)
    message = f"on `{rota.rule}`, from {day_name(ward, first)}: {penalty.message}"
    marked = tuple(day for day in days if day < ward.days) or (0,)
    return replace(penalty, person=position, days=marked, message=message)


def left_to_the_line(book: Rulebook) -> dict[int, frozenset[str]]:
    """For each person on a rota that is being designed, the rules that `judge_designs` takes."""
    people = [position for crew in crews_to_design(book) for position in crew.people]
    taken = own_rules(book.ward, Reach.ROUND, Reach.TURN, Reach.SHARED) if people else []
    return dict.fromkeys(people, frozenset(rule.name for rule in taken))


def kept_breaches(ward: Ward, of_line: Callable[[Rota], Score]) -> Iterator[tuple[Rota, Penalty]]:
    """The hard breaches on the lines of the kept rotas, marked in the period."""
    for rota in ward.rotas.values():
        for penalty in of_line(rota).penalties:
            if penalty.hard:
                yield rota, in_period(ward, rota, penalty)
