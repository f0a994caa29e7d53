"""Specs and tables of the first release keep their meaning, whatever words later ones bring.

The expected values are what that release gave.
"""

import pytest

from rostergen.data import read_tables, read_ward
from rostergen.data.roster import read_roster
from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.score import score

LATER_WORDS = "an break cover each from group hour late needed plus repeat tasks use workload"
SPEC = """\
shift {shift} 07:00 to 15:00, paid 7h
shift other 22:00 to 07:00
role {word}
days {word} = Mon to Tue
period {column}: int = 1
staff {column}: int = 1
onstretch {{ {word}: sum shift is {shift} }}
rule {rule}: count {shift} on {word} <= staff.{column}  costs period.{column} each
rule first:  {shift} = shift.type                       costs 10 each
rule second: {shift} != last.type                       costs 100 each
rule third:  onstretch.{word} <= 1                      costs 1000 each
rule fourth for staff has {word}: never {shift} as {word} then other  costs 10000 each
"""


@pytest.mark.parametrize("word", LATER_WORDS.split())
def test_later_keywords_are_still_names(word):
    rule = "zeroth" if word == "cover" else word
    column = "since" if word == "from" else word
    spec = parse_spec(SPEC.format(word=word, shift=word, rule=rule, column=column))
    staff = [{"employee": "Ana", "skills": word}]
    ward = read_ward(spec, {"period": [{"days": 3}], "staff": staff, "demand": []})
    rows = [{"employee": "Ana", "day": d, "shift": s} for d, s in enumerate([word, word, "other"])]
    assert score(ward, read_roster(ward, {"assignments": rows})).cost == 11211


FILES = {
    "period.csv": "days\n2",
    "staff.csv": "employee,group,tasks\nAna,7,lots",
    "demand.csv": "shift,min,under\nE@7,1,5",
    "history.csv": "employee,day,shift,breaks,tasks\nAna,-1,N [long],two,none",
    "tasks.csv": 'to do\n"order gloves',
    "workload.csv": "month,admissions\nMarch,412",
    "task.csv": "",
    "workloads.csv": "",
    "long.csv": "employee,day,shift,breaks,tasks\nAna,0,E@7,30min,rounds\nAna,1,N [long],,x",
    "grid.csv": "employee,0,1,tasks\nAna,E@7,N [long],12",
}
ODD_NAMES = 'shift "E@7"\nshift "N [long]"\nrule tasks: run of work <= 2 costs 30 each'


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.mark.parametrize("roster", ["long.csv", "grid.csv"])
def test_unrelated_tables_and_columns_are_passed_over(folder, roster):
    ward = read_ward(parse_spec(ODD_NAMES), folder)
    assert len(ward.files) == 4
    assert set(read_tables(folder, ward.spec)) == {"period", "staff", "demand", "history"}
    assert score(ward, read_roster(ward, folder / roster)).cost == 35


def test_demand_is_still_needed(folder):
    (folder / "demand.csv").unlink()
    with pytest.raises(InputError, match=r"demand\.csv is missing"):
        read_ward(parse_spec(ODD_NAMES), folder)
