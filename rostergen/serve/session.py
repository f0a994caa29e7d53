"""One period as the page works on it: its files, the search that runs, and that search's answer."""

import contextlib
import re
import threading
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from rostergen import Draft, InputError, Result
from rostergen.serve.editing import Editor
from rostergen.serve.jobs import Answer, Job
from rostergen.serve.order import Cell, Order
from rostergen.serve.publishing import published_draft, versions
from rostergen.serve.workspace import DRAFT, Workspace

_LOOK_AHEAD = 7  # days
_MEND_FIRST = "first mend what is marked in red, by hand or with Repair"
_NO_NEWS = re.compile("only a hint|was stopped before")  # in notes on what the planner just did
_ABOUT_OPTIONS = re.compile(r" \([^()]*--\w[^()]*\)")  # advice that is for the command line


@dataclass(frozen=True)
class Outcome:
    """A search's answer. It holds only while the files are at `version`."""

    version: str
    kind: str
    text: str = ""
    status: str = "unknown"
    proposal: Draft | None = None  # for the planner to accept or discard
    conflict: dict[str, Any] | None = None
    notes: list[str] = field(default_factory=list)
    failed: bool = False


class Session:
    """Its methods are called with `lock` held, except for `progress` and `stop`."""

    def __init__(self, workspace: Workspace, lock: threading.Lock) -> None:
        self.workspace, self._lock = workspace, lock
        self.job: Job | None = None
        self._events = 0  # counts what changes the page without changing a file
        self._outcome: Outcome | None = None
        self._solved: tuple[str, Result] | None = None  # a version, and what is proven of it
        self._published: tuple[object, Draft | None] = None, None  # with what it was read from

    @property
    def outcome(self) -> Outcome | None:
        found = self._outcome
        return found if found and found.version == self.workspace.contents().version else None

    def stamp(self) -> str:
        """Changes whenever the page would look different, but for a search's figures."""
        saved = self.job.saved() if self.job else 0
        return f"{self.workspace.contents().version}-{self._events}-{saved}"

    def touch(self) -> None:
        self._events += 1

    def result(self) -> Result:
        """The draft's result, with the status and the bound of the search that found it."""
        if self._solved and self._solved[0] == self.workspace.contents().version:
            return self._solved[1]
        return self.workspace.draft().result

    def shown(self) -> tuple[Draft, Result]:
        """The search's best roster so far, or else a proposal, or else the draft."""
        draft, other = self.workspace.draft(), self.outcome and self.outcome.proposal
        other = self._best_so_far() or other
        return (other, other.result) if other else (draft, self.result())

    def last_published(self) -> Draft | None:
        """Returns None if there is no published version, or if it no longer fits the tables."""
        ward, published = self.workspace.ward(), versions(self.workspace)[:1]
        basis = published, *(ward[key] for key in ("employees", "days", "shifts"))
        if basis != self._published[0]:
            self._published = basis, None
            with contextlib.suppress(InputError, IndexError):
                self._published = basis, published_draft(self.workspace, published[0]["number"])
        return self._published[1]

    def solve(self, order: Order) -> None:
        found = self.workspace.contents()
        self._start(
            "solve",
            time_limit=order.seconds(),
            start=DRAFT if found.has_draft and not found.lost else None,
            allow_uncovered=order.get("allow_uncovered", False),
            look_ahead=_LOOK_AHEAD * order.get("look_ahead", False),
        )

    def repair(self, order: Order) -> None:
        first = min(day for _, day in order.cells(self.workspace.ward()))
        self._start(
            "repair", roster=self._draft_file(), first_day=first, time_limit=order.seconds()
        )

    def explain(self, order: Order) -> None:
        cells, days = self._of_one_person(order), self.workspace.ward()["days"]
        self._start(
            "explain",
            roster=self._draft_file(),
            employee=cells[0][0],
            day=", ".join(days[day]["date"] or str(day) for _, day in cells),
            shift=order.get("shift", "off"),
            wanted=order.get("wanted", True),
            first_day=order.get("first_day", 0) or None,
        )

    def stand_ins(self, order: Order) -> dict[str, object]:
        """Ranks the colleagues for the first shift in the cells."""
        draft = self.workspace.draft()
        worked = [(name, day) for name, day in self._of_one_person(order) if draft.cells[name][day]]
        if not worked:
            return {"candidates": [], "shifts": 0}
        name, day = worked[0]
        ranked = list(map(asdict, draft.who_can_take(day, instead_of=name)))
        shift = draft.bare_cells[name][day]
        return {"candidates": ranked, "shifts": len(worked), "day": day, "shift": shift}

    def progress(self) -> dict[str, object]:
        job = self.job
        return {"job": job and job.status()}

    def stop(self, order: Order) -> dict[str, object]:
        if job := self.job:
            job.stop()
        return self.progress()

    def accept(self, order: Order) -> None:
        outcome = self.outcome
        if not (outcome and outcome.proposal) or order.get("stamp", "") != self.stamp():
            raise InputError("this proposal is out of date; ask again")
        editor = Editor(self.workspace)
        editor.draft = outcome.proposal
        editor.save("the repair" if outcome.kind == "repair" else "the proposal")
        self._outcome = None

    def discard(self, order: Order) -> None:
        self._outcome = None

    def _best_so_far(self) -> Draft | None:
        with contextlib.suppress(InputError):
            if self.job and self.job.checkpoint.exists():
                return self.workspace.draft().with_roster(self.job.checkpoint)
        return None

    def _of_one_person(self, order: Order) -> list[Cell]:
        cells = order.cells(self.workspace.ward())
        if len({name for name, _ in cells}) > 1:
            raise InputError("choose the days of one person")
        return cells

    def _draft_file(self) -> str:
        if not self.workspace.contents().has_draft:
            raise InputError("there is no roster yet; solve first")
        return DRAFT

    def _start(self, kind: str, **options: object) -> None:
        self.workspace.draft()
        found = self.workspace.contents()
        assert found.spec is not None

        def finish(answer: Answer) -> None:
            with self._lock:
                try:
                    self._outcome = self._take(kind, found.version, answer)
                except (InputError, OSError) as error:
                    now, text = self.workspace.contents().version, str(error)
                    self._outcome = Outcome(now, kind, self.workspace.shortened(text), failed=True)
                finally:
                    self.job = None
                    self.touch()

        self._outcome, self.job = None, Job(kind, found.spec, options, finish)

    def _take(self, kind: str, version: str, answer: Answer) -> Outcome:
        workspace, result, draft = self.workspace, answer.result, self.workspace.draft()
        if result is None and (best := self._best_so_far()):
            text = f"This is the last roster that was saved, since {answer.text}"
            return Outcome(workspace.contents().version, kind, text, proposal=best)
        if result is None:
            raise InputError(answer.text.replace("see `rostergen check`", _MEND_FIRST))
        found = None if result.cost is None else draft.with_roster(result)
        now, text = workspace.contents().version, _ABOUT_OPTIONS.sub("", answer.text)
        if now != version:
            text = "The files changed during the search, so its answer may be out of date."
            return Outcome(now, kind, text, proposal=found)
        notes = [note for note in result.stats.get("notes", ()) if not _NO_NEWS.search(note)]
        conflict = result.conflict.as_json() if result.conflict else None
        outcome = Outcome(now, kind, text, result.status, None, conflict, notes)
        if found is None or kind != "solve":
            return replace(
                outcome, proposal=found if found and found.cells != draft.cells else None
            )
        workspace.save("solving", found)
        now = workspace.contents().version
        self._solved = (now, result) if result.legal else None
        return replace(outcome, version=now, status="solved")
