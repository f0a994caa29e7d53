"""People who can do no activity, and workload that no rule judges."""

from collections.abc import Iterator

from rostergen.data.faults import quote
from rostergen.data.notices import Notice, Place
from rostergen.data.opening import OpenTables
from rostergen.data.terms import Rulebook
from rostergen.lang.rules import CoverWorkload, WithinWorkload


def without_activities(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    spec = book.ward.spec
    for person in book.ward.staff if spec.activities else ():
        if not any(person.holds(each.skill, each.level) for each in spec.activities):
            message = f"{quote(person.name)} has the skill for no activity, and so cannot work"
            yield Notice("no_activity", message, Place(spec.path))


def unjudged_workload(book: Rulebook, opened: OpenTables) -> Iterator[Notice]:
    """For a spec in which every rule on the workload names its activities."""
    ward, judged = book.ward, set[int | None]()
    for body in (rule.body for rule in ward.spec.rules):
        if isinstance(body, CoverWorkload | WithinWorkload):
            if body.activities is None:
                return
            judged |= body.activities
    for activity in dict.fromkeys(load.activity for load in ward.workload):
        if activity not in judged:
            rows = "without an activity"
            if activity is not None:
                rows = f"for {quote(ward.spec.activities[activity].name)}"
            message = f"no rule judges the rows of `workload` {rows}"
            yield Notice("unread_row", message, Place(ward.spec.path))
