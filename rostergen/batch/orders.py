"""All that a worker needs to solve a job, without a file of ours to read."""

import pickle
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from rostergen.api.options import Options
from rostergen.api.translated import translate_file
from rostergen.batch.jobs import Job
from rostergen.codegen.build.store import digest
from rostergen.data import read_ward
from rostergen.data.ward import Ward
from rostergen.errors import RostergenError
from rostergen.report import Report
from rostergen.text import read_bytes
from rostergen.version import VERSION

Answer = Report | RostergenError


@dataclass(frozen=True)
class Request:
    """What is asked of every job."""

    options: Options
    allow_uncovered: bool
    look_ahead: int
    excuse_history: bool


@dataclass(frozen=True)
class Order:
    ward: Ward
    longer: Ward | None  # the same ward with the days of the look-ahead
    request: Request
    fingerprint: str  # of the inputs and options: a result that bears it need not be found again
    checkpoint: Path | None = None  # only a worker on this machine can use it

    def packed(self, threads: int) -> bytes:
        """The version comes first, as another may not be able to unpack the rest."""
        request = replace(self.request, options=replace(self.request.options, threads=threads))
        return pickle.dumps(VERSION) + pickle.dumps(replace(self, request=request))


def read_order(job: Job, request: Request) -> Order:
    translated = translate_file(job.spec)
    ward = read_ward(translated.spec, job.data, job.changes)
    days = request.look_ahead
    longer = read_ward(translated.spec, job.data, job.changes, look_ahead=days) if days else None
    # The folders are left out, so that the results outlive a move of the project.
    tables = [part for file in ward.files for part in (Path(file).name, read_bytes(file))]
    fingerprint = digest(VERSION, read_bytes(job.spec), repr(astuple(request)), *tables)
    return Order(ward, longer, request, fingerprint)
