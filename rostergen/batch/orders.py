"""All that a worker needs to solve a job, without a file of ours to read."""

import pickle
from dataclasses import astuple, dataclass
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
class Order:
    ward: Ward
    options: Options
    allow_uncovered: bool
    fingerprint: str  # of the inputs and options: a result that bears it need not be found again
    checkpoint: Path | None = None  # only a worker on this machine can use it

    def packed(self) -> bytes:
        """The version comes first, as another may not be able to unpack the rest."""
        return pickle.dumps(VERSION) + pickle.dumps(self)


def read_order(job: Job, options: Options, allow_uncovered: bool) -> Order:
    translated = translate_file(job.spec)
    ward = read_ward(translated.spec, job.data, job.changes)
    # The folders are left out, so that the results outlive a move of the project.
    tables = [part for file in ward.files for part in (Path(file).name, read_bytes(file))]
    asked = repr((astuple(options), allow_uncovered))
    fingerprint = digest(VERSION, read_bytes(job.spec), asked, *tables)
    return Order(ward, options, allow_uncovered, fingerprint)
