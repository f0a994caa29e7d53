import pytest

import rostergen
from tests.formats.cases import INSTANCES, SAMPLES


@pytest.mark.parametrize("given", [str, lambda path: path, lambda path: (path,)])
def test_one_file_needs_no_list(given, tmp_path):
    spec = rostergen.import_instance("nrp", given(SAMPLES / INSTANCES["nrp"][0]), str(tmp_path))
    assert spec == tmp_path / "model.rdl"
    assert "A" in rostergen.Draft(spec).describe()["employees"]


def test_a_missing_file_of_an_instance_is_named_and_nothing_is_written(tmp_path):
    with pytest.raises(rostergen.InputError, match="takes SCENARIO HISTORY WEEK"):
        rostergen.import_instance("inrc2", SAMPLES / INSTANCES["inrc2"][0], tmp_path / "new")
    assert not (tmp_path / "new").exists()
