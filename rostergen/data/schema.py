"""The tables, their columns, and the other names under which a column is recognised."""

import functools
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from rostergen.data.cells.dates import WEEKDAYS
from rostergen.data.names import fold
from rostergen.lang.rules import (
    CoverTasks,
    CoverWorkload,
    ListedSuccessions,
    Rotate,
    WithinWorkload,
)
from rostergen.lang.spec import Spec

DAY_COLUMNS = ("day", "date", "from", "to")


@dataclass(frozen=True)
class Schema:
    columns: tuple[str, ...]  # those of an empty table, in order
    needed: tuple[tuple[str, ...], ...]  # one column of each group
    rare: tuple[str, ...] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)
    grid: bool = False  # may have a column for each day instead
    # Columns that an older table may lack while it has a like-named one of its own, so a title
    # that is near one of these is not taken for a slip.
    extras: tuple[str, ...] = ()

    def is_met_by(self, columns: Collection[str]) -> bool:
        return all(any(column in columns for column in group) for group in self.needed)


_ALIASES = {
    "employee": "name, person, staff, nurse, employee name, staff name, employee id",
    "day": "days, weekday, weekdays",
    "date": "dates",
    "from": "from date, valid from",
    "to": "until, to date",
    "shift": "shifts",
    "skill": "skills",
    "skills": "skill",
    "min": "minimum",
    "max": "maximum",
    "weight": "cost, penalty",
    "wanted": "want",
    "paid": "paid time, paid hours, hours",
    "set": "day set",
    "breaks": "break",
    "tasks": "task",
    "kind": "type, leave type, type of leave, kind of leave, absence type, code, category, leave",
    "back": "back on, back at work, return, returns, return date, returning, return to work",
    "length": "number of days, no of days, days off, total days, duration",
    "start_time": "from time, time from",
    "end_time": "to time, time to, until time, finish time",
    "means": "meaning, stands for, shift, description, name, shift name",
    "code": "abbreviation, symbol, letter, key, shift code",
}
_FROM_TO = {
    **dict.fromkeys(("start", "start date", "first day"), "from"),
    **dict.fromkeys(("end", "end date", "last day"), "to"),
}
# These titles end a range only if their cells are dates: see `settle_ends`.
OTHER_ENDS = ("till", "til", "through", "thru", "up to", "last date", "ends", "ending", "finish")
_SPAN = _FROM_TO | dict.fromkeys(OTHER_ENDS, "to")
# These titles count only in a header that would otherwise lack a needed column.
_LAST_RESORTS = {
    "employee": "names, full name, staff member, nurse name, member of staff, colleague, doctor",
    "shift": "request, wish",
    "from": "starts, first date",
    "start": "first day",
    "end": "last day",
    "days": "number of days",
    "min": "required, needed, staff needed, number",
}
_CLOCK = ("start_time", "end_time")
_WEEK = tuple(name[:3].lower() for name in WEEKDAYS)
_WHO = ("employee",)
_WHEN = ("day", "date", "from")

ROSTER = Schema(("employee", "day", "shift", "role"), (_WHO,), ("date",), grid=True)
_ASSIGNMENTS = Schema(ROSTER.columns, ROSTER.needed, DAY_COLUMNS[1:], grid=True)

SCHEMAS = {
    "period": Schema(
        ("start", "days"),
        (("days", "end"),),
        ("end", "first_weekday", "history_days", "date_order", "encoding"),
        {"start date": "start", "from": "start", "end date": "end", "to": "end"},
        extras=("day_numbers",),
    ),
    "staff": Schema(("employee", "contract", "skills"), (_WHO,), ("from",)),
    "contracts": Schema(("contract",), (("contract",),), aliases={"name": "contract"}),
    "demand": Schema(
        ("day", "shift", "skill", "role", "level", "min", "max", "under", "over"),
        (("min", "max", "ideal"),),
        DAY_COLUMNS[1:],
        {"start date": "from", "end date": "to", "start time": "start", "end time": "end"}
        | {"below ideal": "under_ideal", "above ideal": "over_ideal"},
        extras=("start", "end", "ideal", "under_ideal", "over_ideal"),
    ),
    "requests": Schema(
        ("employee", "day", "shift", "wanted", "weight", "block"),
        (_WHO, _WHEN, ("shift", "wanted")),
        (*DAY_COLUMNS[1:], "role"),
        _SPAN,
        extras=(*_CLOCK, "back"),
    ),
    "leave": Schema(
        ("employee", "from", "to", "paid", "weight"),
        (_WHO, _WHEN),
        ("day", "date"),
        _SPAN,
        extras=("kind", "back", "length", *_CLOCK),
    ),
    "locked": _ASSIGNMENTS,
    "history": _ASSIGNMENTS,
    "carry": Schema(
        ("employee", "rule", "start", "remainder", "debit"),
        (_WHO, ("rule",), ("start", "remainder", "debit")),
    ),
    "days": Schema(
        ("set", "day", "employee"),
        (("set",), (*_WHEN, "country")),
        DAY_COLUMNS[1:],
        _FROM_TO,
        extras=("country",),
    ),
    "rules": Schema(("rule", "employee", "mode", "weight"), (("rule",), ("mode", "weight"))),
    "codes": Schema(("code", "means", "paid"), (("code",), ("means",))),
    "availability": Schema(
        ("employee", "day", *_CLOCK, "available", "weight"),
        (_WHO, _WHEN, ("start_time", "available")),
        DAY_COLUMNS[1:],
        _FROM_TO,
    ),
}
NEEDED_TABLES = ("period", "staff", "demand")
# A stored ward may have an unrelated file of one of these names, so they count only if they fit.
TENTATIVE_TABLES = ("codes", "availability")

