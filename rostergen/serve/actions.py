"""Carries out what the page asks for, one request at a time."""

import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rostergen import InputError
from rostergen.serve import editing, publishing, spec_editor, uploads
from rostergen.serve.folder import periods
from rostergen.serve.order import Order
from rostergen.serve.session import Session
from rostergen.serve.view import data_files, view
from rostergen.serve.workspace import Workspace

Said = dict[str, object] | None
Action = Callable[[Session, Order], Said]
Reply = tuple[int, dict[str, Any]]  # an HTTP status, and the body


def _on_files(change: Callable[[Workspace, Order], Said]) -> Action:
    return lambda session, order: change(session.workspace, order)


def _publish(session: Session, order: Order) -> None:
    publishing.publish(session.workspace, session.result(), order.get("despite_breaches", False))


# These touch no file, so they name no version, and do not wait while a large grid is drawn.
_QUESTIONS: dict[str, Action] = {
    "mistakes": _on_files(spec_editor.spec_mistakes),
    "progress": lambda session, order: session.progress(),
    "stop": Session.stop,
}
_ACTIONS: dict[str, Action] = {
    "example": _on_files(uploads.start_example),
    "spec": _on_files(spec_editor.save_spec),
    "set": _on_files(editing.set_cells),
    "pin": _on_files(editing.toggle_pins),
    "leave": _on_files(editing.mark_leave),
    "wish": _on_files(editing.mark_wish),
    "clear": _on_files(editing.clear_marks),
    "drop-stale": _on_files(editing.drop_stale_marks),
    "sick": _on_files(editing.mark_sick),
    "rule": _on_files(editing.set_rule),
    "undo": lambda session, order: session.workspace.undo(),
    "redo": lambda session, order: session.workspace.undo(redo=True),
    "solve": Session.solve,
    "repair": Session.repair,
    "explain": Session.explain,
    "stand-ins": Session.stand_ins,
    "accept": Session.accept,
    "discard": Session.discard,
    "publish": _publish,
    "restore": _on_files(publishing.restore),
    "next": _on_files(publishing.go_on),
}
_OUT_OF_DATE = (
    "The ward was changed in another tab or in its folder, so this was not done. "
    "The page now shows it as it is."
)


class Planner:
    """A `period` is the name of one, or None for the latest."""

    def __init__(self, root: Path) -> None:
        self._root, self._lock = root.resolve(), threading.Lock()
        self._sessions: dict[Path, Session] = {}

    def state(self, period: str | None, known: str | None) -> dict[str, Any]:
        with self._lock:
            return self._state(self._session(period), known)

    def act(self, period: str | None, version: str, name: str, order: Order) -> Reply:
        if name in _QUESTIONS:
            return 200, _QUESTIONS[name](self._session(period), order) or {}
        if name not in _ACTIONS:
            raise InputError("there is no such action; reload the page")
        return self._change(period, version, lambda session: _ACTIONS[name](session, order))

    def upload(self, period: str | None, version: str, name: str, content: bytes) -> Reply:
        return self._change(
            period, version, lambda session: uploads.take_file(session.workspace, name, content)
        )

    def report(self, period: str | None) -> bytes:
        with self._lock, tempfile.TemporaryDirectory() as scratch:
            [file] = self._session(period).result().write(Path(scratch, "draft.html"))
            return file.read_bytes()

    def download(self, period: str | None, name: str, number: str | None) -> bytes | None:
        """Gives a file of the ward's data, or of the published version `number`, and no other."""
        with self._lock:
            session = self._session(period)
            if number is None:
                offered = name in data_files(session)
            else:
                offered = number.isdecimal() and name in publishing.DOWNLOADS
                name = f"{publishing.PUBLISHED}/{number}/{name}"
            path = session.workspace.path(name) if offered else None
            return path.read_bytes() if path and path.is_file() else None

    def close(self) -> None:
        for session in self._sessions.values():
            if job := session.job:
                job.kill()

    def _change(self, period: str | None, version: str, do: Callable[[Session], Said]) -> Reply:
        with self._lock:
            session = self._session(period)
            status, said = self._try(session, version, do)
            return status, {**(said or {}), "state": self._state(session, None)}

    def _try(
        self, session: Session, version: str, do: Callable[[Session], Said]
    ) -> tuple[int, Said]:
        if version != session.workspace.contents().version:
            return 409, {"error": _OUT_OF_DATE}
        if session.job:
            return 409, {"error": "A search is running. Stop it first."}
        try:
            said = do(session)
        except (InputError, OSError) as error:
            return 400, {"error": session.workspace.shortened(str(error))}
        session.touch()
        return 200, said

    def _state(self, session: Session, known: str | None) -> dict[str, Any]:
        """Leaves out what a page that has the stamp `known` shows already."""
        folders = periods(self._root)
        always = {
            "period": next(n for n, path in folders.items() if path == session.workspace.folder),
            "periods": list(folders),
        } | session.progress()
        return always if known == session.stamp() else always | view(session)

    def _session(self, period: str | None) -> Session:
        folders = periods(self._root)
        folder = folders.get(list(folders)[-1] if period is None else period)
        if folder is None:
            raise InputError("there is no such period")
        return self._sessions.setdefault(folder, Session(Workspace(self._root, folder), self._lock))
