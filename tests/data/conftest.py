import pytest

from tests.data.manager import Manager


@pytest.fixture
def manager(tmp_path):
    return Manager(tmp_path)
