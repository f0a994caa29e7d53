import pytest

from rostergen.solve.rota import exploring, formulation, search, windows
from tests.support import rotas
from tests.support.thorough import THOROUGH

SEEDS = range(8 if THOROUGH else 1)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return rotas.compiled(tmp_path_factory.mktemp("rotas"))


@pytest.fixture(autouse=True)
def no_conflicts(monkeypatch):
    monkeypatch.setattr("rostergen.api.rotas.reasoning.searched_rota_conflict", lambda *_: None)


def exactly(needs):
    """For each weekday, the people on D and on N."""
    return [
        {"day": day, "shift": shift, "min": int(count), "max": int(count)}
        for day, counts in zip(rotas.WEEKDAYS, needs.split(), strict=True)
        for shift, count in zip("DN", counts, strict=True)
    ]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("shape", rotas.SHAPES)
def test_random_wards(model, shape, seed):
    assert rotas.disagreement(model, rotas.random_tables(f"{shape} {seed}", shape, 12)) is None


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("rules_alone", [True, False], ids=["own networks", "lazy cuts"])
def test_the_model_of_days(model, monkeypatch, rules_alone, seed):
    monkeypatch.setattr(search._Search, "_is_due", lambda *_: False)
    monkeypatch.setattr(windows, "_TUNING", windows._Tuning(most_moves=0))
    monkeypatch.setattr(formulation, "_TUNING", formulation._Tuning(most_arcs=0))
    if not rules_alone:
        monkeypatch.setattr(exploring, "_TUNING", exploring._Tuning(most_states=3))
    rules = {"block": "", "clock": 1, "rolling": 2, "weekends": "", "average": ""}
    found = rotas.tables(
        rotas.SHAPES["two"], rules, exactly("10 20 10 01 01 00 10"), a=1 + seed % 2
    )
    assert rotas.disagreement(model, found) is None


@pytest.mark.parametrize(
    ("weight", "status", "cost"), [("", "infeasible", None), (5, "optimal", 10)]
)
def test_a_flow_that_falls_into_parts(model, weight, status, cost):
    """A week of days for ever and a week of nights for ever would do, but they are no one line."""
    found = rotas.tables(rotas.SHAPES["two"], {"alike": weight, "turn": ""}, exactly("11 " * 7))
    result = model.solve(found, threads=1, work_limit=20)
    assert result.stats["rota_cuts"] > 0
    assert (result.status, result.cost) == (status, cost)


@pytest.mark.parametrize(
    ("rule", "needs", "first_weekday"),
    [("exactly", "01 01 00 00 10 10 01", "Mon"), ("idle", "00 00 00 00 00 10 00", "Sun")],
)
def test_the_start_of_the_period_cuts_nothing_short(model, rule, needs, first_weekday):
    found = rotas.tables(["a1"], {rule: ""}, exactly(needs), first_weekday=first_weekday)
    assert model.solve(found, threads=1, work_limit=5).status == "optimal"


def test_a_cycle_longer_than_a_word(model):
    """Group 28 has two days left of the 29 on D, and the demand asks for one more."""
    found = rotas.tables(["c1"], {}, [{"day": "0 to 2", "shift": "D", "min": 1}], days=40)
    found["staff"][0]["group"] = 28
    result = model.solve(found, threads=1, work_limit=5)
    worked = "".join(each.shift for each in result.assignments)
    assert (result.status, result.cost, worked) == ("optimal", 1, "DDD" + "N" * 31 + "DD")


def test_a_long_cycle_finds_its_own_place(model):
    demand = [{"day": 0, "shift": "N", "min": 1}, {"day": 4, "shift": "D", "min": 1}]
    result = model.solve(rotas.tables(["c1"], {}, demand, days=40), threads=1, work_limit=5)
    worked = "".join(each.shift for each in result.assignments)
    assert (result.cost, worked) == (0, "N" + "D" * 29 + "N" * 5)
