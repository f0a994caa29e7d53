"""What is left of a published roster's tasks, once the tables have changed."""

from collections import Counter

from rostergen.data.calendar import Calendar
from rostergen.data.terms.tasks import qualified
from rostergen.data.ward import Duty, Person, Roster, Ward


def doable(ward: Ward, roster: Roster) -> Roster:
    """Without the tasks that would break the rule `shifts`. Whoever comes first keeps theirs."""
    if not ward.tasks:
        return roster
    calendar, holders = Calendar(ward), Counter[int]()

    def cleaned(person: Person, day: int, duty: Duty) -> Duty:
        kept, busy = [], None
        for position in duty.tasks:
            task = ward.tasks[position]
            start, end = calendar.task_interval(task)
            inside = any(a <= start and end <= b for a, b in calendar.working(day, duty))
            free = busy is None or busy <= start
            if inside and free and qualified(person, task) and holders[position] < task.people:
                kept.append(position)
                holders[position] += 1
                busy = end
        return duty._replace(tasks=tuple(kept))

    return tuple(
        tuple(tuple(cleaned(person, day, d) for d in duties) for day, duties in enumerate(line))
        for person, line in zip(ward.staff, roster, strict=True)
    )


def without_tasks(roster: Roster, before: int) -> Roster:
    return tuple(
        tuple(
            tuple(duty._replace(tasks=()) for duty in duties) if day < before else duties
            for day, duties in enumerate(line)
        )
        for line in roster
    )
