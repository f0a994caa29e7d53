"""The scorer against the benchmarks' CP-SAT model, which is written from the manual alone."""

import pytest

import rostergen
from benchmarks.random_wards.generator import generate
from benchmarks.random_wards.model import Model
from benchmarks.random_wards.shapes import SHAPES
from benchmarks.random_wards.writing import write_roster, write_ward


@pytest.mark.parametrize("seed", range(len(SHAPES)), ids=[shape.name for shape in SHAPES])
def test_both_give_a_hidden_roster_the_same_cost(seed, tmp_path):
    ward = generate(seed)
    write_roster(ward, ward.hidden, tmp_path / "roster.csv")
    checked = rostergen.check(write_ward(ward, tmp_path), tmp_path / "roster.csv")

    judges = Model(ward, ward.hidden).with_rules().judges
    assert checked.legal == (not any(judge.broken for judge in judges))
    assert checked.cost == sum(sum(judge.charges) for judge in judges)
