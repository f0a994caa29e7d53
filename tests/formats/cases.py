"""The invented samples: for each format, the files of an instance and those of a solution."""

from pathlib import Path

from rostergen.data.roster import read_roster
from rostergen.formats import read_solution
from rostergen.formats.importing import as_ward, read_instance

SAMPLES = Path(__file__).parent / "samples"
INSTANCES = {
    "nrp": ["week.txt"],
    "inrc1": ["short.xml"],
    "inrc2": ["scenario.txt", "history.txt", "demand.txt", "demand.txt"],
    "smptsp": ["jobs.dat"],
    "matsp": ["quarters.txt"],
}
SOLUTIONS = {
    "nrp": ["week.roster"],
    "inrc1": ["short-solution.xml"],
    "inrc2": ["sol-week2.txt", "sol-week1.txt"],
    "matsp": ["quarters.xml"],
    "smptsp": ["jobs.csv"],  # the format has no solution files of its own
}


def format_of(name):
    return next(format for format in INSTANCES if name in INSTANCES[format] + SOLUTIONS[format])


def read_sample(format, changed=None):
    """The ward and the roster, with the file `changed` in place of the sample of its name."""

    def paths(names):
        return [changed if changed and changed.name == name else SAMPLES / name for name in names]

    ward = as_ward(read_instance(format, paths(INSTANCES[format])))
    files = paths(SOLUTIONS[format])
    return ward, read_roster(ward, files[0]) if format == "smptsp" else read_solution(ward, files)


def edited(folder, name, old, new):
    text = (SAMPLES / name).read_text()
    assert old in text
    (folder / name).write_text(text.replace(old, new))
    return folder / name
