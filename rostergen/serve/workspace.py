"""One period's files: what they say now, and how a change to them is made and undone."""

import contextlib
import hashlib
import os
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from rostergen.api.repairs import notes_on
from rostergen.data import read_ward
from rostergen.data.notices import Notice
from rostergen.data.sources.sheet import EDITS
from rostergen.data.ward import Roster, Ward
from rostergen.errors import InputError
from rostergen.files import write_whole
from rostergen.lang import parse_spec
from rostergen.planning.published import read_published
from rostergen.report import Report
from rostergen.report.csv_tables import grid_csv
from rostergen.serve.folder import inside, next_number, spec_in
from rostergen.serve.scoring import Rescorer
from rostergen.text import read_text

DRAFT = "draft-roster.csv"
REPLACED = "replaced"
_MOST_STEPS = 200  # that can be undone
_WATCHED = (".rdl", ".csv", ".tsv", ".json", ".xlsx", ".xlsm", ".xls", ".ods")

Files = Mapping[str, bytes | None]  # by name; None is a file that is not there

_parsed = lru_cache(4)(parse_spec)


@dataclass(frozen=True)
class Step:
    label: str
    before: Files
    after: Files


@dataclass(frozen=True)
class Contents:
    """What the files say. Without a `report`, `error` says why, unless there is no spec yet."""

    version: str
    spec: Path | None = None
    report: Report | None = None  # of the draft, or of an empty roster if there is none
    has_draft: bool = False
    error: str = ""
    notes: tuple[str, ...] = ()  # about the draft
    draft_is_whole: bool = True  # all that its file holds is in `report`


