"""One period as the page works on it: its files, the search that runs, and that search's answer."""

import contextlib
import re
import threading
from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from typing import Any

from rostergen.api.candidates import candidates
from rostergen.data.arguments import day_text
from rostergen.data.roster import read_roster
from rostergen.data.ward import Roster
from rostergen.errors import InputError
from rostergen.report import Report
from rostergen.report.labels import written_day
from rostergen.serve.editing import Editor
from rostergen.serve.jobs import Answer, Job
from rostergen.serve.order import Order
from rostergen.serve.workspace import DRAFT, Workspace

_LOOK_AHEAD = 7  # days
_ABOUT_OPTIONS = re.compile(r" \([^()]*--\w[^()]*\)")  # advice that is for the command line


@dataclass(frozen=True)
class Outcome:
    """A search's answer. It holds only while the files are at `version`."""

    version: str
    kind: str
    text: str = ""
    status: str = "unknown"
    proposal: Roster | None = None  # for the planner to accept or discard
    conflict: dict[str, Any] | None = None
    notes: list[str] = field(default_factory=list)
    failed: bool = False


class Session:
    """Its methods are called with `lock` held."""

    def __init__(self, workspace: Workspace, lock: threading.Lock) -> None:
        self.workspace, self._lock = workspace, lock
        self.job: Job | None = None
        self._events = 0  # counts what changes the page without changing a file
        self._outcome: Outcome | None = None
        self._solved: tuple[str, Report] | None = None  # a version, and what is proven of it

    @property
    def outcome(self) -> Outcome | None:
        found = self._outcome
        return found if found and found.version == self.workspace.contents().version else None

    def stamp(self) -> str:
        """Changes whenever the page would look different, but for a search's figures."""
        saved = 0
        with contextlib.suppress(OSError):
            saved = self.job.checkpoint.stat().st_mtime_ns if self.job else 0
        return f"{self.workspace.contents().version}-{self._events}-{saved}"

    def touch(self) -> None:
        self._events += 1

    def draft(self) -> Report:
        """The draft, with the status and the bound of the search that found it."""
        if self._solved and self._solved[0] == self.workspace.contents().version:
            return self._solved[1]
        return self.workspace.report()

    def shown(self) -> Report:
        """The search's best roster so far, or else a proposal, or else the draft."""
        if self.job and self.job.checkpoint.exists():
            with contextlib.suppress(InputError):
                best = read_roster(self.workspace.ward(), self.job.checkpoint)
                return self.workspace.scored(best)
        if self.outcome and self.outcome.proposal:
            return self.workspace.scored(self.outcome.proposal)
        return self.draft()

    def solve(self, order: Order) -> None:
        found = self.workspace.contents()
        self._start(
            "solve",
            time_limit=order.seconds(),
            start=DRAFT if found.has_draft and found.draft_is_whole else None,
            allow_uncovered=order.get("allow_uncovered", False),
            look_ahead=_LOOK_AHEAD * order.get("look_ahead", False),
        )

    def repair(self, order: Order) -> None:
        first = min(day for _, day in order.cells(self.workspace.ward()))
        self._start("repair", roster=self._draft_file(), first_day=first)

    def explain(self, order: Order) -> None:
        ward = self.workspace.ward()
        cells = order.cells(ward)
        if len({person for person, _ in cells}) > 1:
            raise InputError("ask about one person at a time")
        self._start(
            "explain",
            roster=self._draft_file(),
            employee=ward.staff[cells[0][0]].name,
            day=", ".join(day_text(ward, day) for _, day in cells),
            shift=order.get("shift", "off"),
            wanted=order.get("wanted", True),
        )

    def stand_ins(self, order: Order) -> dict[str, object]:
        """Ranks the colleagues for the first shift in the cells."""
        ward, roster = self.workspace.ward(), self.workspace.roster()
        cells = order.cells(ward)
        if len({person for person, _ in cells}) > 1:
            raise InputError("choose the days of one person")
        worked = [(person, day) for person, day in cells if roster[person][day]]
        if not worked:
            return {"candidates": [], "shifts": 0}
        (person, day), duties = worked[0], roster[worked[0][0]][worked[0][1]]
        ranked = list(map(asdict, candidates(ward, roster, day, duties, person)))
        shift = written_day(ward, duties)
        return {"candidates": ranked, "shifts": len(worked), "day": day, "shift": shift}

    def stop(self, order: Order) -> None:
        if self.job:
            self.job.stop()

    def accept(self, order: Order) -> None:
        outcome = self.outcome
        if not (outcome and outcome.proposal) or order.get("stamp", "") != self.stamp():
            raise InputError("this proposal is out of date; ask again")
        editor = Editor(self.workspace)
        editor.roster = outcome.proposal
        editor.save("the repair" if outcome.kind == "repair" else "the proposal")
        self._outcome = None

    def discard(self, order: Order) -> None:
        self._outcome = None

    def _draft_file(self) -> str:
        if not self.workspace.contents().has_draft:
            raise InputError("there is no roster yet; solve first")
        return DRAFT

    def _start(self, kind: str, **options: object) -> None:
        self.workspace.report()
        found = self.workspace.contents()
        assert found.spec is not None

        def finish(answer: Answer) -> None:
            with self._lock:
                self.job = None
                self.touch()
                try:
                    self._outcome = self._take(kind, found.version, answer)
                except (InputError, OSError) as error:
                    now, text = self.workspace.contents().version, str(error)
                    self._outcome = Outcome(now, kind, self.workspace.shortened(text), failed=True)

        self._outcome, self.job = None, Job(kind, found.spec, options, finish)

    def _take(self, kind: str, version: str, answer: Answer) -> Outcome:
        if "error" in answer:
            raise InputError(answer["error"])
        workspace, found = self.workspace, answer["found"]
        roster = None if found["cost"] is None else read_roster(workspace.ward(), found)
        now, text = workspace.contents().version, _ABOUT_OPTIONS.sub("", answer["text"])
        if now != version:
            text = "The files changed during the search, so its answer may be out of date."
            return Outcome(now, kind, text, proposal=roster)
        notes = [note for note in found["stats"].get("notes", ()) if "only a hint" not in note]
        outcome = Outcome(now, kind, text, found["status"], None, found.get("conflict"), notes)
        if roster is None or kind != "solve":
            return replace(outcome, proposal=None if roster == workspace.roster() else roster)
        workspace.save("solving", roster)
        report, now = workspace.report(), workspace.contents().version
        if report.status == "feasible" and found["bound"] is not None:
            bounds = [Fraction(str(each["bound"] or 0)) for each in found.get("priorities", ())]
            proof = {"bound": Fraction(str(found["bound"])), "priority_bounds": bounds}
            self._solved = now, replace(report, status=found["status"], **proof)  # type: ignore[arg-type]
        return replace(outcome, version=now, status="solved")
