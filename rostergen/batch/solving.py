"""A batch from Python."""

import os
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from rostergen.api.options import MOST_THREADS, Master, Options, Pricing
from rostergen.api.paths import FilePath
from rostergen.api.period import check_look_ahead
from rostergen.api.strictness import with_warnings
from rostergen.batch.cluster import solve_on_cluster
from rostergen.batch.comparison import Comparison
from rostergen.batch.folder import Folder
from rostergen.batch.jobs import list_jobs
from rostergen.batch.local import solve_locally
from rostergen.batch.orders import Request
from rostergen.batch.running import Batch, Solve
from rostergen.errors import InputError

FORMATS = ("csv", "shifts.csv", "xlsx", "html")


class BatchResult:
    """The jobs of a batch side by side. `str` gives the table that the command prints."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison

    @property
    def legal(self) -> bool:
        """Every job has a legal roster."""
        return all(entry.legal for entry in self._comparison.entries.values())

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return self._comparison.as_json()

    def __str__(self) -> str:
        return self._comparison.text().rstrip("\n")

    def __repr__(self) -> str:
        return f"<BatchResult: {', '.join(self._comparison.entries)}>"


def solve_batch(
    inputs: Sequence[FilePath],
    folder: FilePath,
    *,
    base: FilePath | None = None,
    formats: Sequence[str] = (),
    processes: int | None = None,
    dask: str | None = None,
    time_limit: float | None = None,
    work_limit: float | None = None,
    gap: float = 0.0,
    threads: int | None = None,
    seed: int = 0,
    pricing: Pricing = "labels",
    block_days: int | None = None,
    master: Master = "auto",
    allow_uncovered: bool = False,
    look_ahead: int = 0,
    excuse_history: bool = False,
    strict: bool = False,
) -> BatchResult:
    """Solve specs, each followed in `inputs` by its data sets, and keep the results in `folder`.

    A job that fails raises nothing: its status is "failed". A second call does only what is left.
    """
    options = Options(time_limit, work_limit, gap, threads, seed, pricing, block_days, master)
    request = Request(options, allow_uncovered, check_look_ahead(look_ahead), excuse_history)
    if isinstance(inputs, str | os.PathLike) or not inputs:
        raise InputError("give the inputs as a list: a spec, and then its data sets")
    if not set(formats) <= set(FORMATS):
        raise InputError(f"the formats must be a list from {FORMATS}, not {formats!r}")
    if processes is not None and processes not in range(1, MOST_THREADS + 1):
        expected = f"a whole number from 1 to {MOST_THREADS}"
        raise InputError(f"the number of processes must be {expected}, not {processes!r}")
    jobs = list_jobs(list(map(Path, inputs)), None if base is None else Path(base))
    solve = where_to_solve(dask, processes, warnings.warn)
    batch = Batch(
        jobs,
        Folder(Path(folder), formats),
        tell=lambda entry: None,
        on_read=lambda name, ward: with_warnings(ward, strict=strict),
    )
    batch.run(request, solve)
    return BatchResult(batch.comparison)


def where_to_solve(
    address: str | None, processes: int | None, note: Callable[[str], None]
) -> Solve:
    if address is None:
        return partial(solve_locally, processes=processes)
    if processes is not None:
        raise InputError("give --processes or --dask, but not both: a cluster has its own workers")
    return partial(solve_on_cluster, address=address, note=note)
