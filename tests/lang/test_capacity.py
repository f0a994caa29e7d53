import pytest

from rostergen.errors import InputError
from rostergen.lang import read_spec
from rostergen.lang.evaluate import evaluate
from tests.data.capped import refusals
from tests.lang.conftest import WARD


def lines(template, count):
    return "".join(template.format(i, i + 1) + "\n" for i in range(count))


def formulas(template, count, first="days"):
    return f"onstretch {{ f0: {first} }}\n" + lines(
        f"onstretch {{{{ f{{1}}: {template} }}}}", count
    )


TOO_LARGE = {
    "characters": ("#" * 250_001, "250,000 characters"),
    "words": ("rule r: never " + "Night or " * 6000 + "Late", "10,000 words"),
    "name": ("shift " + "x" * 101, "100 characters"),
    "brackets": ("rule r: count Night <= " + "(" * 4000 + "1" + ")" * 4000, "100 levels"),
    "unclosed": ("rule r: count " + "(not " * 4000, "the statement ends here"),
    "sum": ("rule r: onstretch.days" + " + 1" * 3000 + " <= 1", "100 levels"),
    "selector": ("rule r: never " + "not " * 3000 + "Night", "100 levels"),
    "arguments": ("rule r: max(" + "shift.day, " * 1000 + "1) <= 1", "100 levels"),
    "chain": (formulas("f{0} + 1", 190), "100 levels"),
    "backward chain": (lines("line {{ f{0}: f{1} }}", 190) + "line { f190: 1 }", "100 levels"),
    "doubling": (formulas("f{0} + f{0}", 90), "10,000 terms"),
    "squaring": (formulas("f{0} * f{0}", 90, first="0.5"), "too many decimals"),
    "reuse": (formulas("f{0} + f{0}", 12) + lines("rule r{0}: onstretch.f12 <= 1", 99), "200,000"),
    "digits": ("rule r: count Night <= " + "9" * 5000, "too many digits"),
    "shifts": (lines("shift s{0}", 300), "250 shifts"),
    "roles": (lines("role r{0}", 70), "60 roles"),
    "columns": (lines("staff c{0}: int", 1001), "1,000 columns"),
    "rules": (lines("rule r{0}: never Night", 2001), "2,000 rules"),
    "attributes": (lines("line {{ a{0}: sum 1 }}", 201), "200 attributes"),
    "pattern": ("rule r: after 20 Night, always 20 off", "28 days"),
    "groups": (lines("shifts g{0} = Night", 1001), "1,000 groups"),
    "window": ("rule r: count Night in any 1001 days <= 1", "from 1 to 1,000"),
    "number": ("rule r: count Night <= 2147483648", "up to 2,147,483,647"),
    "cycle": ("rule r: repeat 999 work then 999 off", "a cycle can have at most 1,820 days"),
    "cycles": (lines("rule r{0}: repeat work then off", 21), "20 cycles"),
    "workloads": (lines("rule r{0}: cover workload", 21), "20 rules that cover workload"),
    "breaks": ("shift X 00:00 to 12:00" + ", break 5min at 01:00" * 5, "at most 4 breaks"),
    "ways": (
        "shift X 00:00 to 12:00" + f", break 5min at {'01:00 or ' * 999}02:00" * 4,
        "100 ways",
    ),
}


def test_each_limit_is_refused_within_a_cap_on_memory_and_time():
    specs = [WARD + text for text, _ in TOO_LARGE.values()]
    found = refusals("from rostergen.lang import parse_spec as read", specs, megabytes=300)
    for (what, (_, words)), message in zip(TOO_LARGE.items(), found, strict=True):
        assert words in message, what


def test_the_deepest_expression_can_be_hashed_and_evaluated(rule):
    value = rule("onstretch.f99 <= 1", formulas("f{0} + 1", 99)).body.value
    assert evaluate(value, lambda leaf: 1) == 100
    assert value in {value}


def test_a_huge_file_is_refused_unread(tmp_path):
    path = tmp_path / "huge.rdl"
    with path.open("wb") as file:
        file.truncate(2**32)
    with pytest.raises(InputError, match="250,000 characters"):
        read_spec(path)
