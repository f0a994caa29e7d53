"""From tables to a ward. Each table is read after those whose names it uses."""

from dataclasses import replace

from rostergen.data.calendar import Calendar
from rostergen.data.coming import with_coming_apart
from rostergen.data.faults import Faults
from rostergen.data.opening import OpenTables
from rostergen.data.placing import with_placed_shifts
from rostergen.data.rotas.table import read_rotas, with_listed_rotas
from rostergen.data.sizes import MAX_PERSON_DAYS
from rostergen.data.slips import slips
from rostergen.data.sources.finding import Source
from rostergen.data.summary import summary
from rostergen.data.table import Row
from rostergen.data.tables.assignments import Assignments
from rostergen.data.tables.availability import read_availability
from rostergen.data.tables.carry import read_carry
from rostergen.data.tables.context import Context
from rostergen.data.tables.day_sets import read_day_sets
from rostergen.data.tables.declared import Declared
from rostergen.data.tables.demand import read_demand
from rostergen.data.tables.history import read_history
from rostergen.data.tables.leave import read_leave
from rostergen.data.tables.limits import with_limits
from rostergen.data.tables.locked import read_locked
from rostergen.data.tables.posts import with_posts
from rostergen.data.tables.requests import Wishes, read_requests
from rostergen.data.tables.rules import apply_overrides, read_rules, with_edits
from rostergen.data.tables.successions import read_successions
from rostergen.data.tables.tasks import read_tasks
from rostergen.data.tables.timed_wishes import Lowering
from rostergen.data.tables.workload import read_workload
from rostergen.data.unread import unread
from rostergen.data.ward import Day, Ward
from rostergen.errors import InputError
from rostergen.lang.expr import Value
from rostergen.lang.spec import Spec


def read_ward(
    spec: Spec, source: Source, changes: Source | None = None, look_ahead: int = 0
) -> Ward:
    """Read a folder, a workbook or a .json file, or a mapping from table name to a list of rows.

    Each table of `changes` takes the place of the source's. With `look_ahead`, the ward holds so
    many days after the period too.
    One InputError lists every fault, each with its file or sheet, row and column.
    """
    faults = Faults()
    opened = OpenTables(spec, source, faults, changes, look_ahead)
    context, skills, one = opened.context, opened.skills, opened.one
    columns = _period_columns(context, opened.period) if opened.period else {}
    history = read_known_days(opened)
    demand = read_demand(context, t, skills) if (t := one("demand")) else []
    workload, limits = read_workload(context, t, skills) if (t := one("workload")) else ([], [])
    tasks = read_tasks(context, t, skills) if (t := one("tasks")) else []
    skills.check_spelling()
    wishes = read_wishes(opened, history)
    carry = read_carry(context, t) if (t := one("carry")) else {}
    overrides = read_rules(context, t) if (t := one("rules")) else {}
    if edited := opened.edited.get("rules"):
        overrides[None] = with_edits(context, edited, overrides.get(None, {}))
    successions = read_successions(context, t) if (t := one("successions")) else {}
    rotas = read_rotas(context, t) if (t := one("rotas")) else {}
    staff = with_limits(context, one("limits"), opened.staff)
    _check_dates(context, opened.period)
    faults.raise_any(f"warning: {notice}" for t in opened.tables["codes"] for notice in t.notices)

    def day_sets(name: str | None) -> dict[str, frozenset[int]]:
        return {key: frozenset(days) for key, days in context.day_sets.get(name, {}).items()}

    assert context.horizon is not None
    days, start, first_weekday = context.horizon
    ward = Ward(
        spec,
        days + look_ahead,
        start,
        first_weekday,
        columns,
        (),
        tuple(demand),
        day_sets(None),
        overrides.get(None, {}),
        tuple(opened.sheets.files),
        workload=tuple(workload),
        workload_limits=tuple(limits),
        tasks=tuple(tasks),
        codes=context.shifts.codes,
        by_month=context.by_month,
        look_ahead=look_ahead,
    )
    lowering = Lowering(Calendar(ward))
    for wish in wishes.timed:
        wishes.plain[wish.person] += lowering.requests(wish)
    known = range(-context.history_days, 0)
    people = tuple(
        replace(
            with_posts(spec.posts, p),
            history=tuple(history.get((p.name, day), ()) for day in known),
            requests=tuple(wishes.plain.get(p.name, ())),
            paid_leave=context.leave.paid.get(p.name, {}),
            leave=context.leave.days.get(p.name, {}),
            day_sets=day_sets(p.name),
            overrides=overrides.get(p.name, {}),
            carry=carry.get(p.name, {}),
        )
        for p in staff
    )
    ward = with_placed_shifts(replace(ward, staff=people, successions=successions))
    ward = with_coming_apart(apply_overrides(ward))
    unused, warnings = unread(opened)
    warnings += slips(ward, opened)
    ward = with_listed_rotas(ward, rotas)
    return replace(ward, summary=summary(ward, opened, wishes, unused), warnings=tuple(warnings))


def read_known_days(opened: OpenTables) -> dict[tuple[str, int], Day]:
    """The duties of history by person and day. Also fills the context's day sets."""
    context, grids = opened.context, opened.grids
    history = {}
    if table := opened.one("history"):
        history = read_history(context, table, grids.get(table), opened.stated_history)
    _check_size(context, len(opened.staff))
    if table := opened.one("days"):
        read_day_sets(context, table)
    return history


def read_wishes(opened: OpenTables, history: dict[tuple[str, int], Day]) -> Wishes:
    """All that is asked for or locked."""
    context, grids, wishes = opened.context, opened.grids, Wishes()
    for table in opened.tables["requests"]:
        read_requests(context, table, wishes)
    for table in opened.tables["availability"]:
        wishes.timed += read_availability(context, table)
    for table in opened.tables["leave"]:
        read_leave(context, table, wishes)
    for locked in filter(None, (opened.one("locked"), opened.edited.get("locked"))):
        read_locked(context, Assignments(context, locked, grids.get(locked)), history, wishes)
    return wishes


def _period_columns(context: Context, row: Row) -> dict[str, Value]:
    declared = Declared(context, context.spec.period_columns)
    present = {c.name for c in declared.columns if c.required and row.table.require(c.name)}
    return declared.complete(row, declared.stated(row), present)


def _check_dates(context: Context, period: Row | None) -> None:
    line = context.spec.dated_line
    if line and period and context.horizon and not context.horizon.start:
        period.fault("start", f"line {line} of the spec counts by dates, so a date is needed here")


def _check_size(context: Context, people: int) -> None:
    days = context.history_days + context.reach("staff")
    if people * days > MAX_PERSON_DAYS:
        raise InputError(
            f"{people:,} people for {days:,} days are over the limit of {MAX_PERSON_DAYS:,}"
            " person-days; split the staff or shorten the period"
        )
