"""Lists of row objects, from JSON or from Python."""

import itertools
import json
from collections.abc import Iterable, Mapping
from typing import Any

from rostergen.data.faults import quote
from rostergen.data.names import fold
from rostergen.data.sources.sheet import Sheet, as_text
from rostergen.errors import InputError


def parse_json(text: str, place: str) -> object:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            names = sorted(name for name, _ in pairs)
            twice = next(a for a, b in itertools.pairwise(names) if a == b)
            raise InputError(f"{place}: an object has the key {quote(twice)} twice")
        return found

    try:
        return json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        where = f"{place}:{error.lineno}:{error.colno}"
        raise InputError(f"{where}: this is not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise InputError(f"{place}: the JSON is nested too deeply") from None
    except ValueError:
        raise InputError(f"{place}: a number has too many digits") from None


def _spelt(activities: object) -> object:
    """Turns the objects that list an assignment's activities into what a cell would hold."""
    if not isinstance(activities, list):
        return activities
    return [_spell(each) if isinstance(each, Mapping) else each for each in activities]


def _spell(spell: Mapping[str, object]) -> str:
    """A key that is absent is named in its place, for the cell's reader to refuse.

    Nothing is refused here, since `activities` may be a column that is never read.
    """
    activity, start, end = (spell.get(key) or f"(no {key})" for key in ("activity", "start", "end"))
    return f"{activity} {start}-{end}"


def read_records(
    records: object, place: str, label: str, file: str | None = None, title: str | None = None
) -> Sheet:
    """A lone object is a table of one row. Rows are numbered from 1."""
    if isinstance(records, Mapping):
        records = [records]
    if isinstance(records, str | bytes) or not isinstance(records, Iterable):
        raise InputError(f"{place}: expected a list of rows")
    sheet = Sheet(place, label, "records", file=file, title=title)
    header: list[str] = []
    positions: dict[str, int] = {}
    by_key: dict[object, int] = {}
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise InputError(
                f"{place}, row {number}: expected an object with a key for each column"
            )
        for name in record:
            if name not in by_key:
                by_key[name] = positions.setdefault(fold(as_text(name)), len(header))
                header += [as_text(name)] * (by_key[name] == len(header))
        cells = [""] * len(header)
        for name, value in record.items():
            if cells[by_key[name]]:
                raise InputError(f"{place}, row {number}: {quote(str(name))} is given twice")
            try:
                cells[by_key[name]] = as_text(_spelt(value) if name == "activities" else value)
            except RecursionError:
                raise InputError(f"{place}, row {number}: a value is nested too deeply") from None
        sheet.add(number, cells)
    if sheet.rows:
        sheet.rows.insert(0, (0, header))
    return sheet
