"""Every way to take the breaks of a line, and to fill it with tasks."""

from functools import cache
from itertools import combinations, pairwise, product

from rostergen.data.terms.tasks import qualified
from rostergen.data.terms.workload import covered_steps


def bare(line):
    """Without breaks and tasks, which no rule on shifts sees."""
    return tuple(map(_bare_day, line))


@cache
def _bare_day(duties):
    return tuple(duty._replace(breaks=(), tasks=()) for duty in duties)


def with_first_breaks(spec, duty):
    return duty._replace(breaks=(0,) * len(duty.as_worked(spec).breaks))


class Details:
    def __init__(self, scorer):
        self.ward, self.calendar = scorer.ward, scorer.book.calendar
        self.times = [self.calendar.task_interval(task) for task in self.ward.tasks]
        needs = (enumerate(need.people) for _, need in scorer.workload.needs)
        self.busy_steps = {step for need in needs for step, people in need if people}
        for _, most in scorer.workload.ceilings:
            self.busy_steps |= {
                step for step, n in enumerate(most.people) if n < len(self.ward.staff)
            }
        self.of_day, self._of_duty = cache(self._of_day), cache(self._of_duty)

    def of_line(self, position, line):
        """Shifts that overlap could share a task, so `line` must be legal."""
        return product(*(self.of_day(position, day, duties) for day, duties in enumerate(line)))

    def _of_day(self, position, day, duties):
        return list(product(*(self._of_duty(position, day, duty) for duty in duties)))

    def _of_duty(self, position, day, duty):
        """Of the ways that cover the same work with the same tasks, the first stands for all."""
        pauses = duty.as_worked(self.ward.spec).breaks
        ways = {}
        for breaks in product(*(range(len(pause.starts)) for pause in pauses)):
            paused = duty._replace(breaks=breaks)
            spans = covered_steps(self.calendar, day, paused)
            covered = frozenset().union(*map(self.busy_steps.intersection, spans))
            for tasks in self._packings(position, self.calendar.working(day, paused)):
                ways.setdefault((covered, tasks), paused._replace(tasks=tasks))
        return list(ways.values())

    def _packings(self, position, working):
        fitting = [
            task
            for task, (start, end) in enumerate(self.times)
            if qualified(self.ward.staff[position], self.ward.tasks[task])
            and any(opens <= start and end <= closes for opens, closes in working)
        ]
        fitting.sort(key=self.times.__getitem__)
        for number in range(len(fitting) + 1):
            for tasks in combinations(fitting, number):
                if all(self.times[a][1] <= self.times[b][0] for a, b in pairwise(tasks)):
                    yield tasks
