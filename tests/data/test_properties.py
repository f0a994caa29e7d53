"""Seeded properties of the readers. ROSTERGEN_FUZZ multiplies the number of examples."""

import contextlib
import csv
import datetime
import io
import os
import tempfile
import zipfile
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rostergen.data import read_tables, read_ward, write_tables
from rostergen.data.cells.dates import Dates
from rostergen.data.cells.numbers import Numbers
from rostergen.data.faults import CellError
from rostergen.data.roster import read_roster
from rostergen.data.schema import SCHEMAS
from rostergen.data.sources.sheet import clean
from rostergen.data.terms import Rulebook
from rostergen.errors import InputError
from tests.data.wards import MANUAL_TABLES, manual_spec, manual_ward, rows, save


def seeded(examples):
    return settings(
        max_examples=examples * int(os.environ.get("ROSTERGEN_FUZZ", "1")),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


CELLS = sorted({c for t in MANUAL_TABLES.values() for r in csv.reader(io.StringIO(t)) for c in r})
COLUMNS = sorted({column for s in SCHEMAS.values() for column in s.columns + s.rare})
PIECES = [*CELLS, *"-+/.,:;%\n 0²٣", "..", " to ", "9999", "31", "e9", "h", "Feb", "all", " cost "]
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


@seeded(150)
@given(st.data())
def test_any_value_in_any_cell_is_read_or_refused(data):
    tables = {name: rows(text) for name, text in MANUAL_TABLES.items()}
    row = data.draw(st.sampled_from([row for table in tables.values() for row in table]))
    columns = st.sampled_from(list(row)) | st.sampled_from(COLUMNS) | texts
    row.update(data.draw(st.dictionaries(columns, values, min_size=1, max_size=2)))
    read_or_refuse(tables)


@seeded(100)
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


@seeded(150)
@given(st.sampled_from(ROSTERS), splices)
def test_a_damaged_roster_is_read_or_refused(text, edits):
    with tempfile.TemporaryDirectory() as folder, contextlib.suppress(InputError):
        Path(folder, "roster").write_bytes(spliced(text.encode(), edits))
        roster = read_roster(manual_ward(), Path(folder, "roster"))
        assert [len(line) for line in roster] == [28] * 3
        assert all(duty.role in (0, 1) for line in roster for day in line for duty in day)


@seeded(30)
@given(
    st.lists(texts.map(clean), min_size=1, max_size=4), st.sampled_from(["w", "w.xlsx", "w.json"])
)
def test_written_tables_read_back(notes, name):
    tables = {"staff": [{"employee": f"p{n}", "note": note} for n, note in enumerate(notes)]}
    with tempfile.TemporaryDirectory() as folder:
        write_tables(tables, Path(folder, name))
        assert read_tables(Path(folder, name)) == tables


@seeded(150)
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
