"""A roster in memory, for programs in which someone edits one. It needs no compiler."""

import contextlib
import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Any, TypeVar

from rostergen.api.candidates import Candidate, candidates
from rostergen.api.checking import checked
from rostergen.api.describing import describe
from rostergen.api.paths import Data, FilePath
from rostergen.api.places import DayName, Places
from rostergen.api.repairs import notes_on
from rostergen.api.result import Result
from rostergen.api.strictness import with_warnings
from rostergen.data import read_ward
from rostergen.data.arguments import read_duties
from rostergen.data.arranging import completed
from rostergen.data.faults import CellError, quote
from rostergen.data.notices import Notice
from rostergen.data.pinning import bare
from rostergen.data.roster import read_roster
from rostergen.data.rotas.stored import as_checked, stored_rotas
from rostergen.data.tables.assignments import in_order
from rostergen.data.ward import Duty, Person, Roster, Rota, Ward
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.lang.rules import Rotate
from rostergen.report import Report
from rostergen.report.cells import CellTexts
from rostergen.report.labels import duty_text
from rostergen.report.rotas import rota_as_json
from rostergen.score import Score, Scorer
from rostergen.text import read_text

_When = TypeVar("_When", bound=DayName)  # lets a caller's keys be all ints, or all dates
_LINES_KEPT = 4  # scored lines for each person

_parsed = lru_cache(4)(parse_spec)  # an editor reads the tables again far more often than the spec


class Draft:
    """A roster with its ward. It never changes: each `with_` method returns another draft.

    Drafts that come from one another share the tables, which are read once, and the scores of the
    lines that they have in common.
    """

    def __init__(self, spec: FilePath, data: Data | None = None) -> None:
        """Reads `data`, which defaults to the tables beside the spec. Everyone is off."""
        rules = _parsed(read_text(spec), str(spec))
        self._ward = ward = read_ward(rules, Path(spec).parent if data is None else data)
        self._places, self._scorer = Places(ward), Scorer(ward)
        self._line_scorers = [
            lru_cache(_LINES_KEPT)(partial(self._scorer.line, at)) for at in range(len(ward.staff))
        ]
        self._written = lru_cache(None)(CellTexts(ward).written)
        self._roster: Roster = (((),) * ward.days,) * len(ward.staff)
        self._left_out: tuple[str, ...] = ()
        self._rotas: Sequence[Rota] = ()  # those that the roster's file or result listed

    def describe(self) -> dict[str, Any]:
        """The people, days, shifts, rules and requests, as plain data."""
        return describe(self._ward)

    @cached_property
    def cells(self) -> dict[str, tuple[str, ...]]:
        """Each person's days, as a roster writes them. A day without work is ""."""
        lines = zip(self._ward.staff, self._roster, strict=True)
        return {person.name: tuple(map(self._written, line)) for person, line in lines}

    @cached_property
    def bare_cells(self) -> dict[str, tuple[str, ...]]:
        """The cells without breaks, activities and tasks, which is what `locked` can hold."""
        written = lru_cache(None)(lambda day: self._written(bare(day)))
        lines = zip(self._ward.staff, self._roster, strict=True)
        return {person.name: tuple(map(written, line)) for person, line in lines}

    @cached_property
    def result(self) -> Result:
        """What `check` gives for this roster."""
        if self._ward.spec.rules_of(Rotate):
            with contextlib.suppress(InputError):  # the roster may not show its rotas whole
                return Result(checked(self._checked_ward(), self._roster))
        lines = (score(line) for score, line in zip(self._line_scorers, self._roster, strict=True))
        own = (penalty for line in lines for penalty in line.penalties)
        score = Score((*own, *self._scorer.across(self._roster).penalties))
        status = "feasible" if score.legal else "infeasible"
        return Result(Report(self._ward, self._roster, score, status))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Says what was passed over in the files. Unlike the result's, this needs no scoring."""
        return tuple(map(str, self._ward.warnings))

    @property
    def left_out(self) -> tuple[str, ...]:
        """Says which people and tasks of the roster's file the tables no longer have."""
        return self._left_out

    def with_roster(self, roster: "FilePath | Result | Draft") -> "Draft":
        """Takes the roster of a file, a result or a draft, and the rotas that it lists.

        Someone who is not in it is off.
        """
        from rostergen.planning.published import read_published

        if isinstance(roster, Draft):
            return self._after(roster)
        if isinstance(roster, Result):
            draft = self._with(_roster_of(roster, self._ward))
            draft._rotas = _rotas_of(roster, self._ward)
            return draft
        warnings: list[Notice] = []
        published = read_published(self._ward, Path(roster), warnings)
        draft = self._with(published.roster)
        draft._left_out = tuple(notes_on(published))
        draft._rotas = stored_rotas(self._ward, roster)
        draft._ward = with_warnings(draft._ward, warnings, own_files=[roster])
        return draft

    def with_cells(self, cells: Mapping[tuple[str, _When], str]) -> "Draft":
        """Sets cells, by person and day, to any text that a roster's cell may hold.

        A role, a break or an activity that the text leaves out is chosen.
        """
        ward, lines = self._ward, list(map(list, self._roster))
        read = lru_cache(None)(lambda day, text: read_duties(ward, day, text.strip()))
        for (employee, when), text in cells.items():
            try:
                person, day = self._places.person(employee), self._places.day(when)
            except CellError as error:
                raise InputError(str(error)) from None
            try:
                duties = (_in_a_post(ward, ward.staff[person], duty) for duty in read(day, text))
                lines[person][day] = in_order(ward.spec, tuple(duties))
            except CellError as error:
                raise InputError(f"{self._places.cell(person, day)}: {error}") from None
        return self._with(completed(ward, tuple(map(tuple, lines))))

    def means_leave(self, text: str) -> bool:
        """Whether a cell with this text, such as "AL" or "sick", speaks of leave."""
        return self._places.context.shifts.leave(text.strip()) is not None

    def who_can_take(
        self, day: DayName, shift: str | None = None, *, instead_of: str | None = None
    ) -> tuple[Candidate, ...]:
        """As the function `who_can_take`, for this roster."""
        return candidates(self._checked_ward(), self._roster, day, shift, instead_of)

    def _checked_ward(self) -> Ward:
        return as_checked(self._ward, self._roster, self._rotas)

    def _after(self, other: "Draft") -> "Draft":
        """A person's line is judged without the requests of others. So if only requests have
        changed, as by a pin or a wish, the scores of everyone else's lines still hold."""
        ward, earlier = self._scorer.ward, other._scorer.ward
        if ward is not earlier and _without_requests(ward) != _without_requests(earlier):
            draft = self._with(_roster_of(other.result, self._ward))
            draft._rotas = _rotas_of(other.result, self._ward) if other._rotas else ()
            return draft
        draft = self._with(other._roster)
        draft._rotas = other._rotas
        draft._line_scorers = [
            (other if new.requests == old.requests else self)._line_scorers[at]
            for at, (new, old) in enumerate(zip(ward.staff, earlier.staff, strict=True))
        ]
        return draft

    def _with(self, roster: Roster) -> "Draft":
        draft = copy.copy(self)
        for cached in "cells", "bare_cells", "result":
            vars(draft).pop(cached, None)
        draft._ward, draft._roster, draft._left_out = self._scorer.ward, roster, ()
        return draft

    def __repr__(self) -> str:
        return f"<Draft of {self._ward.spec.name!r}>"

    def _repr_html_(self) -> str | None:
        return self.result._repr_html_()


