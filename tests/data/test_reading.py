import csv
import io

import pytest

from rostergen.data import read_ward, write_tables
from rostergen.errors import InputError
from tests.data.wards import (
    MANUAL_TABLES,
    PLAIN,
    manual_spec,
    manual_ward,
    meaning,
    refusal,
    save,
    spec,
)


def rewritten(text, cell=str, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(map(cell, row) for row in csv.reader(io.StringIO(text)))
    return out.getvalue()


SAVED = {
    "clean": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "unicode text": lambda text: rewritten(text, delimiter="\t").encode("utf-16"),
    "continental": lambda text: rewritten(text, delimiter=";").encode("cp1252"),
    "stated separator": lambda text: "sep=|\n" + rewritten(text, delimiter="|"),
    "all quoted": lambda text: rewritten(text, quoting=csv.QUOTE_ALL),
    "stray spaces": lambda text: rewritten(text, lambda cell: f" {cell}\xa0\u200b"),
    "title": lambda text: "Staff, March 2027\n\nWard 7\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n\n,,\n"),
    "empty columns": lambda text: "".join(f",{line},,\n" for line in text.splitlines()),
    "header in capitals": lambda text: text.split("\n")[0].upper() + text[text.index("\n") :],
    "decomposed accents": lambda text: text.replace("é", "e\u0301"),
    "comment": lambda text: text + "# checked, and agreed\n",
}


@pytest.mark.parametrize("way", SAVED)
def test_the_manuals_ward_however_it_is_saved(tmp_path, way):
    save(tmp_path, {name: SAVED[way](text) for name, text in MANUAL_TABLES.items()})
    read = read_ward(manual_spec(), tmp_path)
    assert meaning(read) == manual_ward()
    assert len(read.files) == len(MANUAL_TABLES) == 11


def faults(folder, **tables):
    with pytest.raises(InputError) as caught:
        read_ward(spec(), save(folder, PLAIN | tables))
    return str(caught.value).replace(f"{folder}/", "").splitlines()


def test_all_faults_come_at_once_with_their_places(tmp_path):
    found = faults(
        tmp_path,
        demand="Demand\n\nday,shift,min\nMon,Erly,two",
        leave="employee,day\nAna,3\nBenn,#REF!",
        carry='employee,rule,start\nAna,"r,1\nBen,r,1',
    )
    assert found == [
        'carry.csv, row 2: a quotation mark (") is never closed',
        "demand.csv, row 4, column B `shift`: unknown shift `Erly`; did you mean `Early`?",
        "demand.csv, row 4, column C `min`: expected a number, but found `two`",
        "leave.csv, row 3, column A `employee`: unknown employee `Benn`; did you mean `Ben`?",
        "leave.csv, row 3, column B `day`: this cell holds the spreadsheet error #REF!",
        "5 errors",
    ]


def test_a_faulty_period_or_staff_table_has_no_echoes(tmp_path):
    found = faults(tmp_path, period="days\nmany", staff="who\nAna", leave="name,day\nAna,1 March")
    assert [line.split(",")[0] for line in found] == ["staff.csv", "period.csv", "2 errors"]


@pytest.mark.parametrize(
    ("demand", "cause"),
    [("min,under\n1,2,5", "3 cells but the header has 2"), ("min,Min\n1,2", "appears twice")],
)
def test_cells_that_would_be_lost(tmp_path, demand, cause):
    assert cause in faults(tmp_path, demand=demand)[0]


def test_a_closing_total_is_passed_over_but_an_empty_demand_file_is_not(tmp_path):
    found = faults(tmp_path, staff="name\nAna\nTotal:", leave="name,day\nTotal,9", demand="")
    assert found == [
        "demand.csv, row 1: this table is empty; it needs a header with `min` or `max`"
    ]


def test_the_period_names_a_code_page(tmp_path):
    staff = "employee\nЮлия".encode("cp1251")
    assert "column `encoding`" in faults(tmp_path, staff=staff)[0]
    save(tmp_path, {"period": "days,encoding\n7,Windows-1251"})
    assert read_ward(spec(), tmp_path).staff[0].name == "Юлия"


def test_the_list_of_faults_has_an_end():
    assert refusal(demand="min" + "\nx" * 5000).endswith("stopped after 200 errors")


def test_changes_take_the_place_of_whole_tables(tmp_path):
    for name in ("base", "more", "none"):
        (tmp_path / name).mkdir()
    base = save(tmp_path / "base", PLAIN)
    write_tables({"staff": [{"employee": "Cy"}]}, tmp_path / "more" / "staff.xlsx")
    changed = read_ward(spec(), base, tmp_path / "more")
    assert ([person.name for person in changed.staff], changed.days) == (["Cy"], 14)
    assert changed.files[-1].endswith("staff.xlsx")
    with pytest.raises(InputError, match="holds no table"):
        read_ward(spec(), base, tmp_path / "none")
