"""What to solve: which spec goes with which data, and what each pair is called."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from rostergen.errors import InputError

MOST_JOBS = 10_000
_LONGEST_NAME = 200  # bytes, as it names a folder


@dataclass(frozen=True)
class Job:
    name: str
    spec: Path
    data: Path
    changes: Path | None = None  # tables that take the place of those in `data`


def list_jobs(inputs: Sequence[Path], base: Path | None = None) -> list[Job]:
    """Each data set goes with the spec before it. With `base`, the data sets are changes to it."""
    pairs = list(_pairs(inputs, base))
    if len(pairs) > MOST_JOBS:
        raise InputError(f"{len(pairs):,} jobs are over the limit of {MOST_JOBS:,} in one batch")
    return [
        Job(name, spec, base, data) if base else Job(name, spec, data or spec.parent)
        for name, (spec, data) in zip(_names(pairs), pairs, strict=True)
    ]


def _pairs(inputs: Sequence[Path], base: Path | None) -> Iterator[tuple[Path, Path | None]]:
    data_sets: dict[Path, list[Path]] = {}
    current = None
    for path in inputs:
        if path.suffix.lower() == ".rdl":
            current = data_sets.setdefault(path, [])
        elif current is None:
            raise InputError(f"{path}: give the spec (.rdl) before its data sets")
        else:
            current.append(path)
    for spec, paths in data_sets.items():
        if base or not paths:
            yield spec, None
        yield from ((spec, path) for path in dict.fromkeys(paths))


def _names(pairs: Sequence[tuple[Path, Path | None]]) -> Iterator[str]:
    specs = _labels([spec for spec, _ in pairs])
    data_sets = _labels([data for _, data in pairs if data])
    taken: set[str] = set()
    for spec, data in pairs:
        if data is None:
            label = specs[spec] if len(specs) > 1 or not data_sets else "base"
        else:
            label = f"{specs[spec]}-{data_sets[data]}" if len(specs) > 1 else data_sets[data]
        safe = re.sub(r"[^\w-]", "_", label).encode()[:_LONGEST_NAME].decode(errors="ignore")
        name, count = safe or "_", 1
        while name.casefold() in taken:  # some file systems ignore case
            count += 1
            name = f"{safe}-{count}"
        taken.add(name.casefold())
        yield name


def _labels(paths: Sequence[Path]) -> dict[Path, str]:
    """The name of each file or folder, or else the parts of its path that tell it apart."""
    parts = {path: _parts(path) for path in paths}
    distinct = set(parts.values())
    if len({words[-1] for words in distinct}) == len(distinct):
        return {path: words[-1] for path, words in parts.items()}
    first = _shared(list(distinct))
    last = _shared([words[first:][::-1] for words in distinct])
    return {
        path: "-".join(words[first : len(words) - last]) or words[-1]
        for path, words in parts.items()
    }


def _parts(path: Path) -> tuple[str, ...]:
    full = Path(os.path.abspath(path))
    return (*full.parent.parts, full.name if os.path.isdir(full) else full.stem)


def _shared(paths: list[tuple[str, ...]]) -> int:
    """How many leading parts all have in common."""
    return len(list(takewhile(lambda words: len(set(words)) == 1, zip(*paths, strict=False))))
