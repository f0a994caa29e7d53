"""Changes to the draft and to the marks. Each is one step that can be undone."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rostergen import InputError
from rostergen.serve.folder import TEXT_TABLES
from rostergen.serve.marks import MARKS, Marks, Row
from rostergen.serve.order import Cell, Order
from rostergen.serve.workspace import Workspace


class Editor:
    """Gathers changes, and saves them together."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self.ward = workspace, workspace.ward()
        self.draft = self._draft_before = workspace.draft()
        self._marks = Marks(workspace.path(MARKS))
        self._tables_before = {name: list(rows) for name, rows in self._marks.tables.items()}
        self.rows = self._marks.rows

    def marked(self, table: str, cells: Iterable[Cell]) -> list[Cell]:
        keys = set(map(_key, self.rows(table)))
        return [cell for cell in cells if _key(self._place(cell)) in keys]

    def unmark(self, table: str, cells: Iterable[Cell]) -> None:
        keys = {_key(self._place(cell)) for cell in cells}
        self.rows(table)[:] = [row for row in self.rows(table) if _key(row) not in keys]

    def mark(self, table: str, cells: list[Cell], **columns: str) -> None:
        self.unmark(table, cells)
        self.rows(table).extend(self._place(cell) | columns for cell in cells)

    def pin(self, cells: list[Cell]) -> None:
        """A row that is there keeps its number, so that no other person's requests change."""
        rows = {_key(row): row for row in self.rows("locked")}
        for name, day in cells:
            shift = self.draft.bare_cells[name][day] or "off"
            row = self._place((name, day)) | {"shift": shift}
            rows[_key(row)] = row
        self.rows("locked")[:] = rows.values()

    def assign(self, texts: dict[Cell, str]) -> None:
        """A pinned cell stays pinned, to what it holds now."""
        self.draft = self.draft.with_cells(texts)
        self.pin(self.marked("locked", texts))

    def give_leave(self, cells: list[Cell], kind: str, paid: str) -> None:
        self.mark("leave", cells, kind=kind, paid=paid)
        self.unmark("locked", cells)

    def save(self, label: str) -> None:
        tables, found = self._marks.tables, self._workspace.contents()
        marked = any(rows != self._tables_before.get(name, []) for name, rows in tables.items())
        # The draft shows codes of leave, so it is written again when the marks change.
        stale = marked and found.has_draft and not found.lost
        changed = stale or self.draft.cells != self._draft_before.cells
        marks = self._marks.content(_data_file(self.ward)) if marked else None
        self._workspace.save(label, self.draft if changed else None, marks)

    def _place(self, cell: Cell) -> Row:
        name, day = cell
        date = self.ward["days"][day]["date"]
        return {"employee": name} | ({"date": date} if date else {"day": str(day)})


def set_cells(workspace: Workspace, order: Order) -> None:
    """Takes one text for all the cells, or one for each. A code for leave marks leave."""
    editor = Editor(workspace)
    cells = order.cells(editor.ward)
    given: list[Any] = order.get("texts", []) or [order.get("text", "")] * len(cells)
    if len(given) != len(cells):
        raise InputError("the request needs a text for each cell")
    texts = {cell: str(text).strip() for cell, text in zip(cells, given, strict=True)}
    leave = (each for each in editor.ward["requests"] if each["rule"] == "leave")
    away = {(each["employee"], day) for each in leave for day in each["days"]}
    for kind in filter(editor.draft.means_leave, dict.fromkeys(texts.values())):
        editor.give_leave([c for c in cells if texts[c] == kind and c not in away], kind, "")
    editor.assign(texts)
    editor.save("the edit")


def toggle_pins(workspace: Workspace, order: Order) -> None:
    editor = Editor(workspace)
    cells = order.cells(editor.ward)
    if editor.marked("locked", cells) == cells:
        editor.unmark("locked", cells)
    else:
        editor.pin(cells)
    editor.save("pinning")


def mark_leave(workspace: Workspace, order: Order) -> None:
    editor = Editor(workspace)
    cells = order.cells(editor.ward)
    editor.give_leave(cells, order.get("kind", ""), order.get("paid", ""))
    editor.assign(dict.fromkeys(cells, ""))
    editor.save("the leave")


def mark_wish(workspace: Workspace, order: Order) -> None:
    editor = Editor(workspace)
    wanted, weight = "yes" if order.get("wanted", True) else "no", order.get("weight", "")
    shift = order.get("shift", "off")
    editor.mark("requests", order.cells(editor.ward), shift=shift, wanted=wanted, weight=weight)
    editor.save("the wish")


def clear_marks(workspace: Workspace, order: Order) -> None:
    editor = Editor(workspace)
    cells, tables = order.cells(editor.ward), ("leave", "requests", "locked")
    if not any(editor.marked(table, cells) for table in tables):
        raise InputError("nothing was marked here on this page; the ward's own tables stay as is")
    for table in tables:
        editor.unmark(table, cells)
    editor.save("clearing the marks")


def drop_stale_marks(workspace: Workspace, order: Order) -> None:
    """Removes the marks that are left out with a warning, such as those of someone who has left."""
    editor = Editor(workspace)
    stale = {
        (warning["sheet"], warning["row"])
        for warning in editor.draft.result.as_json()["warnings"]
        if warning["kind"] == "unread_row" and Path(warning["file"] or "").name == MARKS
    }
    staff = set(editor.ward["employees"])
    for table in {table for table, _ in stale if table}:
        editor.rows(table)[:] = [
            row
            for number, row in enumerate(editor.rows(table), 1)
            if (table, number) not in stale and (table == "rules" or row.get("employee") in staff)
        ]
    editor.save("removing old marks")


def mark_sick(workspace: Workspace, order: Order) -> None:
    """The shifts stay in the draft, for a repair to see, unless a stand-in takes one."""
    editor = Editor(workspace)
    cells = order.cells(editor.ward)
    editor.give_leave(cells, "sick", order.get("paid", ""))
    if text := order.get("text", ""):
        taken = Order({"cells": [order.get("stand_in", [])]}).cells(editor.ward)[0]
        editor.assign({(cells[0][0], taken[1]): "", taken: text})
    editor.save("the sick call")


def set_rule(workspace: Workspace, order: Order) -> None:
    editor, rule = Editor(workspace), order.get("rule", "")
    rows = editor.rows("rules")
    rows[:] = [row for row in rows if row.get("rule") != rule]
    rows.append({"rule": rule, "mode": order.get("mode", ""), "weight": order.get("weight", "")})
    editor.save(f"the change to {rule}")


def _key(row: Row) -> tuple[str, str]:
    return str(row.get("employee")), str(row.get("date") or row.get("day"))


def _data_file(ward: dict[str, Any]) -> str:
    first = Path(ward["files"][0])
    return "" if first.suffix.lower() in TEXT_TABLES else first.name
