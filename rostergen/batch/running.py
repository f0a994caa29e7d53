"""A batch from its jobs to its comparison. What an earlier run finished is not done again."""

import contextlib
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from dataclasses import replace

from rostergen.batch.comparison import Comparison
from rostergen.batch.entries import Entry, entry_of
from rostergen.batch.folder import Folder, Record
from rostergen.batch.jobs import Job
from rostergen.batch.orders import Answer, Order, Request, read_order
from rostergen.data.ward import Ward
from rostergen.errors import RostergenError

Solve = Callable[[Mapping[str, Order]], Generator[tuple[str, Answer], None, None]]


class Batch:
    def __init__(
        self,
        jobs: Sequence[Job],
        folder: Folder,
        tell: Callable[[Entry], object],
        on_read: Callable[[str, Ward], object] = lambda name, ward: None,
    ) -> None:
        """`tell` hears of each job as it ends. `on_read` sees each ward, and may refuse it."""
        self.comparison = Comparison(jobs)
        self._jobs = {job.name: job for job in jobs}
        self._folder, self._tell, self._on_read = folder, tell, on_read

    def run(self, request: Request, solve: Solve) -> None:
        """However this ends, the comparison and the folder hold all that was finished."""
        orders = self._read(request)
        self._folder.write(self.comparison)  # first, as it marks the folder as a batch's
        try:
            if waiting := self._resume(orders):
                with contextlib.closing(solve(waiting)) as answers:
                    for name, answer in answers:
                        self._accept(name, orders[name], answer)
        finally:
            self._folder.write(self.comparison)

    def _read(self, request: Request) -> dict[str, Order]:
        """All at the start, so that bad data is reported before the wait and not after it."""
        orders = {}
        for name, job in self._jobs.items():
            with self._failing_alone(name):
                order = read_order(job, request)
                self._on_read(name, order.ward)
                checkpoint = self._folder.checkpoint(name, order.fingerprint)
                orders[name] = replace(order, checkpoint=checkpoint)
        return orders

    def _resume(self, orders: Mapping[str, Order]) -> dict[str, Order]:
        """Returns the orders that are still to be solved."""
        records = self._folder.records({order.fingerprint for order in orders.values()})
        for name, order in orders.items():
            if record := records.get(order.fingerprint):
                with self._failing_alone(name):
                    # A file that is not read is no part of the fingerprint, but it may warn.
                    warnings = [warning.as_json() for warning in order.ward.warnings]
                    warnings += [w for w in record["warnings"] if w["kind"] == "still_owed"]
                    record = {**record, "warnings": warnings}
                    self._folder.restore(name, record, order.ward)
                    self._finish(name, record, reused=True)
        return {name: order for name, order in orders.items() if order.fingerprint not in records}

    def _accept(self, name: str, order: Order, answer: Answer) -> None:
        with self._failing_alone(name):
            if isinstance(answer, RostergenError):
                raise answer
            self._finish(name, self._folder.save(name, order.fingerprint, answer), reused=False)

    def _finish(self, name: str, record: Record, reused: bool) -> None:
        self._enter(entry_of(self._jobs[name], record, self._folder.roster(name), reused))

    @contextlib.contextmanager
    def _failing_alone(self, name: str) -> Iterator[None]:
        try:
            yield
        except RostergenError as error:
            self._enter(Entry(self._jobs[name], "failed", error=error))

    def _enter(self, entry: Entry) -> None:
        self.comparison.enter(entry)
        self._tell(entry)
