"""The batch's folder: the comparison, and NAME/roster.json for each job that has an answer.

That file says which inputs it answers, and appears whole. So it is the only record that a rerun
needs, and a kill at any moment leaves nothing to mend.
"""

import contextlib
import json
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from rostergen.batch.comparison import KIND, Comparison
from rostergen.data.roster import read_roster
from rostergen.data.ward import Ward
from rostergen.errors import InputError
from rostergen.files import check_writable, write_whole
from rostergen.report import Report, as_json, write_report
from rostergen.score import score

Record = dict[str, Any]  # what `solve --json` prints, and the fingerprint


class Folder:
    def __init__(self, path: Path, formats: Sequence[str] = ()) -> None:
        """`formats` are the endings of the files that each job gets beside roster.json."""
        self._path, self._formats = path, formats
        self._comparison = path / "comparison.json"
        check_writable(self._comparison)
        ours = (_read(self._comparison) or {}).get("kind") == KIND
        if not ours and any(path.glob("[!.]*")):
            raise InputError(f"{path}: this holds other files; give a batch a folder of its own")

    def roster(self, name: str) -> Path:
        return self._path / name / "roster.json"

    def checkpoint(self, name: str, fingerprint: str) -> Path:
        return self._path / name / f"checkpoint-{fingerprint}.json"

    def records(self, fingerprints: Collection[str]) -> dict[str, Record]:
        """Under any name, since adding a job can rename the others."""
        found = filter(None, map(_read, sorted(self._path.glob("*/roster.json"))))
        return {r["fingerprint"]: r for r in found if str(r.get("fingerprint")) in fingerprints}

    def save(self, name: str, fingerprint: str, report: Report) -> Record:
        record = {**as_json(report), "fingerprint": fingerprint}
        self._commit(name, record)
        for path in self._missing(name):
            write_report(report, path)
        return record

    def restore(self, name: str, record: Record, ward: Ward) -> None:
        """Give the job the files of an earlier answer, in any formats that were added since."""
        if _read(self.roster(name)) != record:
            self._commit(name, record)
        if record["cost"] is not None and (missing := self._missing(name)):
            roster = read_roster(ward, self.roster(name))
            facts = record["status"], record["bound"], record["stats"]
            bounds = [each["bound"] for each in record.get("priorities", ())]
            report = Report(ward, roster, score(ward, roster), *facts, priority_bounds=bounds)
            for path in missing:
                write_report(report, path)

    def write(self, comparison: Comparison) -> None:
        write_whole(self._comparison, comparison.json_text())
        write_whole(self._comparison.with_suffix(".csv"), comparison.csv_text())

    def _commit(self, name: str, record: Record) -> None:
        target = self.roster(name)
        _remove([path for path in target.parent.glob("roster.*") if path != target])
        write_whole(target, json.dumps(record, allow_nan=False) + "\n")
        _remove(list(target.parent.glob("checkpoint-*.json")))

    def _missing(self, name: str) -> list[Path]:
        paths = (self.roster(name).with_name(f"roster.{ending}") for ending in self._formats)
        return [path for path in paths if not path.exists()]


def _read(path: Path) -> dict[str, Any] | None:
    with contextlib.suppress(OSError, ValueError, RecursionError):
        found = json.loads(path.read_bytes())
        if isinstance(found, dict):
            return found
    return None


def _remove(paths: Sequence[Path]) -> None:
    for path in paths:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(f"{path}: cannot remove it: {error.strerror}") from error
