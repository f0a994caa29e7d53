import pytest

from rostergen.data import read_ward
from rostergen.errors import InputError
from rostergen.formats import import_files
from rostergen.formats.importing import as_ward, read_instance
from rostergen.lang import read_spec
from rostergen.score import score
from tests.formats.cases import INSTANCES, SAMPLES, edited, read_sample

COSTS = {
    "nrp": {"requests": 2 + 3, "cover": 1 + 100},
    "inrc1": {
        "requests": 1 + 1 + 6,
        "assignments": 3,
        "complete_fri_to_sun": 5,
        "pattern_0": 7,
        "pattern_1": 2,
        "days_on": 4,
        "skill_E": 9,
    },
    "inrc2": {
        "assignments": 20 + 20,
        "days_on": 30,
        "run_Night": 15,
        "weekends": 30,
        "complete": 30 + 30,
        "requests": 10,
        "cover": 3 * 30,
    },
    "smptsp": {"hire": 2},
    "matsp": {"maximum": 2 * 2 + 1},
}


def files(format):
    return [SAMPLES / name for name in INSTANCES[format]]


@pytest.mark.parametrize("format", INSTANCES)
def test_the_written_files_give_the_costs_worked_out_by_eye(format, tmp_path):
    spec = import_files(format, files(format), tmp_path / "new")
    assert spec == tmp_path / "new" / "model.rdl"
    assert "{" not in spec.read_text()  # the rule layer alone
    found = score(read_ward(read_spec(spec), spec.parent), read_sample(format)[1])
    assert found.legal
    assert found.by_rule() == COSTS[format]


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("L=2", "L=0", "most_L"),
        ("E,480,\n", "E,480,L\n", "after_E"),
        ("L=2,2400,900", "L=2,2400,931", "working_time"),
        ("900,4,2,2,1", "900,4,3,2,1", "days_on"),
        ("A,0,1", "A,0,3", "leave"),
    ],
)
def test_the_hard_rules_of_nrp(old, new, rule, tmp_path):
    found = score(*read_sample("nrp", edited(tmp_path, "week.txt", old, new)))
    assert {penalty.rule for penalty in found.penalties if penalty.hard} == {rule}


@pytest.mark.parametrize("name", ["days", "7", "Früh 1", 'the "long" one', "e", "Mon", "a or b"])
def test_any_shift_name_is_kept(name, tmp_path):
    text = (
        (SAMPLES / "week.txt").read_text().replace(",L,", f",{name},").replace("|L=", f"|{name}=")
    )
    (tmp_path / "1.txt").write_text(text.replace("\nL,", f"\n{name},"), encoding="utf-8")
    spec = import_files("nrp", [tmp_path / "1.txt"], tmp_path / "out")
    ward = read_ward(read_spec(spec), spec.parent)
    assert [shift.name for shift in ward.spec.shifts] == ["E", name]
    assert [row.shifts for row in ward.demand] == [{0}, {0}, {1}]


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("0; 1; 3", "0; 1", "jobs"),
        ("2,0,Day,2", "0,0,Day,2", "shifts"),
        ("Day,2", "Day,2; 3", "shifts"),
    ],
)
def test_the_hard_rules_of_smptsp(old, new, rule, tmp_path):
    found = score(*read_sample("smptsp", edited(tmp_path, "jobs.csv", old, new)))
    assert {penalty.rule for penalty in found.penalties if penalty.hard} == {rule}


def test_inrc1_allows_shifts_that_overlap(tmp_path):
    longer = edited(tmp_path, "short.xml", "<EndTime>07:00", "<EndTime>07:30")
    assert score(*read_sample("inrc1", longer)).legal


def test_inrc2_successions_reach_into_history(tmp_path):
    early = edited(tmp_path, "sol-week1.txt", "Mon Night", "Mon Early")
    assert [p.rule for p in score(*read_sample("inrc2", early)).penalties if p.hard] == [
        "after_Night"
    ]


def test_inrc2_without_any_past_day_closes_its_runs_at_the_start(tmp_path):
    (tmp_path / "history.txt").write_text(
        "HISTORY\n1 pair\nNURSE_HISTORY\nAna 0 0 None 0 0 0\nBen 0 0 None 0 0 0"
    )
    assert score(*read_sample("inrc2", tmp_path / "history.txt")).by_rule()["run_Night"] == 30


def test_a_week_without_requirements(tmp_path):
    (tmp_path / "idle.txt").write_text("WEEK_DATA\npair\nREQUIREMENTS\nSHIFT_OFF_REQUESTS = 0")
    ward = as_ward(read_instance("inrc2", files("inrc2")[:2] + [tmp_path / "idle.txt"] * 2))
    assert not any(row.low for row in ward.demand)


def test_a_table_of_another_instance_is_not_mixed_in(tmp_path):
    import_files("inrc2", files("inrc2"), tmp_path)
    before = import_files("inrc2", files("inrc2"), tmp_path).read_text()
    with pytest.raises(InputError, match=r"contracts\.csv: this table is no part of the instance"):
        import_files("nrp", files("nrp"), tmp_path)
    assert (tmp_path / "model.rdl").read_text() == before


def test_an_import_that_stops_half_way_leaves_nothing_to_solve(tmp_path):
    spec = import_files("nrp", files("nrp"), tmp_path)
    (tmp_path / "leave.csv").unlink()
    (tmp_path / "leave.csv").mkdir()
    with pytest.raises(InputError, match="cannot write it"):
        import_files("nrp", files("nrp"), tmp_path)
    with pytest.raises(InputError, match="did not finish"):
        read_spec(spec)


@pytest.mark.parametrize(
    ("format", "given", "message"),
    [
        ("nrq", files("nrp"), "unknown format `nrq`; expected one of: nrp, inrc1, inrc2"),
        ("nrp", files("nrp") * 2, "takes FILE, but got 2 files"),
        ("inrc2", files("inrc2")[:2], "takes SCENARIO HISTORY WEEK"),
        ("inrc2", files("inrc2")[:3], "it takes 2 week files, not 1"),
        ("inrc1", [SAMPLES / "absent.xml"], "absent.xml: cannot read it"),
        ("inrc1", [SAMPLES / "week.roster"], "expected <SchedulingPeriod>"),
        ("nrp", files("inrc1"), "short.xml:1: unknown section"),
    ],
)
def test_wrong_files_write_nothing(format, given, message, tmp_path):
    with pytest.raises(InputError, match=message):
        import_files(format, given, tmp_path / "out")
    assert not (tmp_path / "out").exists()
