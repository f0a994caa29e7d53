"""From tables to a ward. Each table is read after those whose names it uses."""

from dataclasses import replace

from rostergen.data.coming import with_coming_apart
from rostergen.data.faults import Faults
from rostergen.data.schema import declared_columns
from rostergen.data.sizes import MAX_PERSON_DAYS
from rostergen.data.sources.finding import Sheets, Source
from rostergen.data.table import Row, Table
from rostergen.data.tables.carry import read_carry
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_sets import read_day_sets
from rostergen.data.tables.declared import Declared
from rostergen.data.tables.demand import read_demand
from rostergen.data.tables.history import read_history
from rostergen.data.tables.period import period_row, read_period
from rostergen.data.tables.requests import read_leave, read_locked, read_requests
from rostergen.data.tables.rules import apply_overrides, read_rules
from rostergen.data.tables.skills import Skills
from rostergen.data.tables.staff import read_staff
from rostergen.data.tables.tasks import read_tasks
from rostergen.data.tables.workload import read_workload
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Value
from rostergen.lang.spec import Spec


def read_ward(
    spec: Spec, source: Source, changes: Source | None = None, look_ahead: int = 0
) -> Ward:
    """Read a folder, an .xlsx or .json file, or a mapping from table name to a list of rows.

    Each table of `changes` takes the place of the source's. With `look_ahead`, the ward holds so
    many days after the period too.
    One InputError lists every fault, each with its file or sheet, row and column.
    """
    faults = Faults()
    sheets = Sheets(source, faults, spec)
    if changes is not None:
        sheets.change(Sheets(changes, faults, spec, sheets))
    sheets.check_complete()
    tables = {}
    for name, sheet in sheets.found.items():
        if sheet is not None:
            table = Table(name, sheets.schemas[name], sheet, faults, declared_columns(name, spec))
            if table.check_header():
                tables[name] = table

    context, skills = Context(spec, look_ahead=look_ahead), Skills(spec)
    period = period_row(tables["period"]) if "period" in tables else None
    stated_history = read_period(context, period) if period else None
    context.history_days = stated_history or 0
    staff = []
    if "staff" in tables:
        whole = ("contracts" in tables) == ("contracts" in sheets.found)
        staff = read_staff(context, tables["staff"], tables.get("contracts"), skills, whole)
    columns = _period_columns(context, period) if period else {}
    history = read_history(context, t, stated_history) if (t := tables.get("history")) else {}
    _check_size(context, len(staff))
    if "days" in tables:
        read_day_sets(context, tables["days"])
    demand = read_demand(context, t, skills) if (t := tables.get("demand")) else []
    workload = read_workload(context, t, skills) if (t := tables.get("workload")) else []
    tasks = read_tasks(context, t, skills) if (t := tables.get("tasks")) else []
    skills.check_spelling()
    requests = read_requests(context, t) if (t := tables.get("requests")) else {}
    leave, paid, away = read_leave(context, t) if (t := tables.get("leave")) else ({}, {}, {})
    locked = read_locked(context, t) if (t := tables.get("locked")) else {}
    carry = read_carry(context, t) if (t := tables.get("carry")) else {}
    overrides = read_rules(context, t) if (t := tables.get("rules")) else {}
    faults.raise_any()

    def day_sets(name: str | None) -> dict[str, frozenset[int]]:
        return {key: frozenset(days) for key, days in context.day_sets.get(name, {}).items()}

    people = tuple(
        replace(
            p,
            history=tuple(
                history.get((p.name, day), ()) for day in range(-context.history_days, 0)
            ),
            requests=tuple(r for part in (requests, leave, locked) for r in part.get(p.name, ())),
            paid_leave=paid.get(p.name, {}),
            leave=away.get(p.name, {}),
            day_sets=day_sets(p.name),
            overrides=overrides.get(p.name, {}),
            carry=carry.get(p.name, {}),
        )
        for p in staff
    )
    assert context.horizon is not None
    days, start, first_weekday = context.horizon
    shared = day_sets(None), overrides.get(None, {}), tuple(sheets.files)
    days += look_ahead
    ward = Ward(spec, days, start, first_weekday, columns, people, tuple(demand), *shared)
    ward = replace(ward, workload=tuple(workload), tasks=tuple(tasks), look_ahead=look_ahead)
    return with_coming_apart(apply_overrides(ward))


def _period_columns(context: Context, row: Row) -> dict[str, Value]:
    declared = Declared(context, context.spec.period_columns)
    present = {c.name for c in declared.columns if c.required and row.table.require(c.name)}
    return declared.complete(row, declared.stated(row), present)


def _check_size(context: Context, people: int) -> None:
    days = context.history_days + context.reach("staff")
    if people * days > MAX_PERSON_DAYS:
        raise InputError(
            f"{people:,} people for {days:,} days are over the limit of {MAX_PERSON_DAYS:,}"
            " person-days; split the staff or shorten the period"
        )
