"""One period's files: what they say now, and how a change to them is made and undone."""

import contextlib
import hashlib
import os
import re
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from rostergen import Draft, InputError
from rostergen.files import write_whole
from rostergen.serve.folder import TEXT_TABLES, WORKBOOKS, inside, next_number, spec_in
from rostergen.serve.marks import MARKS

DRAFT = "draft-roster.csv"
REPLACED = "replaced"
LEFT_OUT = ": left out: "  # in the warning about a mark that the ward cannot use
_MOST_STEPS = 200  # that can be undone
_IN_MARKS = re.compile(rf"(?m)^{MARKS}, table .*?: ")  # a place that the planner has never seen
_ROTATE = re.compile(r"rotate\b")  # opens the text of a rota's rule
_WATCHED = (".json", *TEXT_TABLES, *WORKBOOKS)

Files = Mapping[str, bytes | None]  # by name; None is a file that is not there


@dataclass(frozen=True)
class Step:
    label: str
    before: Files
    after: Files


@dataclass(frozen=True)
class Contents:
    """What the files say. Without a `draft`, `error` says why, unless there is no spec yet."""

    version: str
    spec: Path | None = None
    draft: Draft | None = None  # with everyone off, unless `has_draft`
    ward: dict[str, Any] = field(default_factory=dict)  # as the draft describes it
    has_draft: bool = False
    error: str = ""
    lost: tuple[str, ...] = ()  # says what the draft's file holds and `draft` does not


class Workspace:
    def __init__(self, root: Path, folder: Path) -> None:
        self.root, self.folder = root, folder
        self.done: deque[Step] = deque(maxlen=_MOST_STEPS)
        self.undone: deque[Step] = deque()
        self._contents = Contents("")
        self._tables = "", Contents("")  # their version, and the ward without a roster

    def contents(self) -> Contents:
        """Reads again whatever has changed on disk."""
        tables, version = self._versions()
        if version != self._contents.version:
            self._contents = self._with_draft(replace(self._read_tables(tables), version=version))
        return self._contents

    def draft(self) -> Draft:
        return _draft_in(self.contents())

    def ward(self) -> dict[str, Any]:
        found = self.contents()
        _draft_in(found)
        return found.ward

    def path(self, name: str) -> Path:
        return inside(self.root, self.folder / name)

    def shortened(self, message: str) -> str:
        """Leaves the folder out of the paths in a message."""
        return message.replace(f"{self.folder}{os.sep}", "").replace(f"{self.folder}: ", "")

    def save(self, label: str, draft: Draft | None, marks: bytes | None = None) -> None:
        """Writes a draft and its marks as one step. Marks that the ward refuses are taken back."""
        found = self.contents()
        if draft and found.lost:
            self.put_away([DRAFT])
        with self._step(label, [MARKS, DRAFT]):
            if marks is not None:
                self._write({MARKS: marks})
            tables = self._read_tables(self._versions()[0])
            if tables.error:
                raise InputError(_IN_MARKS.sub("", tables.error))
            _check_marks(_draft_in(tables), _draft_in(found))
            if draft:
                draft = _draft_in(tables).with_roster(draft)
                draft.result.write(self.path(DRAFT))
                # Reading back the draft that was just written would only make each edit slower.
                # A draft with rotas is read back, since the file does not hold their lines.
                is_whole = not any(_ROTATE.match(rule["text"]) for rule in tables.ward["rules"])
                if (now := self._versions())[0] == self._tables[0] and is_whole:
                    self._contents = replace(tables, version=now[1], draft=draft, has_draft=True)

    def commit(self, label: str, files: Files) -> None:
        with self._step(label, list(files)):
            self._write(files)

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
        self._write({f"{folder}/{name}": content for name, content in self._held(names).items()})

    @contextlib.contextmanager
    def _step(self, label: str, names: list[str]) -> Iterator[None]:
        """Notes how the block changes these files, or puts them back if it fails."""
        before = self._held(names)
        try:
            yield
        except BaseException:
            with contextlib.suppress(InputError):
                self._write(_differing(before, self._held(names)))
            raise
        after = self._held(names)
        if before != after:
            self.done.append(Step(label, _differing(before, after), _differing(after, before)))
            self.undone.clear()

    def _held(self, names: Iterable[str]) -> Files:
        paths = {name: self.path(name) for name in names}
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
                elif path.name == MARKS or path.suffix == ".rdl":
                    tables.update(os.fsencode(path.name) + path.read_bytes())
                elif path.suffix.lower() in _WATCHED:
                    stat = path.stat()
                    tables.update(ascii((path.name, stat.st_size, stat.st_mtime_ns)).encode())
        return tables.hexdigest(), hashlib.sha256(tables.digest() + draft).hexdigest()[:24]

    def _read_tables(self, version: str) -> Contents:
        if version != self._tables[0]:
            found = Contents("")
            try:
                if spec := spec_in(self.folder):
                    found = Contents("", spec)
                    blank = Draft(inside(self.root, spec))
                    found = Contents("", spec, blank, blank.describe())
            except InputError as error:
                found = replace(found, error=self.shortened(str(error)))
            self._tables = version, found
        return self._tables[1]

    def _with_draft(self, found: Contents) -> Contents:
        try:
            if found.draft and self.path(DRAFT).is_file():
                draft = found.draft.with_roster(self.path(DRAFT))
                return replace(found, draft=draft, has_draft=True, lost=draft.left_out)
        except (InputError, OSError) as error:
            cause = self.shortened(str(error)).partition("\n")[0]
            note = f"the draft no longer fits, and moves to {REPLACED}/ at the next edit: {cause}"
            return replace(found, lost=(note,))
        return found


def _draft_in(found: Contents) -> Draft:
    if found.draft is None:
        raise InputError(found.error or "start from the example, or add a workbook")
    return found.draft


def _differing(files: Files, others: Files) -> Files:
    return {name: content for name, content in files.items() if content != others[name]}


def _check_marks(now: Draft, before: Draft) -> None:
    """Refuses a mark that the ward leaves out, unless it did so before."""

    def reasons(draft: Draft) -> dict[str, str]:
        """The keys have no counts, which move as marks are added."""
        found = (text.partition(LEFT_OUT)[2] for text in draft.warnings)
        return {reason.partition(" (")[0]: reason for reason in found if reason}

    known = reasons(before)
    for key, reason in reasons(now).items():
        if key not in known:
            raise InputError(reason)
