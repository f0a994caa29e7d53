"""Draws people and a hidden roster for them, from which a ward's demand and hard limits follow."""

from random import Random

from benchmarks.random_wards.rules.patterns import Cycle
from benchmarks.random_wards.ward import Duty, Line, Person, Shift, Ward


def draw_staff(random: Random, ward: Ward, size: int) -> list[Line]:
    """Adds the people to the ward, and returns their lines, history included.

    Team mates share a line, a junior follows a tutor, and people of one home avoid each other, so
    that the rules across people can be hard.
    """
    lines: list[Line] = []
    for number in range(size):
        person = Person(f"p{number}", random.choice((60, 80, 100, 100)), {"Nurse": 0})
        seniors = [n for n, other in enumerate(ward.people) if not (other.junior or other.agency)]
        kind = random.random() if number > 1 else 1
        if kind < 0.4:
            leader = random.choice(seniors)
            line = dict(lines[leader])
            _follow(random, person, ward.people[leader], [ward.people[n] for n in seniors])
        else:
            mate = random.choice(seniors) if kind < 0.55 else None
            line = _line(random, ward, person, {} if mate is None else lines[mate])
            if mate is not None and ward.people[mate].home is None:
                person.home = ward.people[mate].home = f"h{mate}"
            person.agency = 0.55 <= kind < 0.67
        if not person.junior and random.random() < 0.7:
            person.skills["Head"] = random.choice((0, 0, 3))
        if random.random() < 0.5:
            person.skills["ICU"] = 0
        ward.people.append(person)
        lines.append(line)
    return _with_details(random, ward, lines)


def _follow(random: Random, person: Person, leader: Person, seniors: list[Person]) -> None:
    person.fte, person.junior = leader.fte, random.random() < 0.6
    if not person.junior or random.random() < 0.4:
        person.team = leader.team = leader.team or f"t{leader.name}"
    if person.junior:
        others = random.sample(seniors, random.randint(0, 2))
        person.tutors = tuple(dict.fromkeys(tutor.name for tutor in (leader, *others)))


def _line(random: Random, ward: Ward, person: Person, avoided: Line) -> Line:
    """Blocks of two to five days in which the shifts rotate forward, or the shape's cycle."""
    shifts = ward.shape.shifts
    line: Line = {}
    cycle = next((rule for rule in ward.shape.rules if isinstance(rule, Cycle)), None)
    if cycle:
        group = random.randrange(len(cycle.pattern))
        person.group = group + 1 if random.random() < 0.2 else None
        usual = random.choice(shifts)
        for day in ward.known:
            wanted = cycle.pattern[(group + day) % len(cycle.pattern)]
            if wanted.negated:
                usual = random.choice(shifts)
            else:
                line[day] = [Duty(next(filter(wanted.names, (usual, *shifts))))]
        return line
    day = ward.known.start - random.randrange(7)
    while day < ward.days:
        length = random.randint(2, 5) if person.fte < 100 else random.randint(3, 5)
        for _ in range(20):
            two = random.choices(shifts, k=2)
            block = sorted(random.choices(two, (4, 1), k=length), key=lambda shift: shift.start)
            if not any(Duty(shift) in avoided.get(day + n, ()) for n, shift in enumerate(block)):
                break
        for shift in block:
            line[day] = [Duty(shift), *_second_shift(random, ward, shift)]
            day += 1
        day += random.choice((2, 2, 3)) + (100 - person.fte) // 20 * random.randint(0, 1)
    return {day: duties for day, duties in line.items() if day in ward.known}


def _second_shift(random: Random, ward: Ward, first: Shift) -> list[Duty]:
    later = [shift for shift in ward.shape.shifts[:-1] if shift.start >= first.end]
    if ward.shape.shifts_a_day > 1 and later and random.random() < 0.3:
        return [Duty(random.choice(later))]
    return []


def _with_details(random: Random, ward: Ward, lines: list[Line]) -> list[Line]:
    """Gives each shift its breaks, and one head if someone on it can be."""
    headed: set[tuple[int, Shift]] = set()
    detailed: list[Line] = [{} for _ in lines]
    for number in random.sample(range(len(lines)), len(lines)):
        for day, duties in lines[number].items():
            for shift in (duty.shift for duty in duties):
                role = "Nurse" if ward.shape.roles else None
                if role and "Head" in ward.people[number].skills and (day, shift) not in headed:
                    role = "Head"
                    headed.add((day, shift))
                breaks = tuple(random.choice(pause.starts) for pause in shift.breaks)
                detailed[number].setdefault(day, []).append(Duty(shift, role, breaks))
    return detailed
