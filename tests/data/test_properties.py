"""Seeded properties of the readers. ROSTERGEN_FUZZ multiplies the number of examples."""

import contextlib
import csv
import datetime
import io
import os
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rostergen.data import read_tables, read_ward, write_tables
from rostergen.data.cells.dates import Dates
from rostergen.data.cells.numbers import Numbers
from rostergen.data.cells.times import read_time
from rostergen.data.faults import CellError
from rostergen.data.roster import read_roster
from rostergen.data.schema import ALL_SCHEMAS
from rostergen.data.sources.sheet import clean
from rostergen.data.terms import Rulebook
from rostergen.data.terms.tasks import task_weights
from rostergen.data.terms.workload import needs, step_count
from rostergen.errors import InputError
from tests.data.wards import (
    MANUAL_TABLES,
    TIMED_RULES,
    TIMED_TABLES,
    manual_spec,
    manual_ward,
    meaning,
    rows,
    save,
    spec,
    timed_ward,
    ward,
)


def seeded(examples):
    return settings(
        max_examples=examples * int(os.environ.get("ROSTERGEN_FUZZ", "1")),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


TABLES = [*MANUAL_TABLES.values(), *TIMED_TABLES.values()]
CELLS = sorted({c for t in TABLES for r in csv.reader(io.StringIO(t)) for c in r})
COLUMNS = sorted({column for s in ALL_SCHEMAS.values() for column in s.columns + s.rare})
PIECES = [
    *CELLS,
    *"-+/.,:;%\n 0²٣@[]",
    "..",
    " to ",
    "9999",
    "31",
    "e9",
    "h",
    "Feb",
    "all",
    " cost ",
]
texts = st.lists(st.sampled_from(PIECES), max_size=4).map("".join) | st.text(max_size=8)
values = st.one_of(
    texts, texts, st.none(), st.integers(), st.floats(), st.dates(), st.times(), st.lists(texts)
)
splices = st.lists(
    st.tuples(
        st.integers(0, 9999), st.integers(0, 4), st.binary(max_size=4) | texts.map(str.encode)
    ),
    min_size=1,
    max_size=3,
)


def spliced(data, edits):
    for at, length, new in edits:
        at %= len(data) + 1
        data = data[:at] + new + data[at + length :]
    return data


def read_or_refuse(source):
    """Any other exception fails the test, and so does a ward that is not sound."""
    try:
        ward = read_ward(manual_spec(), source)
    except InputError:
        return
    days = {row.day for row in ward.demand} | {
        d for p in ward.staff for r in p.requests for d in r.days
    }
    assert days <= set(range(ward.days))
    assert len({len(person.history) for person in ward.staff}) == 1
    for person in ward.staff:
        changes = [day for day, _ in person.contracts]
        assert changes == sorted(set(changes))
        assert all(columns["hours"] is not None for _, columns in person.contracts)
        assert Rulebook(ward).spans(ward.spec.rules[0], person)[-1].last == ward.days - 1


def read_or_refuse_timed(source):
    try:
        read = read_ward(spec(TIMED_RULES), source)
    except InputError:
        return
    book, (work, jobs) = Rulebook(read), read.spec.rules
    assert all(0 <= x.start < x.end <= 2880 for x in (*read.workload, *read.tasks))
    assert all(len(need.people) == step_count(book.calendar) for need in needs(book, work))
    assert len(task_weights(book, jobs)) == len(
        {(task.name, task.day, task.start) for task in read.tasks}
    )
    assert all(start < end for start, end in map(book.calendar.task_interval, read.tasks))


def with_changed_cells(data, written):
    tables = {name: rows(text) for name, text in written.items()}
    row = data.draw(st.sampled_from([row for table in tables.values() for row in table]))
    columns = st.sampled_from(list(row)) | st.sampled_from(COLUMNS) | texts
    row.update(data.draw(st.dictionaries(columns, values, min_size=1, max_size=2)))
    return tables


@seeded(60)
@given(st.data())
def test_any_value_in_any_cell_is_read_or_refused(data):
    read_or_refuse(with_changed_cells(data, MANUAL_TABLES))


@seeded(40)
@given(st.data())
def test_any_value_in_workload_or_tasks_is_read_or_refused(data):
    read_or_refuse_timed(with_changed_cells(data, TIMED_TABLES))


@seeded(25)
@given(st.sampled_from(["workload", "tasks", "history"]), splices)
def test_damaged_workload_or_tasks_are_read_or_refused(name, edits):
    damaged = {name: spliced(TIMED_TABLES[name].encode(), edits)}
    with tempfile.TemporaryDirectory() as folder:
        read_or_refuse_timed(save(Path(folder), TIMED_TABLES | damaged))


@seeded(30)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["all", "0"]), st.integers(0, 60), st.integers(1, 30), st.integers(0, 3)
        ),
        min_size=1,
        max_size=6,
    )
)
def test_the_need_of_a_step_is_the_peak_of_its_minutes(table):
    def at(minute):
        held = [(day, n) for day, start, length, n in table if start <= minute < start + length]
        return sum([n for day, n in held if day == "0"] or [n for _, n in held])

    def clock(minute):
        return f"{minute // 60}:{minute % 60:02}"

    text = "".join(f"\n{day},{clock(s)},{clock(s + length)},{n}" for day, s, length, n in table)
    read = ward("rule r: cover workload", period="days\n1", workload="day,start,end,people" + text)
    found = needs(Rulebook(read), read.spec.rules[0])
    expected = [max(map(at, range(5 * step, 5 * step + 5))) for step in range(20)]
    assert (found[0].people[:20] if found else [0] * 20) == expected


