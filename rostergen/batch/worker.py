"""The process that solves one job: an order on standard input, its answer on standard output."""

import os
import pickle
import sys
import time
from typing import TYPE_CHECKING

from rostergen.errors import BuildError, InternalError, RostergenError
from rostergen.system import end_with_parent
from rostergen.version import VERSION

if TYPE_CHECKING:
    from rostergen.batch.orders import Answer, Order


def main() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not spoil the answer
    answer: Answer
    if (version := pickle.load(sys.stdin.buffer)) != VERSION:
        answer = BuildError(f"the worker has rostergen {VERSION}; install {version} on it")
    else:
        order = pickle.load(sys.stdin.buffer)
        end_with_parent()
        answer = solve(order)
    with answers:
        pickle.dump(answer, answers)
    os._exit(0)  # nothing is left to tidy, and unloading a large ward takes time


def solve(order: "Order") -> "Answer":
    from rostergen.api.period import solve_period
    from rostergen.api.solving import Compiled, Run
    from rostergen.codegen import translate
    from rostergen.codegen.build import build_module

    try:
        began = time.monotonic()
        translation = translate(order.ward.spec)
        module = build_module(translation.sources)
        compiled = Compiled(translation, module, time.monotonic() - began)
        request = order.request
        return solve_period(
            compiled,
            order.ward,
            Run(request.options, time.monotonic(), order.checkpoint),
            allow_uncovered=request.allow_uncovered,
            longer=order.longer,
            excuse_history=request.excuse_history,
        )
    except RostergenError as error:
        return error
    except MemoryError:
        return InternalError("out of memory")


if __name__ == "__main__":
    main()
