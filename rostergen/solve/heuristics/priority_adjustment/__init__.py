"""Priority adjustment (runtime/heuristics/), for problems whose lines meet in very many rows.

With tasks or a workload curve, a master needs thousands of columns before a dive can start.
Whole lines that give way to one another under drifting prices get much further in the same time.
"""

from rostergen.solve.native.engine import Engine

_WIDE = 8  # a workload suits it if a choice lies in this many rows, on average


def suits(engine: Engine) -> bool:
    problem = engine.problem
    profiles = {employee.profile for employee in problem.employees}
    entries = max((len(profile.rows) for profile in profiles), default=0)
    is_wide = entries >= _WIDE * problem.days * problem.choices
    return engine.has_tasks or (problem.has_curve and is_wide)