class Workspace:
    def __init__(self, root: Path, folder: Path) -> None:
        self.root, self.folder = root, folder
        self.done: deque[Step] = deque(maxlen=_MOST_STEPS)
        self.undone: deque[Step] = deque()
        self._contents = Contents("")
        self._rescorer: tuple[str, Rescorer] | None = None
        # Reading back the draft that was just written would only make each edit slower.
        self._written: tuple[object, Roster] = None, ()

    def contents(self) -> Contents:
        """Reads again whatever has changed on disk."""
        tables, version = self._versions()
        if version != self._contents.version:
            self._contents = self._read(tables, version)
        return self._contents

    def report(self) -> Report:
        found = self.contents()
        if found.report is None:
            raise InputError(found.error or "start from the example, or add a workbook")
        return found.report

    def ward(self) -> Ward:
        return self.report().ward

    def roster(self) -> Roster:
        return self.report().roster or ()

    def scored(self, roster: Roster) -> Report:
        self.report()
        assert self._rescorer is not None
        return self._rescorer[1].report(roster)

    def path(self, name: str) -> Path:
        return inside(self.root, self.folder / name)

    def shortened(self, message: str) -> str:
        """Leaves the folder out of the paths in a message."""
        return message.replace(f"{self.folder}{os.sep}", "").replace(f"{self.folder}: ", "")

    def save(self, label: str, roster: Roster | None, edits: str | None = None) -> None:
        """Writes a draft and its marks as one step. Marks that the ward refuses are taken back."""
        found, ward = self.contents(), self.ward()
        files = {} if edits is None else {EDITS: edits.encode()}
        if roster is not None:
            files[DRAFT] = grid_csv(Report(ward, roster, None, "unknown"))
            self._written = _basis(ward, files[DRAFT]), roster
            if not found.draft_is_whole:
                self.put_away([DRAFT])
        with self._step(label, files):
            if edits is not None:
                known = {_problem(warning) for warning in ward.warnings}
                for warning in self.ward().warnings:
                    if warning.kind == "unread_row" and _problem(warning) not in known:
                        raise InputError(warning.message.removeprefix("left out: "))

    def commit(self, label: str, files: Files) -> None:
        with self._step(label, files):
            pass

    def undo(self, redo: bool = False) -> None:
        source, target = (self.undone, self.done) if redo else (self.done, self.undone)
        if not source:
            return
        step = source[-1]
        now, then = (step.before, step.after) if redo else (step.after, step.before)
        if self._held(now) != now:
            source.clear()
            raise InputError("these files have since been changed outside the page, so they stay")
        self._write(then)
        target.append(source.pop())

    def put_away(self, names: list[str]) -> None:
        """Keeps a copy of files that are about to be replaced."""
        folder = f"{REPLACED}/{next_number(self.path(REPLACED))}"
        held = self._held(dict.fromkeys(names))
        self._write({f"{folder}/{name}": content for name, content in held.items()})

    @contextlib.contextmanager
    def _step(self, label: str, files: Files) -> Iterator[None]:
        before = self._held(files)
        try:
            self._write(files)
            yield
        except BaseException:
            with contextlib.suppress(InputError):
                self._write(before)
            raise
        if before != files:
            self.done.append(Step(label, before, files))
            self.undone.clear()

    def _held(self, files: Files) -> Files:
        paths = {name: self.path(name) for name in files}
        return {name: path.read_bytes() if path.is_file() else None for name, path in paths.items()}

    def _write(self, files: Files) -> None:
        """Removes files last, so that a kill leaves too much and never too little."""
        for name, content in sorted(files.items(), key=lambda file: file[1] is None):
            if content is None:
                self.path(name).unlink(missing_ok=True)
            else:
                write_whole(self.path(name), content)

    def _versions(self) -> tuple[str, str]:
        """Names the state of the spec and tables, and that of all the files."""
        tables, draft = hashlib.sha256(), b""
        for path in sorted(self.folder.glob("[!.~]*")):
            with contextlib.suppress(OSError):
                if path.name == DRAFT:
                    draft = path.read_bytes()
                elif path.name == EDITS or path.suffix == ".rdl":
                    tables.update(os.fsencode(path.name) + path.read_bytes())
                elif path.suffix.lower() in _WATCHED:
                    stat = path.stat()
                    tables.update(ascii((path.name, stat.st_size, stat.st_mtime_ns)).encode())
        return tables.hexdigest(), hashlib.sha256(tables.digest() + draft).hexdigest()[:24]

    def _read(self, tables: str, version: str) -> Contents:
        spec = None
        try:
            if (spec := spec_in(self.folder)) is None:
                return Contents(version)
            if self._rescorer is None or self._rescorer[0] != tables:
                rules = _parsed(read_text(inside(self.root, spec)), spec.name)
                self._rescorer = tables, Rescorer(read_ward(rules, self.folder))
            return self._with_draft(Contents(version, spec), self._rescorer[1])
        except InputError as error:
            return Contents(version, spec, error=self.shortened(str(error)))

    def _with_draft(self, found: Contents, rescorer: Rescorer) -> Contents:
        ward, warnings = rescorer.ward, list[Notice]()
        roster: Roster = (((),) * ward.days,) * len(ward.staff)
        try:
            content = self._held({DRAFT: None})[DRAFT]
            if _basis(ward, content) == self._written[0]:
                roster, found = self._written[1], replace(found, has_draft=True)
            elif content is not None:
                draft = read_published(ward, self.path(DRAFT), warnings)
                roster, lost = draft.roster, notes_on(draft)
                notes = (*lost, *(warning.text(folders=False) for warning in warnings))
                found = replace(found, has_draft=True, notes=notes, draft_is_whole=not lost)
        except (InputError, OSError) as error:
            cause = self.shortened(str(error)).partition("\n")[0]
            note = f"the draft no longer fits, and moves to {REPLACED}/ at the next edit: {cause}"
            found = replace(found, notes=(note,), draft_is_whole=False)
        return replace(found, report=rescorer.report(roster))


def _basis(ward: Ward, draft: bytes | None) -> object:
    """Gives all that decides which roster the draft's file means."""
    names = [person.name for person in ward.staff]
    return draft, ward.spec, names, ward.start, ward.days, ward.codes, ward.tasks


def _problem(warning: Notice) -> tuple[str | None, str]:
    """Tells warnings apart without their rows and counts, which move as marks are added."""
    return warning.place.sheet, warning.message.partition(" (")[0]
