import pytest

from rostergen.data import read_ward, write_tables
from rostergen.errors import InputError
from tests.data.wards import PLAIN, rows, save, spec

TABLES = {name: rows(text) for name, text in PLAIN.items()}


@pytest.mark.parametrize("name", ["ward.xlsx", "ward.json"])
def test_a_folder_with_one_file_of_tables(tmp_path, name):
    write_tables(TABLES, tmp_path / name)
    write_tables({"Roster": [{"name": "Ana"}]}, tmp_path / "roster.xlsx")
    (tmp_path / "~$ward.xlsx").write_text("a lock")
    (tmp_path / "roster.json").write_text('{"assignments": []}')
    assert read_ward(spec(), tmp_path).files == (str(tmp_path / name),)


def test_csv_files_add_to_a_workbook_but_cannot_repeat_it(tmp_path):
    write_tables(TABLES | {"leave": []}, tmp_path / "ward.xlsx")
    save(tmp_path, {"Leave": "employee,day\nAna,1"})
    assert len(read_ward(spec(), tmp_path).staff[0].requests) == 1
    save(tmp_path, {"staff": "employee\nAna"})
    with pytest.raises(InputError, match=r"`staff` is also in .*ward.xlsx, sheet staff"):
        read_ward(spec(), tmp_path)


def test_two_workbooks_need_a_choice(tmp_path):
    for name in ("a.xlsx", "b.xlsx"):
        write_tables(TABLES, tmp_path / name)
    with pytest.raises(InputError, match=r"several files hold tables \(a.xlsx, b.xlsx\)"):
        read_ward(spec(), tmp_path)


def test_missing_and_misspelt_tables(tmp_path):
    save(tmp_path, {"period": "days\n7", "staff": "name\nAna", "reqests": "", "roster": ""})
    with pytest.raises(InputError) as caught:
        read_ward(spec(), tmp_path)
    misspelt, missing, _ = str(caught.value).splitlines()
    assert "reqests.csv: there is no such table; did you mean `requests`?" in misspelt
    assert "the file demand.csv is missing" in missing


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"staff": [}', r"w.json:1:12: this is not valid JSON"),
        ("[]", "expected an object"),
        ('{"staff": 3}', "table staff: expected a list of rows"),
        ('{"staff": ["Ana"]}', "row 1: expected an object"),
        ('{"staff": [], "staff": []}', "`staff` twice"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_faulty_json(tmp_path, content, cause):
    (tmp_path / "w.json").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_ward(spec(), tmp_path / "w.json")
