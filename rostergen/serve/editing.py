"""Changes to the draft and to the marks. Each is one step that can be undone."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rostergen.data.arguments import day_text, read_duties, ward_context
from rostergen.data.edits import Edits, Record, read_edits
from rostergen.data.faults import CellError, quote
from rostergen.data.sources.finding import TEXT_SUFFIXES
from rostergen.data.sources.sheet import EDITS
from rostergen.data.tables.assignments import in_order
from rostergen.data.ward import Day, Duty, Person, Ward
from rostergen.errors import InputError
from rostergen.planning.offers import with_day
from rostergen.report.labels import duty_text
from rostergen.serve.order import Cell, Order
from rostergen.serve.workspace import Workspace


class Editor:
    """Gathers changes, and saves them together."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self.ward = workspace, workspace.ward()
        self.roster = self._roster_before = workspace.roster()
        self._edits = read_edits(workspace.path(EDITS)) or Edits()
        self._edits.data = data_file(self.ward)
        self._edits_before = self._edits.text()

    def rows(self, table: str) -> list[Record]:
        return self._edits.tables.setdefault(table, [])

    def marked(self, table: str, cells: Iterable[Cell]) -> list[Cell]:
        keys = set(map(_key, self.rows(table)))
        return [cell for cell in cells if _key(self._place(cell)) in keys]

    def unmark(self, table: str, cells: Iterable[Cell]) -> None:
        keys = {_key(self._place(cell)) for cell in cells}
        self._edits.tables[table] = [row for row in self.rows(table) if _key(row) not in keys]

    def mark(self, table: str, cells: list[Cell], **columns: str) -> None:
        self.unmark(table, cells)
        self.rows(table).extend(self._place(cell) | columns for cell in cells)

    def pin(self, cells: list[Cell]) -> None:
        self.unmark("locked", cells)
        for person, day in cells:
            shifts = " + ".join(duty_text(self.ward.spec, d) for d in self.roster[person][day])
            self.rows("locked").append(self._place((person, day)) | {"shift": shifts or "off"})

    def assign(self, days: dict[Cell, Day]) -> None:
        """A pinned cell stays pinned, to what it holds now."""
        for cell, duties in days.items():
            self.roster = with_day(self.roster, *cell, duties)
        self.pin(self.marked("locked", days))

    def read(self, cell: Cell, text: str) -> Day:
        person = self.ward.staff[cell[0]]
        duties = (_in_a_post(self.ward, person, d) for d in read_duties(self.ward, cell[1], text))
        return in_order(self.ward.spec, tuple(duties))

    def give_leave(self, cells: list[Cell], kind: str, paid: str) -> None:
        self.mark("leave", cells, kind=kind, paid=paid)
        self.unmark("locked", cells)

    def save(self, label: str) -> None:
        text = self._edits.text()
        edits = None if text == self._edits_before else text
        found = self._workspace.contents()
        # The draft shows codes of leave, so it is written again when the marks change.
        stale = edits is not None and found.has_draft and found.draft_is_whole
        changed = stale or self.roster != self._roster_before
        self._workspace.save(label, self.roster if changed else None, edits)

    def _place(self, cell: Cell) -> Record:
        column = "date" if self.ward.start else "day"
        return {"employee": self.ward.staff[cell[0]].name, column: day_text(self.ward, cell[1])}


def data_file(ward: Ward) -> str:
    """Names the workbook or JSON file that holds the tables. It is "" for CSV files."""
    first = Path(ward.files[0])
    return "" if first.suffix.lower() in TEXT_SUFFIXES else first.name


def set_cells(workspace: Workspace, order: Order) -> None:
    """Takes one text for all the cells, or one for each. A code for leave marks leave."""
    editor = Editor(workspace)
    cells, shifts = order.cells(editor.ward), ward_context(editor.ward).shifts
    texts: list[Any] = order.get("texts", []) or [order.get("text", "")] * len(cells)
    if len(texts) != len(cells):
        raise InputError("the request needs a text for each cell")
    days = {}
    for cell, text in zip(cells, (str(text).strip() for text in texts), strict=True):
        days[cell] = editor.read(cell, text)
        code = shifts.leave(text)
        if code and code.leave is not None and cell[1] not in editor.ward.staff[cell[0]].leave:
            editor.give_leave([cell], text, "")
    editor.assign(days)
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
    editor.assign(dict.fromkeys(cells, ()))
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
    places = [w.place for w in editor.ward.warnings if w.kind == "unread_row"]
    stale = {(p.sheet, p.row) for p in places if p.sheet and Path(p.file or "").name == EDITS}
    staff = {person.name for person in editor.ward.staff}
    for table in {table for table, _ in stale}:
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
        editor.assign({(cells[0][0], taken[1]): (), taken: editor.read(taken, text)})
    editor.save("the sick call")


def set_rule(workspace: Workspace, order: Order) -> None:
    editor, rule = Editor(workspace), order.get("rule", "")
    rows = editor.rows("rules")
    rows[:] = [row for row in rows if row.get("rule") != rule]
    rows.append({"rule": rule, "mode": order.get("mode", ""), "weight": order.get("weight", "")})
    editor.save(f"the change to {rule}")


def _key(row: Record) -> tuple[str, str]:
    return str(row.get("employee")), str(row.get("date") or row.get("day"))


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
