"""Whatever is done to a spec, it is accepted whole or refused with an InputError.

ROSTERGEN_FUZZ=100 makes the run a hundred times as long.
"""

import os
import random
import re
from pathlib import Path

import pytest

from rostergen.errors import InputError
from rostergen.lang import parse_spec
from rostergen.lang.expr import AttributeRef, Column, Const, HasSkill, Op, Type
from rostergen.lang.rules import AttributeCheck

ROOT = Path(__file__).parents[2]
ROUNDS = 100 * int(os.environ.get("ROSTERGEN_FUZZ", "1"))
TOKEN = re.compile(r'\s+|"[^"\n]*"|\d[\w:]*|\w+|[<>!]=|\.\.|.')
ODD = [*'\0\t\r\x85\xa0\ufeff\u200d\ud800\u0301"#{}()-%', "0", "0h", "0.5", "2147483647", '""']
SIGNS = "+ + - * / div mod = < >= and or"
LEAVES = """0 1 2 -3 0.5 8h true Night Sun staff.n staff.hours staff.part staff.spare staff.flag
    staff.name onstretch.days onstretch.paid onstretch.a onstretch.b onstretch.at_end
    shift.type shift.paid last.day"""


def _shown(page):
    return re.findall(r"```rdl\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def _seeds():
    pages = "language", "across", "leave", "windows", "repetition"
    specs = [spec for page in pages for spec in _shown(ROOT / "docs" / f"{page}.md")]
    for shifts, *recipes in map(_shown, sorted(ROOT.glob("docs/cookbook*.md"))):
        specs += [shifts + recipe for recipe in recipes]
    specs += [path.read_text("utf-8") for path in sorted(ROOT.glob("examples/*/*.rdl"))]
    return [TOKEN.findall(re.sub("#.*", "", spec)) for spec in specs]


SEEDS = _seeds()
WORDS = sorted({token for seed in SEEDS for token in seed})


def mutated(rng):
    tokens = list(rng.choice(SEEDS))
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, donor = rng.randrange(len(tokens) + 1), rng.choice(SEEDS)
        start = rng.randrange(len(donor))
        new = rng.choice([[], [rng.choice(WORDS)], [rng.choice(ODD)], donor[start : start + 7]])
        tokens[at : at + rng.choice([0, 1, 1, 3])] = new
    return "".join(tokens)


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.25:
        return rng.choice(LEAVES.split())
    form = rng.choice(
        [f"({{}} {sign} {{}})" for sign in SIGNS.split()]
        + ["(if {} then {} else {})", "max({}, {})", "lookup({}, {}, {})", "round({})", "(not {})"]
    )
    return form.format(*(expression(rng, depth - 1) for _ in range(3)))


def reads_roster(expr):
    if isinstance(expr, Op):
        return any(map(reads_roster, expr.args))
    return not isinstance(expr, Const | Column | HasSkill)


def assert_fits_integers(expr, spec):
    assert expr.type not in (Type.NUMBER, Type.TEXT, Type.PEOPLE)
    if isinstance(expr, AttributeRef):
        assert expr in [AttributeRef(a.stage, a.name, a.type) for a in spec.attributes]
    elif isinstance(expr, Op) and reads_roster(expr):
        assert expr.name not in ("/", "round")
        for arg in expr.args:
            assert_fits_integers(arg, spec)


def outcome(parse, text):
    try:
        spec = parse(text)
    except InputError as error:
        assert re.match(r"<spec>:\d+:\d+: .+\n +\d+ \|.*\n +\| +\^", str(error)), text
        str(error).encode()
        return "refused"
    checks = [rule.body for rule in spec.rules if isinstance(rule.body, AttributeCheck)]
    for expr in [
        *(expr for check in checks for expr in (check.value, check.when, check.factor) if expr),
        *(expr for attribute in spec.attributes for expr in (attribute.starts, attribute.then)),
    ]:
        assert_fits_integers(expr, spec)
    assert spec in {spec}
    return "accepted"


@pytest.mark.parametrize("seed", range(4))
def test_mutated_specs(seed):
    rng = random.Random(seed)
    assert {outcome(parse_spec, mutated(rng)) for _ in range(ROUNDS)} == {"accepted", "refused"}


def test_random_expressions(spec):
    rng = random.Random(0)
    block = "onstretch {{ a: starts 0, then a + 1; b: sum shift.paid }}\n"
    forms = [
        "onstretch {{ a: starts {}, then {}; b: sum shift.paid }}\nrule r: onstretch.a != 0",
        "onstretch {{ a: starts 0, then a + {}; b: {} }}\nrule r: onstretch.a >= 0",
        block + "rule r: {} in {}..{}",
        block + "rule r: onstretch.a = 1 when {} costs {} each under, {} over",
        block + "rule r: on each day, {} * people + {} <= returning({})",
        "rule r: cover workload plus {}% or {} late costs {} an hour",
        "rule c: repeat 2 work then off, in group {}\nrule r: each group of c in {}..{}",
    ]
    texts = (
        rng.choice(forms).format(*(expression(rng, rng.randrange(3)) for _ in range(3)))
        for _ in range(2 * ROUNDS)
    )
    assert {outcome(spec, text) for text in texts} == {"accepted", "refused"}
