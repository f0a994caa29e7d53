"""Who may do a task, and what it costs to leave it short. `Calendar.task_interval` says when."""

from fractions import Fraction

from rostergen.data.terms.clause import Clause
from rostergen.data.terms.rulebook import Rulebook
from rostergen.data.ward import Person, Task
from rostergen.lang.rules import Rule


def qualified(person: Person, task: Task) -> bool:
    if task.employees is not None and person.name not in task.employees:
        return False
    return person.holds(task.skill, task.level)


def task_weights(book: Rulebook, rule: Rule) -> list[Fraction | None]:
    """For each task, the cost of each person missing: None is hard, and 0 if the rule is off."""
    tasks = book.ward.tasks
    clause = Clause(book.ward, rule, None, 0, book.ward.days - 1)
    if clause.terms is None or clause.terms.over is None:
        return [Fraction(0)] * len(tasks)
    if clause.override.mode == "hard":
        return [None] * len(tasks)
    price = clause.terms.over.price
    general = price.weight if price else None
    return [general if task.weight is None else task.weight for task in tasks]
