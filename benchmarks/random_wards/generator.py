"""Draws the ward of a seed.

Demand, tasks and hard limits are fitted to a hidden roster, so the ward is tight and has a legal
roster. A hard rule that the hidden roster breaks is made soft, for those who break it. In about
one ward in eight, leave is then added without regard to that roster, which may leave none.
"""

from random import Random

from benchmarks.random_wards.hidden import draw_staff
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.rules.cover import Tasks, Workload
from benchmarks.random_wards.shapes import SHAPES
from benchmarks.random_wards.ward import (
    DAY,
    Demand,
    Leave,
    Line,
    Lock,
    Request,
    Shift,
    Task,
    Ward,
    Work,
)

_SIZES = ((5, 9), (5, 12), (10, 18), (16, 28), (26, 40))


def generate(seed: int) -> Ward:
    """The seed's remainder chooses the shape, and each round of the shapes has a band of sizes."""
    random = Random(f"ward {seed}")
    round_, number = divmod(seed, len(SHAPES))
    shape = SHAPES[number]
    days = max(shape.least_days, random.choice((7, 14, 21, 28, 28, random.randint(8, 27))))
    ward = Ward(shape, days, random.choice((0, random.randrange(7))), random.choice((0, 3, 7)), [])
    lines = draw_staff(random, ward, random.randint(*_SIZES[round_ % len(_SIZES)]))
    for person, line in zip(ward.people, lines, strict=True):
        person.history = {day: duties for day, duties in line.items() if day < 0}
    if shape.demand != "none":
        _draw_demand(random, ward, lines)
    if any(isinstance(rule, Workload) for rule in shape.rules):
        _draw_workload(random, ward, lines)
    if any(isinstance(rule, Tasks) for rule in shape.rules):
        _draw_tasks(random, ward, lines)
    for person, line in enumerate(lines):
        _draw_wishes(random, ward, person, line)
    _draw_terms(random, ward, lines)
    ward.hidden = [{day: duties for day, duties in line.items() if day >= 0} for line in lines]
    if random.random() < 1 / 8:
        _add_unplanned_leave(random, ward)
    return ward


def _draw_demand(random: Random, ward: Ward, lines: list[Line]) -> None:
    kind, under, over = ward.shape.demand, random.choice((30, 100, 1000)), random.choice((1, 5, 10))
    for day in range(ward.days):
        for shift in ward.shape.shifts:
            on = [
                (person, duty)
                for person, line in zip(ward.people, lines, strict=True)
                for duty in line.get(day, ())
                if duty.shift == shift
            ]
            key, there = (day, (shift.name,)), len(on)
            if kind == "exact":
                ward.demand.append(Demand(*key, there, there))
            elif kind == "soft":
                there = max(0, there + random.choice((-1, 0, 0, 0, 1)))
                ward.demand.append(Demand(*key, there, there, under, over))
            else:
                ward.demand.append(Demand(*key, max(0, there - (random.random() < 0.3))))
                ward.demand.append(Demand(*key, there, there, under, over))
            if any(duty.role == "Head" for _, duty in on):
                ward.demand.append(Demand(*key, 1, 1, random.choice((None, 25)), role="Head"))
            if (
                there > 1
                and any("ICU" in person.skills for person, _ in on)
                and random.random() < 0.5
            ):
                ward.demand.append(Demand(*key, 1, under=random.choice((None, 20)), skill="ICU"))


def _draw_workload(random: Random, ward: Ward, lines: list[Line]) -> None:
    """In blocks of two hours, a little under what the hidden roster has on duty throughout."""
    for skill, share in ((None, 1), ("ICU", 0.5)):
        able = [n for n, person in enumerate(ward.people) if not skill or skill in person.skills]
        for day in range(ward.days):
            duties = [duty for number in able for duty in lines[number].get(day, ())]
            for start in range(360, 1320, 120):
                least = min(
                    sum(
                        any(a <= time < b for a, b in _working(duty.shift, duty.breaks))
                        for duty in duties
                    )
                    for time in range(start, start + 120, 15)
                )
                if people := int(least * share) - (least > 2 and random.random() < 0.3):
                    ward.workload.append(
                        Work(day * DAY + start, day * DAY + start + 120, people, skill)
                    )


def _working(shift: Shift, breaks: tuple[int, ...]) -> list[tuple[int, int]]:
    """The stretches of a shift between its breaks."""
    resumes = (at + pause.minutes for at, pause in zip(breaks, shift.breaks, strict=True))
    return list(zip((shift.start, *resumes), (*breaks, shift.end), strict=True))


def _draw_tasks(random: Random, ward: Ward, lines: list[Line]) -> None:
    """Cuts tasks out of the hidden roster's shifts, about 500 at most."""
    share = min(0.9, 250 / (len(lines) * ward.days))
    for person, line in zip(ward.people, lines, strict=True):
        for day in (day for day in line if day >= 0):
            duty, names = line[day][0], []
            for start, end in _working(duty.shift, duty.breaks):
                while (stop := start + random.randrange(60, 241, 15)) <= end:
                    if random.random() < share:
                        skill = random.choice((None, *person.skills))
                        names.append(f"t{len(ward.tasks)}")
                        times = day * DAY + start, day * DAY + stop
                        ward.tasks.append(
                            Task(names[-1], *times, skill, random.choice((None,) * 9 + (15,)))
                        )
                    start = stop + random.choice((0, 15, 30))
            line[day] = [duty._replace(tasks=tuple(names))]


def _draw_wishes(random: Random, ward: Ward, person: int, line: Line) -> None:
    names = [shift.name for shift in ward.shape.shifts]
    for _ in range(random.randint(0, 1 + ward.days // 4)):
        first = random.randrange(ward.days)
        days = range(first, min(ward.days, first + random.choice((1, 1, 2, 3))))
        shift = random.choice((None, random.choice(names)))
        wanted, block = shift is not None and random.random() < 0.5, random.random() < 0.4
        ward.requests.append(Request(person, days, shift, wanted, random.randint(1, 12), block))
    day = random.randrange(ward.days)
    worked = tuple(duty.shift.name for duty in line.get(day, ()))
    if random.random() < 0.15:
        ward.locked.append(Lock(person, day, worked))
    elif random.random() < 0.15:
        ward.requests.append(Request(person, range(day, day + 1), None, bool(worked), None, False))
    elif random.random() < 0.4:
        weight = random.choice((None, None, 50))
        days = (d for d in range(day, min(ward.days, day + 4)) if weight or d not in line)
        ward.leave += [Leave(person, d, random.choice((0, 450, 462)), weight) for d in days]


def _draw_terms(random: Random, ward: Ward, lines: list[Line]) -> None:
    hidden = Model(ward, lines)
    for rule in ward.shape.rules:
        rule.prepare(hidden)
    for rule in ward.shape.rules:
        weight = random.choice(rule.weights)
        drawn = rule.draw(random, hidden, None if random.random() < rule.hard else weight)
        for subject, terms in zip(rule.subjects(hidden), drawn, strict=True):
            ward.terms[rule.name, subject] = terms
            if rule.post_for(hidden, subject).broken:
                terms.weight = weight


def _add_unplanned_leave(random: Random, ward: Ward) -> None:
    for person in random.sample(range(len(ward.people)), 1 + len(ward.people) // 8):
        first = random.randrange(ward.days - 2)
        ward.leave = [row for row in ward.leave if row.person != person]
        ward.locked = [row for row in ward.locked if row.person != person]
        ward.leave += [Leave(person, day, 450, None) for day in range(first, first + 3)]
