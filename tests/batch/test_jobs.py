from pathlib import Path

import pytest

from rostergen.batch.jobs import MOST_JOBS, Job, list_jobs
from rostergen.errors import InputError


def jobs(line, base=None):
    return list_jobs([Path(word) for word in line.split()], base and Path(base))


@pytest.mark.parametrize(
    ("line", "names"),
    [
        ("w.rdl jan feb.xlsx jan", "jan feb"),
        ("icu/icu.rdl east/ward.rdl", "icu ward"),
        ("all/a/model.rdl all/b/model.rdl", "a b"),
        ("a.rdl jan feb b.rdl jan c.rdl", "a-jan a-feb b-jan c"),
        ("w.rdl x/2026/jan x/2027/jan x/2027/feb", "2026-jan 2027-jan 2027-feb"),
        ("w.rdl jan.json jan.xlsx JAN", "jan jan-2 JAN-3"),
        ("w.rdl comparison.json.xlsx Süd", "comparison_json Süd"),
    ],
)
def test_each_job_has_a_short_name_of_its_own(line, names):
    assert [job.name for job in jobs(line)] == names.split()


def test_data_go_with_the_spec_before_them_or_lie_beside_it():
    assert jobs("a.rdl jan icu/b.rdl") == [
        Job("a-jan", Path("a.rdl"), Path("jan")),
        Job("b", Path("icu/b.rdl"), Path("icu")),
    ]


def test_a_base_is_solved_as_it_is_and_with_each_change():
    assert jobs("w.rdl flu", base="jan") == [
        Job("base", Path("w.rdl"), Path("jan")),
        Job("flu", Path("w.rdl"), Path("jan"), Path("flu")),
    ]
    assert [(job.name, job.data.name) for job in jobs("a.rdl b.rdl", "jan")] == [
        ("a", "jan"),
        ("b", "jan"),
    ]


def test_what_is_no_list_of_jobs_is_refused():
    with pytest.raises(InputError, match="before its data sets"):
        jobs("jan w.rdl")
    with pytest.raises(InputError, match="over the limit"):
        jobs(" ".join(["w.rdl", *map(str, range(MOST_JOBS + 1))]))
