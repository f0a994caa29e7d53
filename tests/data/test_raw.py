import datetime

import openpyxl
import pytest

from rostergen.data import read_tables, read_ward, write_tables
from rostergen.errors import InputError
from tests.data.wards import MANUAL_TABLES, manual_spec, manual_ward, meaning, save


@pytest.mark.parametrize("name", ["folder", "w.xlsx", "w.json"])
def test_tables_survive_writing(tmp_path, name):
    tables = read_tables(save(tmp_path, MANUAL_TABLES))
    write_tables(tables, tmp_path / name)
    assert read_tables(tmp_path / name) == tables
    assert meaning(read_ward(manual_spec(), tmp_path / name)) == manual_ward()


def test_known_columns_get_their_proper_names(tmp_path):
    save(tmp_path, {"staff": "Ward 7\nName;Max nights;Phone\nAna;2;012"})
    expected = {"staff": [{"employee": "Ana", "max_nights": "2", "Phone": "012"}]}
    assert read_tables(tmp_path, manual_spec()) == expected


def test_text_stays_text(tmp_path):
    names = ["=1+1", "'=x", "@a", "007", "-3"]
    tables = {"staff": [{"employee": name} for name in names]}
    for name in ("w.xlsx", "folder"):
        write_tables(tables, tmp_path / name)
        assert read_tables(tmp_path / name) == tables
    assert (tmp_path / "folder/staff.csv").read_text() == "employee\n'=1+1\n''=x\n'@a\n007\n-3\n"
    assert openpyxl.load_workbook(tmp_path / "w.xlsx")["staff"]["A2"].data_type == "s"


def test_typed_values_and_empty_tables(tmp_path):
    row = {"day": [datetime.date(2027, 3, 1), 4], "paid": datetime.timedelta(hours=7.5)}
    write_tables({"leave": [row], "days": []}, tmp_path, {"leave": ["employee"]})
    assert (tmp_path / "leave.csv").read_text() == 'employee,day,paid\n,"2027-03-01, 4",7:30\n'
    assert (tmp_path / "days.csv").read_text() == "set,day,employee\n"


def test_a_folder_that_was_written_in_part_is_refused(tmp_path):
    tables = read_tables(save(tmp_path, MANUAL_TABLES))
    (tmp_path / "blocked.csv").mkdir()
    with pytest.raises(InputError, match="cannot write it"):
        write_tables(tables | {"blocked": []}, tmp_path)
    with pytest.raises(InputError, match="did not finish"):
        read_ward(manual_spec(), tmp_path)
