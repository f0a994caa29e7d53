"""The instances of each suite, with their best known costs and the solvers that they meet."""

import csv
import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
_PUBLISHED = {"gpost": 5, "valouxis": 20, "ortec": 270}
# People, days, skilling and tightness: each level of each, on both lengths of period.
_TASKS = (
    *((10, 7, 0.3, 0.9), (20, 7, 1, 0.6), (40, 7, 0.6, 0.9)),
    *((10, 28, 1, 0.9), (20, 28, 0.6, 0.9), (40, 28, 0.3, 0.6)),
)
_SHOPS = "kiosk", "restaurant", "guards", "laboratory", "calls"

# Each suite, and what runs on it beside rostergen with its default options.
SUITES = {
    "nrp": ("cpsat8", "cpsat2"),
    "nrp-year": ("cpsat8", "cpsat2"),
    "inrc1": (),
    "inrc2-4": (),
    "inrc2-8": (),
    "wards": (),
    "cases": (),
    "masters": ("glop", "first-order"),
    "pricing": ("tree",),
    "keb137": (),
    "smet10": (),
    "tasks": ("cpsat8", "cpsat2"),
    "airport": ("blocks",),
    "flow": (),
    "matsp": (),
    "shops": (),
}


@dataclass(frozen=True)
class Instance:
    name: str
    format: str | None  # None for an example, whose one file is its spec, or a generated instance
    files: tuple[Path, ...]
    best: int | None
    seconds: float
    generator: tuple[str, ...] = ()  # the module that writes it, and its options
    days: int | None = None  # cuts an example's period short


def suite(name: str) -> list[Instance]:
    if name == "wards":
        return [_example(ward) for ward in (*_PUBLISHED, "middlemore", "rigshospitalet")]
    if name == "cases":
        return _cases()
    if name == "masters":
        return [_example("ward"), *(suite("nrp")[number - 1] for number in (2, 4, 7, 10))]
    if name == "pricing":
        return [_example(ward) for ward in _PUBLISHED]
    if name == "airport":
        return [replace(_example(name), name=f"{name}-{days}", days=days) for days in (63, 189)]
    if name == "tasks":
        return [_tasks(*settings) for settings in _TASKS]
    if name == "flow":
        return [Instance("flow-1000-28", None, (), None, 60, ("benchmarks.flow",))]
    if name == "shops":
        generator = "benchmarks.shops", "--shape"
        invented = [Instance(shape, None, (), None, 60, (*generator, shape)) for shape in _SHOPS]
        return [_example("shop"), *invented]
    if name == "matsp":
        folder = data_folder() / "matsp/instances"
        return [Instance(n, name, (folder / f"{n}.txt",), best, 60) for n, best in _reference(name)]
    if name in ("keb137", "smet10"):
        return [_smptsp(path, best) for path, best in _reference("smptsp") if path.startswith(name)]
    if name == "inrc1":
        return [_inrc1(instance, best) for instance, best in _reference("inrc1")]
    if name.startswith("inrc2"):
        weeks = f"w{name[-1]}_"
        every = [inrc2_instance(instance, best) for instance, best in _reference("inrc2")]
        return [one for one in every if weeks in one.name and not one.name.startswith("n005")]
    every = [
        Instance(
            instance, "nrp", (data_folder() / "nrp/instances" / f"{instance}.txt",), best, seconds
        )
        for number, (instance, best) in enumerate(_reference("nrp"), 1)
        for seconds in [60 if number <= 21 else 600]
    ]
    return every[:21] if name == "nrp" else every[21:]


def data_folder() -> Path:
    folder = os.environ.get("ROSTERGEN_BENCHMARKS")
    if not folder or not Path(folder).is_dir():
        sys.exit("set ROSTERGEN_BENCHMARKS to the folder that holds the public data, such as nrp")
    return Path(folder).resolve()


def _reference(folder: str) -> list[tuple[str, int]]:
    with (data_folder() / folder / "reference.csv").open(encoding="utf-8") as file:
        return [(row["instance"], int(row["best"])) for row in csv.DictReader(file)]


def _cases() -> list[Instance]:
    """Each ward is a folder with a model.rdl, and an infeasible one has no best cost."""
    folder = Path(os.environ.get("ROSTERGEN_CASES") or data_folder().parent / "cases/search")
    with (folder / "reference.csv").open(encoding="utf-8") as file:
        rows = [(row["case"], row["best"]) for row in csv.DictReader(file)]
    return [
        Instance(
            name, None, (folder / name / "model.rdl",), int(best) if best.isdigit() else None, 60
        )
        for name, best in rows
    ]


def _example(name: str) -> Instance:
    return Instance(name, None, (EXAMPLES / name / f"{name}.rdl",), _PUBLISHED.get(name), 60)


def _tasks(people: int, days: int, skilling: float, tightness: float) -> Instance:
    options = f"--people={people} --days={days} --skilling={skilling} --tightness={tightness}"
    name = f"tasks-{people}-{days}-{skilling}-{tightness}"
    return Instance(name, None, (), None, 60, ("benchmarks.tasks", *options.split()))


def _smptsp(path: str, best: int) -> Instance:
    collection, stem = path.split("/")
    name = "-".join([collection, *stem.split("_")[1:4]])  # its number, people and tasks
    file = data_folder() / "smptsp" / f"{path}.dat"
    return Instance(name, "smptsp", (file,), best, 60 if collection == "keb137" else 300)


def _inrc1(name: str, best: int) -> Instance:
    file = data_folder() / "inrc1/instances" / f"{name}.xml"
    return Instance(name, "inrc1", (file,), best, 10 if name.startswith("sprint") else 60)


def inrc2_instance(name: str, best: int | None = None) -> Instance:
    data_set, history, weeks = name.split("_")
    stems = [f"Sc-{data_set}", f"H0-{data_set}-{history}"]
    stems += [f"WD-{data_set}-{week}" for week in weeks.split("-")]
    files = tuple(data_folder() / "inrc2/datasets" / data_set / f"{stem}.txt" for stem in stems)
    return Instance(name, "inrc2", files, best, 60 if data_set.endswith("w4") else 120)