_TIMED = {
    **dict.fromkeys(("start time", "starts", "begin", "time"), "start"),
    **dict.fromkeys(("end time", "ends", "finish", "stop"), "end"),
    **dict.fromkeys(("people needed", "needed", "headcount"), "people"),
    "length": "duration",
    "start date": "from",
    "end date": "to",
}
# Tables only for a spec with such a rule. To any other, files of these names are unrelated.
BY_RULE = {"workload": (CoverWorkload, WithinWorkload), "tasks": (CoverTasks,)}
ALL_SCHEMAS = (
    SCHEMAS
    | {
        "workload": Schema(
            ("day", "start", "end", "people"),
            (("start",), ("people",)),
            (*DAY_COLUMNS[1:], "duration", "skill", "role", "level", "extra"),
            _TIMED | {"workload": "people"},
        ),
        "tasks": Schema(
            ("task", "day", "start", "end", "people", "skill", "level", "employees", "weight"),
            (("task",), ("start",), ("end", "duration")),
            (*DAY_COLUMNS[1:], "duration"),
            _TIMED
            | dict.fromkeys(("name", "task name", "id"), "task")
            | dict.fromkeys(("employee", "qualified"), "employees"),
        ),
        "rotas": Schema(
            ("rule", "week", *_WEEK, "employees"),
            (("week",), *((day,) for day in _WEEK)),
            ("hours",),  # a result's sheet has it, for the reader
            aliases={name: name[:3].lower() for name in WEEKDAYS} | {"employee": "employees"},
        ),
        "limits": Schema(("shift", "day", "contract", "employee"), (("shift", "day"),)),
        "successions": Schema(
            ("first", "next", "weight"),
            (("first",), ("next",)),
            ("rule",),
            dict.fromkeys(("from", "after", "shift"), "first")
            | dict.fromkeys(("to", "then"), "next"),
        ),
    }
)


def schemas_for(spec: Spec | None) -> dict[str, Schema]:
    """The tables that a spec reads."""
    asked = [name for name, body in BY_RULE.items() if spec and spec.rules_of(*body)]
    asked += ["limits"] if spec and spec.families else []
    asked += ["rotas"] if spec and spec.rules_of(Rotate) else []
    asked += ["successions"] if spec and spec.rules_of(ListedSuccessions) else []
    return {name: _with_details(name, ALL_SCHEMAS[name], spec) for name in (*SCHEMAS, *asked)}


def needed_tables(spec: Spec | None) -> tuple[str, ...]:
    asked = tuple(name for name in schemas_for(spec) if name in BY_RULE)
    listed = ("successions",) if "successions" in schemas_for(spec) else ()
    return (("period", "staff", *asked) if asked else NEEDED_TABLES) + listed


def roster_schema(spec: Spec) -> Schema:
    return _with_details("roster", ROSTER, spec)


def _with_details(table: str, schema: Schema, spec: Spec | None) -> Schema:
    """Some columns are mere notes, unless the spec has the things that they name."""
    if spec is None:
        return schema
    has = {
        "priority": table in ("demand", "requests", "leave") and spec.priorities,
        "site": "role" in (*schema.columns, *schema.rare) and spec.posts.sites,
        "max": table == "workload"
        and any(isinstance(r.body, WithinWorkload) and r.body.stated for r in spec.rules),
        "activity": table == "workload" and spec.activities,
        "breaks": table in ("roster", "history") and spec.has_breaks,
        "tasks": table == "roster" and spec.rules_of(CoverTasks),
        "activities": schema.grid and spec.is_flexible,
    }
    if schema.grid and any(shift.flexible for shift in spec.shifts):
        titles = {"start time": "start", "end time": "end", "finish": "end"}
        schema = replace(schema, extras=("start", "end"), aliases=titles)
    schema = replace(schema, rare=(*schema.rare, *filter(has.get, has)))
    if table == "requests" and has["site"]:
        return replace(schema, needed=(*schema.needed[:-1], (*schema.needed[-1], "site")))
    return replace(schema, needed=(*schema.needed, ("max",))) if has["max"] else schema


@functools.lru_cache(maxsize=4096)
def key(header: str) -> str:
    """`Max nights`, `max_nights` and `MaxNights:` are one column."""
    return re.sub(r"[\s_.:*?-]", "", fold(header)) or header


def aliases(table: str, schema: Schema) -> dict[str, str]:
    """From the key of another name to its column, the likeliest first."""
    names = {
        alias: column
        for column in (*schema.columns, *schema.rare, *schema.extras)
        for alias in _ALIASES.get(column, "").split(", ")
        if alias
    }
    if table in ("days", "rules"):
        # Here `employee` is optional, and `name` is more likely the holiday's or the rule's.
        del names["name"]
    return {key(alias): column for alias, column in {**names, **schema.aliases}.items()}


def last_resorts(schema: Schema) -> dict[str, str]:
    """Like `aliases`, for a header that lacks a needed column without them."""
    return {
        key(title): column
        for column in (*schema.columns, *schema.rare)
        for title in _LAST_RESORTS.get(column, "").split(", ")
        if title
    }


def declared_columns(table: str, spec: Spec | None) -> tuple[str, ...]:
    if spec and table == "limits":
        return tuple(dict.fromkeys(family.column.name for family in spec.families))
    if spec is None or table not in ("period", "staff", "contracts"):
        return ()
    return tuple(c.name for c in (spec.period_columns if table == "period" else spec.staff_columns))


HEADER_WORDS = frozenset(
    word
    for table, schema in SCHEMAS.items()
    for word in (*map(key, schema.columns + schema.rare), *aliases(table, schema))
)
