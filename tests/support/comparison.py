"""Holds the whole solver against brute force on random wards.

    python -m tests.support.comparison --specs 300 --wards 20 --keep failures

For each disagreement, `--keep` writes a folder that `rostergen solve FOLDER/model.rdl` can run.
"""

import argparse
import math
import os
import sys
import traceback
from collections import Counter
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from rostergen.api.options import MASTERS
from rostergen.codegen import translate
from rostergen.codegen.build import build_module
from rostergen.codegen.load import load
from rostergen.data import write_tables
from rostergen.score import Scorer
from rostergen.solve.search import search
from rostergen.solve.settings import Settings
from tests.support.brute_force import best_roster
from tests.support.random_specs import ROUND, random_spec
from tests.support.random_wards import random_ward
from tests.support.sat import solve_by_cp_sat


@lru_cache(32)
def _built(seed, sanitize):
    """Several files of tests use the same specs."""
    made = random_spec(seed)
    translation = translate(made.spec)
    return made, translation, build_module(translation.sources, None, sanitize)


class Comparison:
    """One compiled spec, for many wards."""

    def __init__(self, seed, sanitize=None):
        self.made, self.translation, self.module = _built(seed, sanitize)

    def check(self, ward, threads=1, seed=0, **settings):
        """Assert that both agree, and say which of three kinds of ward this is."""
        loaded = load(ward, self.translation, self.module)
        # These wards take a moment. The limit only turns a search that never ends into a failure.
        outcome = search(loaded.problem, Settings(60, threads=threads, seed=seed, **settings))
        scorer = Scorer(ward)
        best = best_roster(ward, scorer)
        expected = f"the optimum is {best[0]}" if best else "no roster is legal"
        if outcome.lines is not None:
            found = scorer.roster(loaded.roster(outcome.lines))
            claimed = Fraction(outcome.cost - loaded.slack(outcome.lines)) / loaded.cost_scale
            listing = "".join(f"\n  {penalty}" for penalty in found.penalties)
            assert found.legal, f"{expected}, but the solver's roster is illegal:{listing}"
            assert claimed == found.cost, f"the solver says {claimed} for {found.cost}:{listing}"
            assert best and claimed == best[0], f"{expected}, but the solver found {claimed}"
        # These wards are settled before CP-SAT gets a turn, so it is also asked by itself.
        bound, cost, is_exact = solve_by_cp_sat(loaded.problem, ("cores", "linear")[seed % 2])
        optimum = best[0] * loaded.cost_scale if best else math.inf
        assert bound <= optimum <= cost, f"{expected}, but CP-SAT says {bound} to {cost}"
        assert bound == cost or not is_exact, f"{expected}, but CP-SAT leaves {bound} to {cost}"
        status = "optimal" if best else "infeasible"
        assert outcome.status == status, f"{expected}, but the status is {outcome.status}"
        if best is None:
            return "infeasible"
        assert outcome.bound == outcome.cost, f"{expected}, but the bound is {outcome.bound}"
        root = outcome.root_bound
        assert root is None or root <= outcome.cost + 1e-6, f"the root bound {root} is too high"
        return "with a cost" if best[0] else "without a cost"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--first", type=int, default=0, help="the seed of the first spec")
    parser.add_argument("--specs", type=int, default=2 * ROUND)
    parser.add_argument("--wards", type=int, default=20, help="data sets for each spec")
    parser.add_argument("--lines", type=int, default=120, help="the most lines for each person")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--pricing", choices=["labels", "tree"], default="labels")
    parser.add_argument("--master", choices=MASTERS, help="the default takes each in turn")
    parser.add_argument("--optimise", action="store_true", help="build as users do, more slowly")
    parser.add_argument("--sanitize", help="such as address,undefined; preload its runtime")
    parser.add_argument("--keep", type=Path, help="a folder for the wards that fail")
    options = parser.parse_args()
    if not options.optimise and not options.sanitize:
        # Optimising the C takes far longer than these wards take to solve.
        os.environ.setdefault("ROSTERGEN_CFLAGS", "-O0")

    total = Counter()
    for seed in range(options.first, options.first + options.specs):
        counts = _run_spec(seed, options)
        print(f"spec {seed}: {_summary(counts)}", flush=True)
        total += counts
    print(f"in all: {_summary(total)}")
    return 1 if total["failed"] else 0


def _run_spec(seed, options):
    try:
        comparison = Comparison(seed, options.sanitize)
    except Exception:
        print(f"spec {seed} does not build:\n{random_spec(seed).text}{traceback.format_exc(-3)}")
        return Counter(failed=options.wards)
    counts = Counter()
    for number in range(options.wards):
        case = random_ward(comparison.made, number, lines=options.lines)
        try:
            settings = {"pricing": options.pricing, "master": options.master or MASTERS[number % 3]}
            kind = comparison.check(case.ward, options.threads, number, **settings)
            counts[kind] += 1
        except Exception as error:
            counts["failed"] += 1
            told = error if isinstance(error, AssertionError) and error.args else None
            print(f"spec {seed}, ward {number}: {told or traceback.format_exc(-3)}", flush=True)
            if options.keep:
                folder = options.keep / f"spec{seed}-ward{number}"
                write_tables(case.tables, folder)
                (folder / "model.rdl").write_text(comparison.made.text, encoding="utf-8")
    return counts


def _summary(counts):
    return ", ".join(f"{count} {kind}" for kind, count in sorted(counts.items()))


if __name__ == "__main__":
    sys.exit(main())