def _without_requests(ward: Ward) -> Ward:
    return replace(ward, staff=tuple(replace(p, requests=()) for p in ward.staff), files=())


def _roster_of(result: Result, ward: Ward) -> Roster:
    """A roster holds positions, so it is read by its names unless both wards agree on them."""

    def positions(ward: Ward) -> object:
        return ward.spec, [person.name for person in ward.staff], ward.start, ward.days, ward.tasks

    report = result._report
    if report.roster is None:
        raise InputError("this result has no roster")
    same = positions(report.ward) == positions(ward)
    return report.roster if same else read_roster(ward, result.as_json())


def _rotas_of(result: Result, ward: Ward) -> list[Rota]:
    return stored_rotas(ward, {"rotas": list(map(rota_as_json, result._report.rotas))})


def _in_a_post(ward: Ward, person: Person, duty: Duty) -> Duty:
    """A shift that is typed without a role takes the person's cheapest."""
    names = ward.spec.roles
    if not names:
        return duty
    named = range(len(names)) if duty.role is None else sorted(ward.spec.posts.members(duty.role))
    held = [post for post in named if names[post] in person.skills]
    if not held and len(named) > 1:
        example = duty_text(ward.spec, duty._replace(role=named[0]))
        raise CellError(f"{quote(person.name)} holds no such role; name one, as in `{example}`")
    cheapest = min(held, key=lambda post: person.skills[names[post]].cost, default=named[0])
    return duty._replace(role=cheapest)
