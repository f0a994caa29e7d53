"""Hard tasks against the people who can do them: one by one, and all that run at once."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rostergen.data.calendar import DAY
from rostergen.data.terms.tasks import qualified
from rostergen.data.ward import Task
from rostergen.data.written import clock_text
from rostergen.reasons import wording
from rostergen.reasons.conditions import Condition
from rostergen.reasons.counting.at_work import AtWork
from rostergen.reasons.counting.supply import CountedProof, Mask, Supply
from rostergen.score.wording import counted

_MOST_TEAMS = 16  # the smallest sets of able people that are tried at each moment


class _Job(NamedTuple):
    condition: Condition
    task: Task
    start: int
    end: int
    shifts: dict[int, Mask]  # by day, the timings that can hold it
    qualified: Mask
    able: Mask  # qualified, and free to work one of those shifts


def count_tasks(supply: Supply) -> CountedProof | None:
    """Lists every task that fails, to spare a run for each."""
    if not supply.ward.tasks:
        return None
    hours = AtWork(supply)
    jobs = sorted(_jobs(supply, hours), key=lambda job: job.start)
    remarks = {job.condition: remark for job in jobs if (remark := _alone(job))}
    hopeless = len(remarks)
    for crowd in _at_once([job for job in jobs if job.condition not in remarks]):
        if clash := _too_many(crowd):
            # A task that is listed already keeps its first reason, but stays in the sum.
            remarks = dict.fromkeys((job.condition for job in clash), _crowded(clash)) | remarks
    if not remarks:
        return None
    failed = [job for job in jobs if job.condition in remarks]
    absent = (
        condition
        for job in failed
        for day, timings in job.shifts.items()
        for condition in hours.against(job.qualified & ~job.able, day, timings)
    )
    parts = [f"{counted(hopeless, 'task')} cannot be placed"] if hopeless else []
    if len(failed) > hopeless:
        parts.append(f"{counted(len(failed) - hopeless, 'task')} cannot all be placed at once")
    conditions = [*(job.condition for job in failed), *dict.fromkeys(absent)]
    return CountedProof(", and ".join(parts) + ".", conditions, remarks)


def _jobs(supply: Supply, hours: AtWork) -> Iterator[_Job]:
    ward, calendar = supply.ward, supply.scorer.book.calendar
    known: dict[object, Mask] = {}
    for condition in supply.conditions:
        if condition.task is None:
            continue
        task = ward.tasks[condition.task]
        if (key := (task.skill, task.level, task.employees)) not in known:
            known[key] = np.array([qualified(person, task) for person in ward.staff])
        start, end = calendar.task_interval(task)
        near = hours.days_near(task.day, task.day + task.start // DAY + 1)
        held = {day: hours.holding(day, np.array([start]), np.array([end]))[:, 0] for day in near}
        shifts = {day: timings for day, timings in held.items() if timings.any()}
        free = np.any([hours.able(d)[:, each].any(axis=1) for d, each in shifts.items()], axis=0)
        yield _Job(condition, task, start, end, shifts, known[key], known[key] & free)


def _alone(job: _Job) -> str:
    holders, able = int(job.qualified.sum()), int(job.able.sum())
    if holders < job.task.people:
        return f"{'only ' + str(holders) if holders else 'nobody'} {_is(holders)} qualified"
    if not job.shifts:
        return "no shift of the period holds it outside its breaks"
    return wording.available(able) if able < job.task.people else ""


def _is(people: int) -> str:
    return "are" if people > 1 else "is"


def _at_once(jobs: Sequence[_Job]) -> Iterator[list[_Job]]:
    """The largest sets of tasks that share a moment. The tasks come in order of start."""
    running: list[_Job] = []
    for job in jobs:
        if any(each.end <= job.start for each in running):
            yield running
            running = [each for each in running if each.end > job.start]
        running.append(job)
    yield running


def _too_many(crowd: Sequence[_Job]) -> list[_Job]:
    """Finds tasks that together need more people than are able to do any of them."""
    if len(crowd) < 2:
        return []
    able, needs = np.array([job.able for job in crowd]), np.array([j.task.people for j in crowd])
    distinct = {job.able.tobytes(): job.able for job in crowd}
    teams = sorted(distinct.values(), key=np.count_nonzero)[:_MOST_TEAMS]
    for team in (*teams, able.any(axis=0)):
        if team.sum() < needs.sum():
            within = np.flatnonzero(~able[:, ~team].any(axis=1)).tolist()
            if team.sum() < needs[within].sum():
                return [crowd[at] for at in within]
    return []


def _crowded(clash: Sequence[_Job]) -> str:
    time = clock_text(max(clash, key=lambda job: job.start).task.start)
    needed = sum(job.task.people for job in clash)
    there = wording.available(int(np.any([job.able for job in clash], axis=0).sum()))
    return f"at {time} {len(clash)} tasks need {needed} people, and {there}"