@seeded(50)
@given(st.sampled_from(sorted(MANUAL_TABLES)), splices)
def test_a_damaged_csv_file_is_read_or_refused(name, edits):
    damaged = {name: spliced(MANUAL_TABLES[name].encode(), edits)}
    with tempfile.TemporaryDirectory() as folder:
        read_or_refuse(save(Path(folder), MANUAL_TABLES | damaged))


@seeded(10)
@given(st.integers(0, 99), splices)
def test_a_damaged_workbook_is_read_or_refused(part, edits):
    with tempfile.TemporaryDirectory() as folder:
        sound, damaged = Path(folder, "sound.xlsx"), Path(folder, "damaged.xlsx")
        write_tables({name: rows(text) for name, text in MANUAL_TABLES.items()}, sound)
        with zipfile.ZipFile(sound) as source, zipfile.ZipFile(damaged, "w") as target:
            names = source.namelist()
            for name in names:
                chosen = name == names[part % len(names)]
                target.writestr(name, spliced(source.read(name), edits if chosen else []))
        read_or_refuse(damaged)


ROSTERS = [
    "employee,day,date,shift,role\nAna,0,2027-03-01,Early,Head\nChloé,3,,Night,",
    f"name,{','.join(map(str, range(28)))}\nAna,Early as Head + Night/Nurse,,-\nChloé,,Late",
    '{"assignments": [{"employee": "Ana", "day": 0, "shift": "Early", "role": "Head"}]}',
]


@seeded(60)
@given(st.sampled_from(ROSTERS), splices)
def test_a_damaged_roster_is_read_or_refused(text, edits):
    with tempfile.TemporaryDirectory() as folder, contextlib.suppress(InputError):
        Path(folder, "roster").write_bytes(spliced(text.encode(), edits))
        roster = read_roster(manual_ward(), Path(folder, "roster"))
        assert [len(line) for line in roster] == [28] * 3
        assert all(duty.role in (0, 1) for line in roster for day in line for duty in day)


TIMED_ROSTERS = [
    'employee,day,shift,breaks,tasks\nAna,2,Long,"11:00, 16:00",Rounds; Stock\nBen,2,Night,,Lines',
    f"name,{','.join(map(str, range(28)))}\nAna,Long @11:30 [Rounds] + Night [Lines],Long@11:00",
    '{"assignments": [{"employee": "Ana", "day": 0, "shift": "Long", "breaks": ["11:00"],'
    ' "tasks": ["Rounds"]}]}',
]


@seeded(50)
@given(st.sampled_from(TIMED_ROSTERS), splices)
def test_a_damaged_roster_with_breaks_and_tasks_is_read_or_refused(text, edits):
    read = timed_ward()
    with tempfile.TemporaryDirectory() as folder, contextlib.suppress(InputError):
        Path(folder, "roster").write_bytes(spliced(text.encode(), edits))
        roster = read_roster(read, Path(folder, "roster"))
        for duty in (duty for line in roster for day in line for duty in day):
            assert len(duty.breaks) == len(read.spec.shifts[duty.shift].breaks)
            assert set(duty.tasks) <= set(range(len(read.tasks)))


