"""The rotas that a stored result follows, for a ward whose own tables do not give them."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from rostergen.data.arguments import ward_context
from rostergen.data.faults import Faults
from rostergen.data.names import fold
from rostergen.data.pinning import bare
from rostergen.data.rotas.crews import crews_to_design, refusal
from rostergen.data.rotas.designing import particulars
from rostergen.data.rotas.following import day_name, due_days, with_rotas
from rostergen.data.rotas.inference import inferred
from rostergen.data.rotas.table import SPARE, listed_rotas, read_rotas, weekday_names
from rostergen.data.schema import ALL_SCHEMAS
from rostergen.data.sources.records import parse_json, read_records
from rostergen.data.sources.sheet import Sheet
from rostergen.data.sources.workbook import SIGNATURES, Workbook
from rostergen.data.table import Table
from rostergen.data.terms import Rulebook
from rostergen.data.ward import Roster, Rota, Ward
from rostergen.errors import InputError
from rostergen.text import decode, read_bytes

# A result's file or its JSON object.
Stored = str | os.PathLike[str] | Mapping[str, object]


def stored_rotas(ward: Ward, result: Stored) -> list[Rota]:
    """The rotas that a result lists. None are read if the ward's tables give them all."""
    if not crews_to_design(Rulebook(ward)):
        return []
    if isinstance(result, Mapping):
        sheet = _json_sheet(ward, result, "the result")
    else:
        sheet = _sheet(ward, Path(result))
    if sheet is None or not sheet.rows:
        return []
    faults = Faults()
    table = Table("rotas", ALL_SCHEMAS["rotas"], sheet, faults)
    listed = read_rotas(ward_context(ward), table) if table.check_header(spelling=False) else {}
    faults.raise_any()
    return listed_rotas(ward, listed)


def keeping_rotas(ward: Ward, roster: Roster, file: Stored | None = None) -> Ward:
    """The ward in which the roster's rotas are kept. `file` is where the roster was read."""
    rotas = _rotas(ward, roster, stored_rotas(ward, file) if file else ())
    return with_rotas(ward, rotas) if rotas else ward


def as_checked(ward: Ward, roster: Roster, stored: Sequence[Rota]) -> Ward:
    """The ward that keeps the roster's rotas, unless the roster is just a design of them.

    A design is judged by the ward as it is, which gives it the cost that `solve` gave it.
    """
    if not (rotas := _rotas(ward, roster, stored)):
        return ward
    book = Rulebook(ward)
    crews = crews_to_design(book)
    is_design = not particulars(book, crews) and all(
        (found := inferred(ward, crew, roster)).rota.starts == rota.starts
        and not found.unseen
        and all(
            bare(roster[position][day]) == due
            for position in crew.people
            for day, due in due_days(ward, rota, ward.staff[position])
        )
        for crew, rota in zip(crews, rotas, strict=True)
    )
    return ward if is_design else with_rotas(ward, rotas)


def _rotas(ward: Ward, roster: Roster, listed: Sequence[Rota]) -> list[Rota]:
    """One for each rule without rows in the tables: as listed, or else as the shifts show it."""
    if not (crews := crews_to_design(Rulebook(ward))):
        return []
    stored = {rota.rule: rota for rota in listed}
    for crew in (crew for crew in crews if crew.rule.name not in stored):
        stored[crew.rule.name], unseen = inferred(ward, crew, roster)
        if unseen:
            raise refusal(
                ward,
                crew.rule,
                f"has no rows in the table `rotas`, and the roster does not show"
                f" {day_name(ward, unseen[0])} of its line; use the roster's .json or .xlsx file",
            )
    return [replace(stored[crew.rule.name], is_new=True) for crew in crews]


def _sheet(ward: Ward, path: Path) -> Sheet | None:
    if not path.is_file():  # a pipe has been emptied
        return None
    data = read_bytes(path)
    if data.startswith(SIGNATURES):
        book = Workbook(data, path)
        return next((book.sheet(name) for name in book.names if fold(name) == "rotas"), None)
    if not data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{"):
        return None
    return _json_sheet(ward, parse_json(decode(data, str(path)), str(path)), str(path))


def _json_sheet(ward: Ward, content: object, place: str) -> Sheet | None:
    listed = content.get("rotas") if isinstance(content, Mapping) else None
    try:
        rows = [row for rota in listed or () for row in _rows(ward, rota)]
    except (KeyError, TypeError, ValueError, AttributeError):
        expected = "a `rule`, and `weeks` of seven shifts each"
        raise InputError(f"{place}: expected each of `rotas` to have {expected}") from None
    return read_records(rows, f"{place}, rotas", "rotas") if rows else None


def _rows(ward: Ward, rota: Mapping[str, list[list[str]]]) -> Iterator[dict[str, object]]:
    """One entry of the JSON's `rotas`, as rows of the table."""
    people = rota.get("employees") or [[] for _ in rota["weeks"]]
    for number, (week, names) in enumerate(zip(rota["weeks"], people, strict=True), 1):
        days = dict(zip(weekday_names(ward.spec), week, strict=True))
        yield {"rule": rota["rule"], "week": number, **days, "employees": names}
    if spare := rota.get("spare"):
        yield {"rule": rota["rule"], "week": SPARE, "employees": spare}
