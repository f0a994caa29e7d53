"""The public instances and example wards, with their best known costs."""

import csv
import os
import sys
from dataclasses import dataclass
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
_PUBLISHED = {"gpost": 5, "valouxis": 20, "ortec": 270}


@dataclass(frozen=True)
class Instance:
    name: str
    format: str | None  # None for an example, whose one file is its spec
    files: tuple[Path, ...]
    best: int | None
    seconds: float


def suite(name: str) -> list[Instance]:
    if name == "wards":
        return [
            Instance(ward, None, (EXAMPLES / ward / f"{ward}.rdl",), _PUBLISHED.get(ward), 60)
            for ward in (*_PUBLISHED, "middlemore", "rigshospitalet")
        ]
    if name == "inrc1":
        return [_inrc1(instance, best) for instance, best in _reference("inrc1")]
    if name.startswith("inrc2"):
        weeks = f"w{name[-1]}_"
        every = [_inrc2(instance, best) for instance, best in _reference("inrc2")]
        return [one for one in every if weeks in one.name and not one.name.startswith("n005")]
    every = [
        Instance(instance, "nrp", (_data() / "nrp/instances" / f"{instance}.txt",), best, seconds)
        for number, (instance, best) in enumerate(_reference("nrp"), 1)
        for seconds in [60 if number <= 21 else 600]
    ]
    return every[:21] if name == "nrp" else every[21:]


SUITES = "nrp", "nrp-year", "inrc1", "inrc2-4", "inrc2-8", "wards"


def _data() -> Path:
    folder = os.environ.get("ROSTERGEN_BENCHMARKS")
    if not folder or not Path(folder).is_dir():
        sys.exit("set ROSTERGEN_BENCHMARKS to the folder that holds nrp, inrc1 and inrc2")
    return Path(folder).resolve()


def _reference(folder: str) -> list[tuple[str, int]]:
    with (_data() / folder / "reference.csv").open(encoding="utf-8") as file:
        return [(row["instance"], int(row["best"])) for row in csv.DictReader(file)]


def _inrc1(name: str, best: int) -> Instance:
    file = _data() / "inrc1/instances" / f"{name}.xml"
    return Instance(name, "inrc1", (file,), best, 10 if name.startswith("sprint") else 60)


def _inrc2(name: str, best: int) -> Instance:
    data_set, history, weeks = name.split("_")
    stems = [f"Sc-{data_set}", f"H0-{data_set}-{history}"]
    stems += [f"WD-{data_set}-{week}" for week in weeks.split("-")]
    files = tuple(_data() / "inrc2/datasets" / data_set / f"{stem}.txt" for stem in stems)
    return Instance(name, "inrc2", files, best, 60 if data_set.endswith("w4") else 120)