@seeded(30)
@given(
    st.lists(texts.map(clean), min_size=1, max_size=4), st.sampled_from(["w", "w.xlsx", "w.json"])
)
def test_written_tables_read_back(notes, name):
    tables = {"staff": [{"employee": f"p{n}", "note": note} for n, note in enumerate(notes)]}
    with tempfile.TemporaryDirectory() as folder:
        write_tables(tables, Path(folder, name))
        assert read_tables(Path(folder, name)) == tables


@seeded(60)
@given(
    st.dates(datetime.date(2020, 1, 1), datetime.date(2040, 1, 1)),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%y", "%a %d %b %Y", "%B %d, %Y"]),
)
def test_a_date_is_read_rightly_or_called_ambiguous(date, form):
    try:
        assert Dates(date).read(date.strftime(form)) == date
    except CellError as error:
        assert "is ambiguous" in str(error)
        assert date.day <= 12


@seeded(50)
@given(st.integers(0, 100_000))
def test_a_duration_reads_the_same_in_every_form(minutes):
    h, m = divmod(minutes, 60)
    forms = [f"{h}h{m:02}", f"{h}:{m:02}", f"{minutes}min", f"{minutes / 60:.4f}"]
    assert {Numbers().duration(form) for form in forms} == {minutes}


@seeded(50)
@given(st.times(), st.sampled_from(["%H:%M", "%H.%M", "%H%M", "%Hh%M", "%I:%M %p", "%H:%M:00"]))
def test_a_time_of_day_reads_the_same_in_every_form(time, form):
    assert read_time(time.strftime(form)) == 60 * time.hour + time.minute


GRIDS = {
    "period": "start,days\n2027-04-01,7",
    "staff": "name\nAna\nBen",
    "codes": "code,means,paid\nAL,annual leave,7.5\nDO,off,",
    "demand": "shift,Mon,Tue,weekend,under\nEarly,1,1-2,1,5",
    "leave": "April 2027\n,Thu,Fri,Sat\nname,1,2,3,Total\nAna,AL,7.5,x,3\n\nKey,Q,Study leave",
    "Sickness": 'name,from,back on,start,end\nBen,"5, 6 April",,,\nAna,6th,7th,09:00,11:00',
    "requests": "date,Ana,Ben\n2027-04-05,no N (3),off 09:00-11:00",
    "availability": "name,day,start,end,available,weight\nBen,Mon-Fri,06:00,23:00,,2",
    "locked": "name,Tue 6,Wed 7\nBen,E,DO\nname,8 Apr,9 Apr\nBen,N,",
    "Last month": ",30,31\nname,T,W\nAna,N,AL",
}
GRID_CELLS = sorted({c for t in GRIDS.values() for r in csv.reader(io.StringIO(t)) for c in r})


@seeded(40)
@given(st.data())
def test_changed_grids_are_refused_or_read_and_written_back(data):
    sheets = {name: list(csv.reader(io.StringIO(text))) for name, text in GRIDS.items()}
    for _ in range(data.draw(st.integers(1, 3))):
        row = data.draw(st.sampled_from([row for rows in sheets.values() for row in rows]))
        at = data.draw(st.integers(0, len(row)))
        row[at : at + 1] = data.draw(st.lists(st.sampled_from(GRID_CELLS) | texts, max_size=2))
    with tempfile.TemporaryDirectory() as folder:
        for name, cells in sheets.items():
            with open(Path(folder, f"{name}.csv"), "w", newline="", errors="replace") as file:
                csv.writer(file).writerows(cells)
        try:
            read = read_ward(spec(), folder)
        except InputError:
            return
        again = read_ward(spec(), read_tables(folder, spec()))
    assert meaning(again).demand == meaning(read).demand
    for before, after in zip(meaning(read).staff, meaning(again).staff, strict=True):
        assert Counter(after.requests) == Counter(before.requests)
        assert (after.history, after.paid_leave) == (before.history, before.paid_leave)
